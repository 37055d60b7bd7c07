import { chmodSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TerraformVariable } from "cdktf";
import * as lib from "../../lib";
import { DEPLOYER, StandIn } from "../deploy/stand-in";
import { JOBS, SCHEDULES } from "../deploy/stand-in/services/ml-jobs";
import { assignOutOfBand, Existing } from "../deploy/support/existing";
import { stopProcesses } from "../deploy/support/processes";
import { FILES } from "../policy/pull-requests";
import { newApp, newStack, scratchFolder, team, TEAM_ID } from "../support/synth";
import { storageError } from "./support/file-shares";
import { publish } from "./support/publish";
import { Services } from "./support/services";
import type { Fault } from "./support/services";

// The workspaces here are put in the stand-in directly. whole-way.test.ts has Terraform deploy them.

jest.setTimeout(180_000);

let azure: StandIn;
let services: Services;
let existing: Existing;
let accounts: Record<"keyed" | "keyless", string>;

beforeAll(async () => {
  azure = await StandIn.start({ registered: true });
  existing = new Existing(azure, "rg-test");
  accounts = {
    keyed: existing.account("keyed"),
    keyless: existing.account("keyless", { allowSharedKeyAccess: false }),
  };
  services = await Services.start(azure, scratchFolder(), Object.keys(accounts));
});

afterEach(() => {
  services.fault = undefined;
  azure.signInAs(DEPLOYER);
});

afterAll(async () => {
  stopProcesses();
  await services.stop();
  await azure.stop();
});

interface Parts {
  stack: lib.AzureStack;
  workspace: lib.MlWorkspace;
  data: lib.Filesystem;
}

let count = 0;

/** A new workspace in the stand-in, and a way to synthesize and publish programs for it. */
function newWorkspace(storage: keyof typeof accounts = "keyed") {
  const name = `workspace${++count}`;
  const id = existing.mlWorkspace(name, {
    storageAccount: accounts[storage],
    keyVault: existing.vault(`vault${count}`),
    applicationInsights: existing.put(`Microsoft.Insights/components/insights${count}`),
    systemDatastoresAuthMode: storage === "keyed" ? "AccessKey" : "Identity",
  });
  existing.put(`Microsoft.MachineLearningServices/workspaces/${name}/computes/cpu`, {
    properties: { computeType: "AmlCompute", properties: { vmSize: "Standard_D4ds_v4" } },
  });
  azure.settleNow();
  const share = `/${azure.outOfBand("GET", `${id}/datastores/workspaceworkingdirectory`).properties.fileShareName}`;
  const synth = (program: (parts: Parts) => unknown = () => undefined, access = lib.Access.READ) => {
    const app = newApp();
    const stack = newStack(app);
    const identity = new lib.UserAssignedIdentity(stack, "jobs");
    const workspace = new lib.MlWorkspace(stack, "ml", { name, serverlessSpark: { identity } });
    const data = new lib.DataLake(stack, "lake").addFilesystem("data");
    workspace.serverlessSpark.connect(data, { users: [team], access });
    program({ stack, workspace, data });
    app.synth();
    return join(app.outdir, "stacks/test/handoff/ml");
  };
  const below = (type: string) => azure.resources(type).filter((it) => it.id.startsWith(`${id}/`));
  const file = (path: string) => services.shares.files.get(`${share}/Users/ml-spark/test.ml/${path}`);
  return { id, synth, below, file };
}

/** Every kind of thing that is published. */
function workloads({ stack, workspace, data }: Parts, { schedule = true, code = `${FILES}/prepare` } = {}) {
  const environment = new lib.MlEnvironment(stack, "packages", { workspace, packages: ["pandas"] });
  const sample = new lib.DataAsset(stack, "sample", { workspace, localPath: `${FILES}/sample.csv` });
  new lib.DataAsset(stack, "samples", { workspace, localPath: FILES });
  const table = { data: lib.DataPath.folder(data, "orders"), tableFormat: lib.TableFormat.PARQUET };
  new lib.DataAsset(stack, "orders", { workspace, ...table });
  const component = new lib.SparkComponent(stack, "prepare", {
    workspace,
    environment,
    code,
    entry: "prepare.py",
    inputs: { passengers: lib.DataType.FILE },
    outputs: { prepared: lib.DataType.FOLDER },
  });
  const identity = lib.JobIdentity.MANAGED;
  const pipeline = new lib.Pipeline(stack, "titanic", { workspace, identity, inputs: { passengers: sample } });
  const compute = workspace.serverlessSpark;
  const first = pipeline.addSparkStep("first", {
    component,
    compute,
    inputs: { passengers: pipeline.input("passengers") },
  });
  const training = { cluster: workspace.addCpuCluster("cpu"), environment, code: `${FILES}/train`, entry: "train.py" };
  pipeline.addTrainingStep("train", { ...training, inputs: { prepared: first.output("prepared") } });
  if (schedule) new lib.Schedule(stack, "nightly", { job: pipeline, cron: "0 2 * * *" });
  const job = new lib.SparkJob(stack, "report", { compute, identity, code, entry: "prepare.py" });
  const recurrence = { frequency: lib.Frequency.WEEK, weekDays: ["monday"] } as const;
  new lib.Schedule(stack, "weekly", { job, recurrence });
}

async function succeeds(folder: string, ...args: string[]) {
  const result = await publish(services, folder, args);
  expect(result.output).toContain(" 0 failed.");
  expect(result.status).toBe(0);
  return result;
}

/** Has the first few requests that match fail. */
function failing(pattern: RegExp, times: number, answer: ReturnType<Fault>): Fault {
  return (request) => (pattern.test(request) && times-- > 0 ? answer : undefined);
}

describe("a workspace over time", () => {
  let it: ReturnType<typeof newWorkspace>;
  const schedules = () =>
    Object.fromEntries(it.below(SCHEDULES).map(({ name, properties }) => [name, properties.isEnabled]));
  beforeAll(() => (it = newWorkspace()));

  test("a dry run lists the work, and writes nothing", async () => {
    const { output, writes } = await succeeds(it.synth(workloads), "--dry-run", "--smoke");
    expect(output).toMatch(
      /lake_data\.ipynb: would be uploaded[^]*schedule nightly: would be created[^]*would try lake_data/,
    );
    expect(writes).toEqual([]);
  });

  test("the first run publishes in order, and the second changes nothing", async () => {
    const folder = it.synth(workloads);
    const { writes } = await succeeds(folder);
    const named = /(environments\/packages|data\/sample|components\/prepare|schedules\/nightly)[/?]/;
    expect(writes.flatMap((line) => (line.includes("management") && named.exec(line)?.[1]) || [])).toEqual([
      "environments/packages",
      "data/sample",
      "components/prepare",
      "schedules/nightly",
    ]);
    for (const name of ["lake_data.ipynb", "spark_connections.py"])
      expect(it.file(name)!.content).toEqual(readFileSync(join(folder, name)));
    const { container, path } = uploadOf(it.id, "sample");
    expect(await (await services.blobs("keyed")).get(`${container}/${path}`)).toBe(
      readFileSync(`${FILES}/sample.csv`, "utf8"),
    );
    expect(it.below(JOBS)).toEqual([]);

    const second = await succeeds(it.synth(workloads));
    expect(second.writes).toEqual([]);
    expect(second.output).toMatch(/^0 changed, \d+ unchanged, 0 kept/m);
  });

  test("an edited notebook is kept, and one that nobody has touched is updated", async () => {
    const edited = Buffer.from('{"cells": ["my own work"]}');
    it.file("lake_data.ipynb")!.content = edited;
    const folder = it.synth(workloads, lib.Access.READ_WRITE);
    const { output } = await succeeds(folder);
    expect(output).toMatch(/spark_connections\.py: updated[^]*lake_data\.ipynb: kept\. Someone has changed it/);
    expect(it.file("lake_data.ipynb")!.content).toEqual(edited);
    expect(it.file("spark_connections.py")!.content).toEqual(readFileSync(join(folder, "spark_connections.py")));
  });

  test("new code reaches the component and the schedules, except one that a person has paused", async () => {
    const code = scratchFolder();
    cpSync(`${FILES}/prepare`, code, { recursive: true });
    writeFileSync(join(code, "more.py"), "");
    azure.outOfBand("PATCH", `${it.id}/schedules/weekly`, { properties: { isEnabled: false } });
    const { output } = await succeeds(it.synth((parts) => workloads(parts, { code })));
    expect(output).toMatch(/component prepare: registered\n.*nightly: updated\n.*weekly: kept\. Someone has disabled/);
    expect(schedules()).toEqual({ nightly: true, weekly: false });
  });

  test("a schedule that leaves the program is disabled, a stranger's is not, and a revert brings it back", async () => {
    const { properties } = azure.outOfBand("GET", `${it.id}/schedules/nightly`);
    azure.outOfBand("PUT", `${it.id}/schedules/theirs`, { properties: { ...properties, tags: {} } });
    const { writes } = await succeeds(it.synth((parts) => workloads(parts, { schedule: false })));
    expect(schedules()).toEqual({ nightly: false, weekly: false, theirs: true });
    expect(writes.filter((line) => line.includes("theirs"))).toEqual([]);
    await succeeds(it.synth(workloads));
    expect(schedules()).toEqual({ nightly: true, weekly: false, theirs: true });
  });
});

function uploadOf(workspaceId: string, asset: string) {
  const [{ properties }] = azure.outOfBand("GET", `${workspaceId}/data/${asset}/versions`).value;
  const { containerName } = azure.outOfBand("GET", `${workspaceId}/datastores/workspaceblobstore`).properties;
  return { container: containerName, path: properties.dataUri.replace(/^.*\/paths\//, "") };
}

test("what someone else made stays, and so does a version whose content has changed", async () => {
  const it = newWorkspace();
  const program = (path: string, description: string) => (parts: Parts) => {
    const { stack, workspace, data } = parts;
    for (const name of ["theirs", "fixed"])
      new lib.DataAsset(stack, name, { workspace, version: "1", data: lib.DataPath.folder(data, path) });
    new lib.DataAsset(stack, "described", { workspace, description, data: lib.DataPath.folder(data, "c") });
    const run = { compute: workspace.serverlessSpark, identity: lib.JobIdentity.MANAGED };
    const job = new lib.SparkJob(stack, "job", { ...run, code: `${FILES}/prepare`, entry: "prepare.py" });
    for (const name of ["ours", "taken"]) new lib.Schedule(stack, name, { job, cron: "0 2 * * *" });
  };
  const dataUri = "azureml://datastores/other/paths/x/";
  azure.outOfBand("PUT", `${it.id}/data/theirs/versions/1`, { properties: { dataType: "uri_folder", dataUri } });
  await succeeds(it.synth(program("a", "Old")));
  azure.outOfBand("PATCH", `${it.id}/schedules/taken`, { properties: { tags: {} } });
  const taken = await publish(services, it.synth(program("a", "New")));
  expect(taken.output).toMatch(
    /theirs: kept\. Someone else[^]*described: updated[^]*taken: FAILED\. Someone else made/,
  );
  expect(taken.writes).toEqual([expect.stringContaining("/data/described/")]);

  const changed = await publish(services, it.synth(program("b", "New")));
  expect(changed.output).toMatch(
    /fixed: FAILED\. Version 1 is registered with other content[^]*ours: kept\. It may read/,
  );
  expect([taken.status, changed.status, changed.writes]).toEqual([1, 1, []]);
});

describe("recovery", () => {
  test("a 429, a 503 and a dropped connection are retried within the run", async () => {
    const it = newWorkspace();
    const faults = [
      failing(/^PUT .*environments\/packages/, 2, [429, { "retry-after": "1" }, "{}"]),
      failing(/^PUT .*schedules\/nightly/, 2, [503, {}, "{}"]),
      failing(/^PUT .*file.*comp=range/, 1, storageError(503, "ServerBusy")),
      failing(/^PUT .*blob.*sample\.csv/, 1, "cut"),
    ];
    services.fault = (request) => faults.map((fault) => fault(request)).find(Boolean);
    const { writes } = await succeeds(it.synth(workloads));
    for (const pattern of [/environments\/packages/, /schedules\/nightly/])
      expect(writes.filter((line) => pattern.test(line))).toHaveLength(3);
  });

  test("after uploads that broke half way, the next run completes them", async () => {
    const it = newWorkspace();
    const folder = it.synth(workloads);
    const broken = /^PUT .*(lake_data\.ipynb.*comp=range|\/samples\/.*\/train\.py|\/code\/prepare\.py)/;
    services.fault = failing(broken, Infinity, storageError(400, "Md5Mismatch"));
    const first = await publish(services, folder);
    expect(first.output.match(/\S+(?=: FAILED)/g)).toEqual([
      expect.stringMatching(/lake_data\.ipynb$/),
      "samples",
      "prepare",
    ]);
    expect([first.status, it.file("lake_data.ipynb"), it.below(SCHEDULES)]).toEqual([1, undefined, []]);

    services.fault = undefined;
    await succeeds(folder);
    expect(it.file("lake_data.ipynb")!.content).toEqual(readFileSync(join(folder, "lake_data.ipynb")));
    expect(it.file(".lake_data.ipynb.draft")).toBeUndefined();
    const { container, path } = uploadOf(it.id, "samples");
    expect(await (await services.blobs("keyed")).list(container)).toContain(`${path}train/train.py`);
    expect(it.below(SCHEDULES)).toHaveLength(2);
  });

  test("Ctrl-C stops it, and the next run goes on from there", async () => {
    const it = newWorkspace();
    const folder = it.synth(workloads);
    services.fault = failing(/^PUT .*components\/prepare/, Infinity, [429, { "retry-after": "5" }, "{}"]);
    const interruptWhen = (text: string) => text.includes("component prepare");
    expect(await publish(services, folder, [], { interruptWhen })).toMatchObject({ status: 130 });
    services.fault = undefined;
    expect((await succeeds(folder)).output).toMatch(/orders: unchanged\n.*prepare: registered/);
  });
});

describe("a failure names what is missing", () => {
  const assign = (scope: string, role: lib.AzureRole) =>
    assignOutOfBand(azure, scope, role, { principalId: TEAM_ID, principalType: "Group" });

  test("each role in turn, on keyless storage", async () => {
    const it = newWorkspace("keyless");
    const folder = it.synth(workloads);
    azure.signInAs({ ...DEPLOYER, objectId: TEAM_ID });
    expect((await publish(services, folder)).output).toMatch(/^You need AzureML Data Scientist on the workspace/);
    assign(it.id, lib.AzureRole.ML_DATA_SCIENTIST);
    expect((await publish(services, folder)).output).toMatch(
      /ipynb: FAILED\. You need Storage File Data Privileged Contributor on the storage account keyless[^]*sample: FAILED\. You need Storage Blob Data Contributor/,
    );
    assign(accounts.keyless, lib.AzureRole.FILE_DATA_CONTRIBUTOR);
    assign(accounts.keyless, lib.AzureRole.BLOB_DATA_CONTRIBUTOR);
    azure.settleNow();
    await succeeds(folder);
  });

  test("the path through a storage firewall", async () => {
    services.fault = failing(/keyed\.(file|blob)/, Infinity, storageError(403, "AuthorizationFailure"));
    const { status, output } = await publish(services, newWorkspace().synth(workloads));
    expect(output).toMatch(
      /ipynb: FAILED\. The firewall of the storage account keyed .* for file[^]*prepare: FAILED\. The firewall .* for blob/,
    );
    expect(status).toBe(1);
  });

  test("a deploy, where a name is not among the outputs", async () => {
    const folder = newWorkspace().synth(({ stack, workspace }) => {
      const name = new TerraformVariable(stack, "name", {}).stringValue;
      workspace.serverlessSpark.connect(new lib.DataLake(stack, "late", { name }).addFilesystem("raw"), {
        users: [team],
      });
    });
    const file = join(scratchFolder(), "outputs.json");
    writeFileSync(file, "{}");
    const { status, output, requests } = await publish(services, folder, ["--outputs", file]);
    expect([status, output, requests]).toEqual([1, expect.stringMatching(/has no output handoff_\w+\. Deploy/), []]);

    const outputs = { [/handoff_\w+/.exec(output)![0]]: { value: "latelake" } };
    writeFileSync(file, `\uFEFF${JSON.stringify(outputs)}`, "utf16le");
    await succeeds(folder, "--outputs", file);
  });
});

describe("signing in", () => {
  const withoutSecret = { ARM_CLIENT_SECRET: "" };

  test("as GitHub's OIDC identity", async () => {
    services.fault = failing(/\/oidc\?v=1&audience=api:\/\/AzureADTokenExchange$/, 9, [
      200,
      {},
      '{"value": "from-github"}',
    ]);
    const env = {
      ...withoutSecret,
      ARM_USE_OIDC: "true",
      ACTIONS_ID_TOKEN_REQUEST_URL: "https://login.microsoftonline.com/oidc?v=1",
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: "made-up",
    };
    expect(await publish(services, newWorkspace().synth(), ["--dry-run"], { env })).toMatchObject({ status: 0 });
    const signIn = azure.requests.findLast(({ path }) => path.endsWith("/token"))!;
    expect(signIn.body).toMatchObject({ client_assertion: "from-github" });
  });

  test("as az login did, and otherwise it says to", async () => {
    const bin = join(scratchFolder(), "bin");
    mkdirSync(bin);
    const az = (script: string) => {
      writeFileSync(join(bin, "az"), `#!/bin/sh\n${script}\n`);
      chmodSync(join(bin, "az"), 0o755);
      return publish(services, folder, ["--dry-run"], { env: { ...withoutSecret, PATH: bin } });
    };
    const folder = newWorkspace().synth();
    const { access_token: accessToken } = azure.request("POST", "https://login.microsoftonline.com/t/token", {}).body;
    expect(await az(`echo '${JSON.stringify({ accessToken, expires_on: 4e9 })}'`)).toMatchObject({ status: 0 });
    expect(await az(`echo "ERROR: Please run 'az login' to setup account." >&2; exit 1`)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/^Signing in failed\. Run `az login`/),
    });
  });
});

describe("a smoke job that gives no report", () => {
  const statuses = (it: ReturnType<typeof newWorkspace>) => it.below(JOBS).map(({ properties }) => properties.status);
  const asUser = ["--smoke", "--identity", "user"];

  test("is cancelled at the timeout", async () => {
    const it = newWorkspace();
    const { status, output } = await publish(services, it.synth(), [...asUser, "--timeout", "0.02"]);
    expect(output).toMatch(/lake_data +caller 3333\S+ +FAILED: No result in 0\.02 minutes/);
    expect([status, statuses(it)]).toEqual([1, ["Canceled"]]);
  });

  test("is cancelled on Ctrl-C", async () => {
    const it = newWorkspace();
    const { status } = await publish(services, it.synth(), asUser, {
      interruptWhen: (text) => text.includes("Starting"),
    });
    expect([status, statuses(it)]).toEqual([130, ["Canceled"]]);
  });

  test("fails even if it completes, and a pipeline's runs as the pool's identity", async () => {
    const it = newWorkspace();
    existing.put(`${it.id.split("/providers/")[1]}/computes/spark`, {
      properties: { computeType: "SynapseSpark", resourceId: existing.groupId },
    });
    const folder = it.synth(({ stack, workspace, data }) => {
      const pool = new lib.SynapseWorkspace(stack, "synapse", { administrators: team }).addSparkPool("pool");
      workspace.attachSparkPool("spark", { pool }).connect(data, { users: [team], access: lib.Access.READ_WRITE });
    });
    services.fault = () =>
      void it.below(JOBS).forEach(({ id }) => azure.outOfBand("PATCH", id, { properties: { status: "Completed" } }));
    const { status, output } = await publish(services, folder, ["--smoke", "--compute", "spark"]);
    expect(output).toMatch(
      /spark +lake_data +managed identity +FAILED: The job ended as Completed without a report.*ml\.azure\.com/,
    );
    expect(status).toBe(1);
    expect(it.below(JOBS).map(({ properties }) => properties)).toMatchObject([
      {
        computeId: `${it.id}/computes/spark`,
        identity: { identityType: "Managed" },
        args: expect.stringContaining("lake_data=write"),
      },
    ]);
  });

  test("says why Azure did not take it", async () => {
    const { status, output } = await publish(services, newWorkspace().synth(), ["--smoke"]);
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(/FAILED: The job was not submitted.*No user-assigned identity/),
    ]);
  });

  test("is never submitted for a misspelt connection", async () => {
    const { status, output, writes } = await publish(services, newWorkspace().synth(), [
      "--smoke",
      "--connection",
      "laek",
    ]);
    expect([status, output, writes]).toEqual([
      1,
      "--connection is laek. Choose from: lake_data, workspaceblobstore.\n",
      [],
    ]);
  });
});
