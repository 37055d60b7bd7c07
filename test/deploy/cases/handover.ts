import { App, TerraformVariable } from "cdktf";
import * as lib from "../../../lib";
import { DEPLOYER, SUBSCRIPTION_ID } from "../stand-in";
import { check, shared } from "../support/checks";
import { assignOutOfBand } from "../support/existing";
import { TEAM_ID, TRIAL } from "../support/inputs";
import { expectClean, expectEmptyPlan, idsIn } from "../support/lifecycle";
import { admittedAddresses, runner } from "../support/runner";
import { Sandbox } from "../support/sandbox";
import { stackIn, synthProgram } from "../support/synth";

const CI = {
  objectId: "77777777-7777-7777-7777-777777777777",
  clientId: "77777777-7777-7777-7777-000000000000",
  address: "198.51.100.30",
};
const NEWCOMER_ID = "00000000-aaaa-4aaa-8aaa-000000000000";
const ci = lib.Principal.servicePrincipal(CI.objectId);

/** Has each kind of firewall that Terraform must pass. */
function program(app: App, stage: "laptop" | "handed over" | "changed"): void {
  const pipeline = { deployer: ci, hostedRunner: true, deployerIps: [] };
  const stack = new lib.AzureStack(app, "handover", { ...TRIAL, ...(stage !== "laptop" && pipeline) });
  const team = lib.Principal.group(TEAM_ID);
  const creator = stage === "laptop" ? undefined : lib.Principal.servicePrincipal(DEPLOYER.objectId);
  const synapse = new lib.SynapseWorkspace(stack, "synapse", { administrators: team, creator });
  const networkAccess = lib.NetworkAccess.allowList();
  const vault = new lib.KeyVault(stack, "vault", { networkAccess });
  const value = lib.SecretValue.fromVariable(new TerraformVariable(stack, "token", { sensitive: true }));
  vault.addSecret("first", { value });
  const folder = new lib.DataLake(stack, "lake", { networkAccess }).addSharedFilesystem("gold").addFolder("a/b");
  folder.grantRead(team);
  if (stage !== "changed") return;
  const newcomer = lib.Principal.user(NEWCOMER_ID);
  synapse.grant(lib.SynapseRole.USER, newcomer);
  vault.addSecret("second", { value });
  folder.grantReadWrite(newcomer);
}

async function open(name: string) {
  const sandbox = await Sandbox.open(name, { registered: true });
  const holder = { principalId: CI.objectId, principalType: "ServicePrincipal" };
  assignOutOfBand(sandbox.azure, `/subscriptions/${SUBSCRIPTION_ID}`, lib.AzureRole.OWNER, holder);
  return sandbox;
}

const handedOver = shared(async () => {
  const sandbox = await open("handover");
  const existing = idsIn(sandbox.azure);
  const from = (address: string) => stackIn(sandbox, "handover", { token: "made-up", runner_ip: address });
  const laptop = from(DEPLOYER.address);
  synthProgram(sandbox, (app) => program(app, "laptop"));
  await laptop.init();
  expectClean(await laptop.apply());

  synthProgram(sandbox, (app) => program(app, "handed over"));
  const lastFromLaptop = await laptop.apply();
  expectClean(lastFromLaptop);
  await runner(sandbox, "close", DEPLOYER.address);
  const afterHandover = admittedAddresses(sandbox);

  sandbox.azure.signInAs(CI);
  sandbox.azure.settleNow();
  synthProgram(sandbox, (app) => program(app, "changed"));
  const pipeline = from(CI.address);
  const beforeOpening = await pipeline.plan();
  await runner(sandbox, "open", CI.address);
  expectClean(await pipeline.apply());
  await expectEmptyPlan(pipeline);
  return { sandbox, pipeline, existing, afterHandover, beforeOpening };
});

const closed = shared(async () => {
  const { sandbox } = await handedOver();
  const { azure } = sandbox;
  // With a delete lock, the rules can only be pointed at nobody.
  const lock = `${azure.resources("Microsoft.Synapse/workspaces")[0]!.id}/providers/Microsoft.Authorization/locks/keep`;
  azure.outOfBand("PUT", lock, { properties: { level: "CanNotDelete" } });
  await runner(sandbox, "close", CI.address, "--all");
  const whileLocked = admittedAddresses(sandbox);
  azure.outOfBand("DELETE", lock);
  await runner(sandbox, "open", CI.address);
  return { whileLocked, reopened: admittedAddresses(sandbox) };
});

check("handover: a stack that one identity made is deployed by another, from an unlisted address", async () => {
  const { sandbox, afterHandover, beforeOpening } = await handedOver();
  expect(afterHandover).toEqual([]);
  expect(beforeOpening.succeeded).toBe(false);
  const byNewcomer = sandbox.azure.resources().filter((it) => JSON.stringify(it).includes(NEWCOMER_ID));
  expect(byNewcomer.map(({ type }) => type.split("/").at(-1))).toEqual(
    expect.arrayContaining(["paths", "roleAssignments"]),
  );
  expect(sandbox.azure.grants().filter(({ principalId }) => principalId === DEPLOYER.objectId)).toEqual([]);
});

check("handover: closing works under a delete lock, and the next run uses the same rule", async () => {
  const { whileLocked, reopened } = await closed();
  expect(whileLocked).toEqual(["192.0.2.0", "192.0.2.0"]);
  expect(reopened.sort()).toEqual(["192.0.2.0", CI.address, CI.address, CI.address]);
});

check("handover: the new deployer can destroy the stack", async () => {
  const { sandbox, pipeline, existing } = await handedOver();
  await closed().catch(() => undefined);
  expectClean(await pipeline.destroy());
  expect(idsIn(sandbox.azure)).toEqual(existing);
});

check("handover: naming the deployer leaves the Synapse role that it was given before", async () => {
  const sandbox = await open("named-deployer");
  const synth = (deployer?: lib.IPrincipal) =>
    synthProgram(sandbox, (app) => {
      const stack = new lib.AzureStack(app, "named", { ...TRIAL, deployer });
      const administrators = lib.Principal.group(TEAM_ID);
      new lib.SynapseWorkspace(stack, "synapse", { administrators }).grant(lib.SynapseRole.ADMINISTRATOR, ci);
    });
  const stack = stackIn(sandbox, "named");
  synth();
  await stack.init();
  expectClean(await stack.apply());

  synth(ci);
  sandbox.azure.signInAs({ ...CI, address: DEPLOYER.address });
  expect((await stack.apply()).changes.map(({ action }) => action)).toEqual(["remove"]);
  await expectEmptyPlan(stack);
  expect(sandbox.azure.requests.filter(({ method }) => method === "DELETE")).toEqual([]);
});
