import * as lib from "../../lib";
import { team } from "../support/synth";
import { project } from "./support";
import type { Project } from "./support";

const { DataPath, DataType, JobIdentity, ParameterType } = lib;

describe("datastores", () => {
  test("a path on a built-in or named one is data, and grants nothing", () => {
    const p = project();
    p.job({
      inputs: { people: DataPath.file(p.workspace.defaultBlobStore, "data/people.csv") },
      outputs: { out: { data: DataPath.folder(lib.Datastore.fromName("theirs"), "out") } },
    });
    const { yaml, terraform } = p.synth();
    expect(yaml("jobs/job.yml")).toMatchObject({
      inputs: {
        people: {
          type: "uri_file",
          mode: "direct",
          path: "azureml://datastores/workspaceblobstore/paths/data/people.csv",
        },
      },
      outputs: { out: { type: "uri_folder", mode: "direct", path: "azureml://datastores/theirs/paths/out/" } },
    });
    expect(terraform.grantsOf("team")).toEqual(["AzureML Data Scientist | ml"]);
  });

  test("one of the app's own gets its reader a role and a network path, and no second datastore", () => {
    const p = project(() => ({ managedNetwork: lib.ManagedNetworkMode.ALLOW_INTERNET_OUTBOUND }));
    const filesystem = new lib.DataLake(p.stack, "closed", {
      networkAccess: lib.NetworkAccess.private(),
    }).addFilesystem("abc");
    const store = new lib.DataLakeDatastore(p.stack, "store", { workspace: p.workspace, filesystem });
    p.job({ outputs: { out: { data: DataPath.folder(store, "out") } } });
    const { terraform } = p.synth();
    expect(terraform.grantsOf("team")).toContain("Storage Blob Data Contributor | closed/abc");
    expect(terraform.all("machine_learning_datastore_datalake_gen2")).toHaveLength(1);
    expect(lib.checkTerraform(p.app.outdir).findings).toEqual([]);
  });

  test("with a service principal, that gets the role and the users do not", () => {
    const p = project();
    const credential = new lib.ServicePrincipalCredential(p.stack, "etl", {
      vault: new lib.KeyVault(p.stack, "vault"),
      servicePrincipal: new lib.ServicePrincipal(p.stack, "app"),
    });
    const store = new lib.DataLakeDatastore(p.stack, "store", {
      workspace: p.workspace,
      filesystem: p.out,
      credential,
    });
    p.train({ outputs: { out: { data: DataPath.folder(store, "out") } } });
    expect(p.synth().terraform.grants.filter((it) => it.includes("Data Contributor"))).toEqual([
      expect.stringMatching(/^app.* \| lake\/out$/),
    ]);
  });
});

describe("registered assets", () => {
  const orders = (p: Project, more = {}) =>
    lib.DataAsset.fromAttributes(p.stack, "orders", {
      workspace: p.workspace,
      name: "orders",
      type: DataType.TABLE,
      ...more,
    });

  test.each([
    [{}, "azureml:orders@latest"],
    [{ version: "3" }, "azureml:orders:3"],
  ])("%j is read as %s, and is not registered again", (which, path) => {
    const p = project();
    p.job({ inputs: { orders: orders(p, { ...which, data: DataPath.folder(p.raw, "orders") }) } });
    const { yaml, files, terraform } = p.synth();
    expect(yaml("jobs/job.yml").inputs.orders).toEqual({ type: "mltable", mode: "direct", path });
    expect(Object.keys(files).filter((it) => it.startsWith("data/"))).toEqual([]);
    expect(terraform.grantsOf("team")).toContain("Storage Blob Data Reader | lake/raw");
  });

  test("a reference as text, and the latest version in a schedule, each draw a warning", () => {
    const p = project();
    const job = p.job({ compute: p.pool(), identity: JobIdentity.MANAGED, inputs: { a: "azureml:a:1", b: orders(p) } });
    new lib.Schedule(p.stack, "nightly", { job, cron: "0 2 * * *" });
    expect(p.synth().terraform.warnings).toEqual([
      expect.stringMatching(/inputs\.a is text.*DataAsset\.fromAttributes/),
      expect.stringMatching(/orders@latest is looked up once/),
    ]);
  });
});

function withOwnValues(p: Project, props: Partial<lib.PipelineProps> = {}) {
  const component = p.component({
    inputs: { source: DataType.FILE },
    parameters: { fraction: { type: ParameterType.NUMBER, default: 1 } },
    outputs: { result: DataType.FOLDER },
  });
  const pipeline = p.pipeline({
    inputs: { people: DataPath.file(p.raw, "people.csv"), share: 0.5 },
    outputs: { cleaned: { data: DataPath.folder(p.out, "cleaned"), registerAs: "cleaned" } },
    ...props,
  });
  const step = (name: string) =>
    pipeline.addSparkStep(name, {
      component,
      compute: p.compute,
      inputs: { source: pipeline.input("people"), fraction: pipeline.input("share") },
      outputs: { result: pipeline.output("cleaned") },
    });
  step("clean");
  return { pipeline, step };
}

test("a pipeline's own inputs and outputs are bound to its steps, which get the access", () => {
  const p = project();
  withOwnValues(p);
  const { yaml, terraform } = p.synth();
  expect(yaml("jobs/pipeline.yml")).toMatchObject({
    inputs: { people: { type: "uri_file", path: expect.stringMatching(/lake_raw\/paths\/people\.csv$/) }, share: 0.5 },
    outputs: { cleaned: { path: expect.stringMatching(/lake_out\/paths\/cleaned\/$/), name: "cleaned" } },
    jobs: {
      clean: {
        inputs: { source: { path: "${{parent.inputs.people}}", mode: "direct" }, fraction: "${{parent.inputs.share}}" },
        outputs: { result: { path: "${{parent.outputs.cleaned}}", mode: "direct" } },
      },
    },
  });
  expect(yaml("components/component.yml").inputs.fraction).toEqual({ type: "number", default: 1 });
  expect(terraform.grantsOf("team")).toEqual(
    expect.arrayContaining(["Storage Blob Data Reader | lake/raw", "Storage Blob Data Contributor | lake/out"]),
  );
});

test.each([
  ["serverless Spark", (p: Project) => p.compute, "team"],
  ["a pool", (p: Project) => p.pool(), "ml/spark"],
])("on %s, the default identity is not written, and whoever Azure chooses gets the data", (_, compute, who) => {
  const p = project();
  p.job({
    compute: compute(p),
    identity: JobIdentity.DEFAULT,
    users: [team],
    inputs: { a: DataPath.folder(p.raw, "") },
  });
  const { yaml, terraform } = p.synth();
  expect(yaml("jobs/job.yml")).not.toHaveProperty("identity");
  const readers = terraform.grants.filter((it) => /^(team|ml\/spark) .*Data Reader/.test(it));
  expect(readers).toEqual([`${who} | Storage Blob Data Reader | lake/raw`]);
});

test("a job's own instance type decides what fits", () => {
  const p = project();
  p.job({ instanceType: lib.InstanceType.E8S_V3, session: { executorCores: 8 } });
  expect(p.synth().yaml("jobs/job.yml").resources.instance_type).toBe("standard_e8s_v3");
});

test("a scheduled Spark job runs every time, on the days that are given", () => {
  const p = project();
  const recurrence = { frequency: lib.Frequency.WEEK, interval: 2, weekDays: ["monday", "friday"] } as const;
  new lib.Schedule(p.stack, "twice", { job: p.job(), recurrence });
  const { yaml } = p.synth();
  expect(yaml("schedules/twice.job.yml").settings).toEqual({ force_rerun: true });
  expect(yaml("schedules/twice.yml").trigger.schedule).toEqual({
    hours: [0],
    minutes: [0],
    week_days: ["monday", "friday"],
  });
});

const stepWith = (p: Project, parameter: lib.JobParameter | lib.TypedParameter, inputs = {}) =>
  p
    .pipeline()
    .addSparkStep("one", { component: p.component({ parameters: { it: parameter } }), compute: p.compute, inputs });
const scheduled = (p: Project, props: object) => new lib.Schedule(p.stack, "s", { job: p.job(), ...props });
const inDefault = (p: Project, path: string, options = {}) =>
  DataPath.folder(p.workspace.defaultBlobStore, path, options);

test.each<[string, (p: Project) => unknown, RegExp]>([
  ["an empty value", (p) => stepWith(p, "none", { it: "" }), /text that is not empty/],
  ["a fraction for an integer", (p) => stepWith(p, 1, { it: 0.5 }), /ParameterType\.NUMBER/],
  [
    "a parameter without a default, left out",
    (p) => stepWith(p, { type: ParameterType.STRING }),
    /inputs\.it is missing/,
  ],
  ["a default of another type", (p) => stepWith(p, { type: ParameterType.INTEGER, default: 0.5 }), /the type integer/],
  ["an unknown zone", (p) => scheduled(p, { cron: "0 2 * * *", timeZone: "Western European Standard Time" }), /tzutil/],
  [
    "week days in a month",
    (p) => scheduled(p, { recurrence: { frequency: "month", weekDays: ["monday"] } }),
    /since weekDays/,
  ],
  ["an unknown day", (p) => scheduled(p, { recurrence: { frequency: "week", weekDays: ["mon"] } }), /"mon"/],
  ["a datastore's root as an output", (p) => p.job({ outputs: { a: { data: inDefault(p, "") } } }), /below the/],
  ["options on a datastore", (p) => p.job({ inputs: { a: inDefault(p, "a", { datastore: false }) } }), /decides those/],
  [
    "an input inside an output on a datastore",
    (p) => p.job({ inputs: { a: inDefault(p, "x/y") }, outputs: { b: { data: inDefault(p, "x") } } }),
    /lies in the output/,
  ],
  [
    "an instance type on a pool",
    (p) => p.job({ compute: p.pool(), instanceType: lib.InstanceType.E8S_V3 }),
    /nodeSize/,
  ],
  ["a pipeline's output written twice", (p) => withOwnValues(p).step("again"), /written twice/],
  ["a pipeline's input that it lacks", (p) => withOwnValues(p).pipeline.input("peple"), /people, share/],
  [
    "a pipeline's input in a job",
    (p) => p.job({ inputs: { a: withOwnValues(p).pipeline.input("share") } }),
    /not one of its steps/,
  ],
  [
    "a pipeline's input that no step reads",
    (p) => withOwnValues(p, { inputs: { people: DataPath.file(p.raw, "a"), share: 1, spare: 2 } }),
    /No step uses the pipeline's "spare"/,
  ],
])("refused: %s", (_, build, message) => {
  const p = project();
  expect(() => (build(p), p.synth())).toThrow(message);
});
