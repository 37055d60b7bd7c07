import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { TerraformVariable } from "cdktf";
import * as lib from "../../lib";
import { DEPLOYER } from "../deploy/stand-in";
import { TEAM_ID, TRIAL } from "../deploy/support/inputs";
import { expectClean, expectEmptyPlan } from "../deploy/support/lifecycle";
import { SUITE } from "../deploy/support/paths";
import { stopProcesses } from "../deploy/support/processes";
import { Sandbox } from "../deploy/support/sandbox";
import { stackIn, synthProgram, synthScenarios } from "../deploy/support/synth";
import { JobRunner } from "./support/job-runner";
import { publish } from "./support/publish";
import { Services } from "./support/services";

jest.setTimeout(900_000);

const CI = { ...DEPLOYER, objectId: "77777777-7777-7777-7777-777777777777" };
/** The stand-in has no group members, so this person has the group's id. */
const MEMBER = { ...DEPLOYER, objectId: TEAM_ID, userName: "member@example.com" };
const stops: (() => unknown)[] = [];

async function deployed(name: string, synth: (sandbox: Sandbox) => unknown, variables?: Record<string, string>) {
  const sandbox = await Sandbox.open(`publish-${name}`);
  await synth(sandbox);
  const stack = stackIn(sandbox, name, variables);
  await stack.init();
  expectClean(await stack.apply());
  await expectEmptyPlan(stack);
  sandbox.azure.settleNow();
  const root = join(sandbox.directory, "services");
  mkdirSync(root);
  const accounts = sandbox.azure.resources("Microsoft.Storage/storageAccounts").map((it) => it.name);
  const services = await Services.start(sandbox.azure, root, accounts);
  stops.push(() => services.stop());
  return {
    azure: sandbox.azure,
    services,
    root,
    folder: join(sandbox.directory, "cdktf.out/stacks", name, "handoff/ml"),
  };
}

/** Keyless default storage, a named deployer, and names that only the deploy knows. */
const fromVariables = (sandbox: Sandbox) =>
  synthProgram(sandbox, (app) => {
    const stack = new lib.AzureStack(app, "late", { ...TRIAL, deployer: lib.Principal.servicePrincipal(CI.objectId) });
    const name = new TerraformVariable(stack, "name", { type: "string", sensitive: true }).stringValue;
    const { serverlessSpark } = new lib.MlWorkspace(stack, "ml", { name, keylessStorage: true });
    const data = new lib.DataLake(stack, "lake", { name }).addFilesystem("data");
    serverlessSpark.connect(data, { users: [lib.Principal.group(TEAM_ID)] });
    lib.Grant.role(stack.resourceGroup, lib.AzureRole.CONTRIBUTOR, lib.Principal.deployer(stack));
  });

let scenario: Awaited<ReturnType<typeof deployed>>;
let late: typeof scenario;
let runner: JobRunner;

beforeAll(async () => {
  execFileSync(process.execPath, [join(SUITE, "preflight.js")], { stdio: "inherit" });
  [scenario, late] = await Promise.all([
    deployed("service-principal", synthScenarios),
    deployed("late", fromVariables, { name: "latename" }),
  ]);
  runner = new JobRunner(scenario.services, scenario.root);
  stops.push(() => runner.stop());
});

afterAll(async () => {
  stopProcesses();
  for (const stop of stops.reverse()) await stop();
  await Sandbox.closeAll();
});

describe("the service-principal scenario, deployed by Terraform", () => {
  const smoke = () => runner.during(TEAM_ID, publish(scenario.services, scenario.folder, ["--smoke"]));
  const row = (verdict: string) => new RegExp(`serverless +lake_data_etl +caller member@example.com +${verdict}`);
  beforeAll(() => scenario.azure.signInAs(MEMBER));

  test("a member of the team publishes its notebook, and the smoke job passes on Spark", async () => {
    const { status, output } = await smoke();
    expect(output).toMatch(row("passed: listed, read, wrote, removed"));
    expect(output).toMatch(/Azure bills their minutes[^]*workspaceblobstore .*passed[^]*your own notebooks/);
    expect(status).toBe(0);
    const { shares, lake, requests } = scenario.services;
    expect([...shares.files.keys()]).toContainEqual(
      expect.stringMatching(/^\/code-.*\/Users\/ml-spark\/service-principal\.ml\/lake_data_etl\.ipynb$/),
    );
    expect(lake.signIns).not.toEqual([]);
    expect(lake.below("/data")).toEqual([]);
    expect(requests).toContainEqual(expect.stringMatching(/^PUT .*blob.*\/smoke_job\.py/));
    expect(scenario.azure.refusals).toEqual([]);
  });

  test("with a wrong secret it fails, and names the secret", async () => {
    const { azure } = scenario;
    const { id, properties } = azure.resources().find(({ name }) => name === "etl-client-secret")!;
    azure.outOfBand("PATCH", id, { properties: { value: "not-the-password" } });
    const { status, output } = await smoke().finally(() => azure.outOfBand("PATCH", id, { properties }));
    expect(output).toMatch(row("FAILED: The credential was refused.*etl-client-secret in the vault"));
    expect(output).not.toContain("not-the-password");
    expect(status).toBe(1);
  });

  test("with the data role removed it fails, and names the role", async () => {
    const { azure } = scenario;
    const assignment = azure
      .resources("Microsoft.Authorization/roleAssignments")
      .find(({ properties }) => properties.scope.endsWith("/containers/data"))!;
    azure.outOfBand("DELETE", assignment.id);
    const { status, output } = await smoke();
    expect(output).toMatch(
      row("FAILED: Access was denied. Check that the service principal has .*Blob Data Contributor"),
    );
    expect(output).toMatch(/workspaceblobstore .*passed/);
    expect(status).toBe(1);
  });
});

test("the deployer publishes to keyless storage, with the names from Terraform's outputs", async () => {
  late.azure.signInAs(CI);
  const { status, output } = await publish(late.services, late.folder);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining("Workspace latename, in rg-late") });
  const files = Object.fromEntries(
    [...late.services.shares.files].map(([path, { content }]) => [path.split("/").at(-1), String(content)]),
  );
  expect(JSON.parse(files["config.json"]).workspace_name).toBe("latename");
  for (const name of ["spark_connections.py", "lake_data.ipynb"])
    expect(files[name]).toContain("DEPLOYED_NAMES.update({'lake_data': {'account': 'latename'}})");
});
