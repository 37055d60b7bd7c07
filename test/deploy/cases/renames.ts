import { App } from "cdktf";
import { Construct } from "constructs";
import * as lib from "../../../lib";
import { check, shared } from "../support/checks";
import { TEAM_ID, TRIAL } from "../support/inputs";
import { expectClean, expectEmptyPlan, lifecycle } from "../support/lifecycle";
import { synthProgram } from "../support/synth";

function program(app: App, stage: "first" | "renamed" | "wrapped"): void {
  const stack = new lib.AzureStack(app, "renames", TRIAL);
  if (stage !== "first") lib.renamed(stack, { from: "lake", to: "datalake" });
  if (stage === "wrapped") lib.renamed(stack, { from: "", to: "env" });
  const scope = stage === "wrapped" ? new Construct(stack, "env") : stack;
  const team = lib.Principal.group(TEAM_ID);

  const workspace = new lib.MlWorkspace(scope, "ml", {
    managedNetwork: lib.ManagedNetworkMode.ALLOW_INTERNET_OUTBOUND,
  });
  const lake = new lib.DataLake(scope, stage === "first" ? "lake" : "datalake", {
    networkAccess: lib.NetworkAccess.allowList(),
  });
  const data = lake.addFilesystem("data");
  const pool = new lib.SynapseWorkspace(scope, "synapse", { administrators: team }).addSparkPool("pool");
  workspace.attachSparkPool("spark", { pool }).connect(data, { users: [team], access: lib.Access.READ_WRITE });
  workspace.serverlessSpark.connect(lake.addSharedFilesystem("gold").addFolder("finance"), { users: [team] });
  // This principal is known by an address, which the wrap changes.
  const { clientId } = new lib.UserAssignedIdentity(scope, "reader");
  data.grantRead(lib.Principal.group(clientId));
}

const { settled } = lifecycle("renames", {
  synth: (sandbox) => synthProgram(sandbox, (app) => program(app, "first")),
  destroy: false,
});

async function moveTo(stage: "renamed" | "wrapped"): Promise<number> {
  const { sandbox, stacks } = await settled();
  const [stack] = stacks;
  synthProgram(sandbox, (app) => program(app, stage));
  const before = sandbox.azure.requests.length;
  const outcome = await stack!.apply();
  expectClean(outcome);
  expect(outcome.changes.filter(({ action }) => action !== "move")).toEqual([]);
  expect(sandbox.azure.requests.slice(before).filter(({ method }) => /PUT|PATCH|DELETE/.test(method))).toEqual([]);
  await expectEmptyPlan(stack!);
  return outcome.changes.length;
}

const renamed = shared(() => moveTo("renamed"));

check("renames: a rename adds and destroys nothing", async () => expect(await renamed()).toBeGreaterThan(8));

check("renames: nor does a wrap after it", async () => {
  await renamed().catch(() => undefined);
  expect(await moveTo("wrapped")).toBeGreaterThan(40);
});
