import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { SCHEDULE_TIME_ZONES } from "../../lib/azure/time-zones";
import { scratchFolder, SUBSCRIPTION } from "../support/synth";
import { AWKWARD_ARGS, AWKWARD_PATH, AWKWARD_TEXT, filesIn, handOffs } from "./support/programs";
import { python, run, SUITE } from "./support/toolchain";

const folders = handOffs();
const damaged = scratchFolder();
let loaded: Record<string, { sent?: any; error?: string }>;
const sent = (file: string, stack = "workloads") => loaded[join(folders[stack]!, file)]!.sent;
const DATA = "azureml://datastores/lake_data/paths/";

beforeAll(() => {
  cpSync(folders.pipeline!, damaged, { recursive: true });
  const replace = (file: string, from: string, to: string) =>
    writeFileSync(join(damaged, file), readFileSync(join(damaged, file), "utf8").replace(from, to));
  replace("jobs/try-preparation.yml", '"direct"', '"download"');
  replace("jobs/titanic.yml", "      passengers:", "      absent:");
  loaded = JSON.parse(run(python(), [join(SUITE, "python/load_in_sdk.py"), ...Object.values(folders), damaged]));
}, 1_200_000);

/** What a shell makes of a line once Azure ML has put the values in. */
function words(line: string, values: Record<string, string>, cwd: string) {
  const filled = line.replace(/\$\{\{(.*?)\}\}/g, (_, binding) => values[binding]!);
  return JSON.parse(run("bash", ["-c", `python() { "$0" "$@"; }; ${filled}`, python()], cwd));
}

test.each(Object.entries(folders))("every YAML file and notebook of %s loads and validates", (_, folder) => {
  const files = filesIn(folder, /^[a-z]+\/[^/]+\.yml$|\.ipynb$|^config\.json$|MLTable$/);
  expect(files.length).toBeGreaterThanOrEqual(3);
  const faults = files.flatMap((file) =>
    loaded[file]!.sent ? [] : [`${relative(folder, file)}: ${loaded[file]!.error}`],
  );
  expect(faults).toEqual([]);
});

test("the same check refuses a wrong mode and a step that lacks an input", () => {
  expect(loaded[join(damaged, "jobs/try-preparation.yml")]!.error).toMatch(/only 'direct' is supported/);
  expect(loaded[join(damaged, "jobs/titanic.yml")]!.error).toMatch(/absent|passengers/);
});

test("the SDK finds the workspace in config.json", () => {
  expect(sent("config.json")).toEqual([SUBSCRIPTION, "rg-workloads", "workloads-ml"]);
});

test("a Spark job is sent with its text, data, identity and session", () => {
  expect(sent("jobs/job.yml")).toMatchObject({
    displayName: AWKWARD_TEXT,
    description: `${AWKWARD_TEXT}\n  second line\n`,
    tags: { on: "off", [AWKWARD_TEXT]: "1.0" },
    computeId: "pool",
    identity: { identityType: "Managed" },
    entry: { file: "écho it's.py" },
    pyFiles: ["lib.zip", "spark_connections.py"],
    inputs: {
      file: { jobInputType: "uri_file", uri: DATA + AWKWARD_PATH, mode: "Direct" },
      table: { jobInputType: "mltable", uri: expect.stringMatching(/^csv:\w{8}$/) },
      label: { value: "on" },
      ratio: { value: "0.5" },
    },
    outputs: { result: { uri: `${DATA}sortie "é"/`, mode: "Direct", assetName: "result" } },
  });
  expect(String(sent("jobs/job.yml").conf["spark.dynamicAllocation.maxExecutors"])).toBe("2");
  expect(sent("jobs/try-preparation.yml", "pipeline")).toMatchObject({
    args: "--passengers ${{inputs.passengers}} --prepared ${{outputs.prepared}}",
    identity: { identityType: "UserIdentity" },
    resources: { instanceType: "standard_e4s_v3", runtimeVersion: "3.5" },
  });
});

test("a pipeline's steps are sent with their bindings and their component's session", () => {
  const { first, second, train } = sent("jobs/pipeline.yml").jobs;
  expect(first).toMatchObject({ computeId: "pool", conf: { "spark.app.note": AWKWARD_TEXT } });
  expect(String(first.conf["spark.executor.cores"])).toBe("2");
  expect(second.inputs.file).toMatchObject({ value: "${{parent.jobs.first.outputs.result}}", mode: "Direct" });
  expect(train.inputs.table).toMatchObject({ value: "${{parent.jobs.second.outputs.table}}", mode: "ReadOnlyMount" });
  expect(train.outputs.result).toMatchObject({ uri: `${DATA}sortie "é"/`, name: "result" });
});

test("a pipeline's own inputs and outputs are sent, and its steps are bound to them", () => {
  const { inputs, outputs, jobs } = sent("jobs/shared.yml");
  expect(inputs).toMatchObject({ orders: { uri: "orders@latest", mode: "Direct" }, fraction: { value: "0.5" } });
  expect(outputs.sample).toMatchObject({
    uri: "azureml://datastores/workspaceblobstore/paths/sample/",
    assetName: "sample",
  });
  expect(jobs.sample).toMatchObject({
    inputs: {
      table: { value: "${{parent.inputs.orders}}", mode: "Direct" },
      fraction: { value: "${{parent.inputs.fraction}}" },
    },
    outputs: { rows: { value: "${{parent.outputs.sample}}" } },
  });
  expect(jobs.train.inputs.all).toMatchObject({ value: "${{parent.inputs.orders}}", mode: "ReadOnlyMount" });
  expect(sent("components/sampler.yml").componentSpec.inputs.fraction.type).toBe("number");
});

test("the time zones that synth takes without a warning are the SDK's", () => {
  const script = "from azure.ai.ml.constants import TimeZone; print(*(it.value for it in TimeZone), sep='\\n')";
  expect(run(python(), ["-c", script]).trim().split("\n").sort()).toEqual(SCHEDULE_TIME_ZONES.toSorted());
});

test("arguments and bound values reach the script whole", () => {
  const [file, result] = [DATA + AWKWARD_PATH, `${DATA}sortie "é"/`];
  const code = join(folders.workloads!, "jobs/pipeline/train");
  const echo = `python "écho it's.py"`;
  const lines = [
    [`${echo} ${sent("jobs/job.yml").args}`, "on"],
    [
      `${echo} ${sent("components/component.yml").componentSpec.args.replace("${{outputs.result}}", "'$&'")}`,
      "two words",
    ],
    [sent("jobs/pipeline.yml").commands.train, `say "$hi"`],
  ];
  for (const [line, label] of lines) {
    const values = { "inputs.file": file, "inputs.label": label, "outputs.result": result };
    expect(words(line, values, code)).toEqual([`--in=${file}`, label, result, ...AWKWARD_ARGS]);
  }
});

test("assets, environments and schedules are sent as declared", () => {
  expect(sent("data/file.yml")).toMatchObject({ dataType: "uri_file", dataUri: DATA + AWKWARD_PATH });
  expect(sent("data/csv/MLTable")).toMatchObject({
    paths: [{ file: `abfss://data@jobdata.dfs.core.windows.net/${AWKWARD_PATH}` }],
    transformations: [{ read_delimited: { delimiter: "\t" } }],
  });
  expect(sent("environments/packages.yml").condaFile).toMatch(/python=3\.11[^]*pandas>=2,<3/);
  expect(sent("schedules/weekdays.yml")).toMatchObject({
    trigger: { expression: "30 6 * * 1-5", timeZone: "W. Europe Standard Time", endTime: "2031-01-01 06:00:00" },
    steps: ["spark"],
    reruns: true,
  });
  expect(sent("schedules/fortnightly.yml").trigger).toMatchObject({ interval: 2, schedule: { weekDays: ["monday"] } });
  expect(sent("schedules/monthly.yml")).toMatchObject({
    trigger: { schedule: { hours: [6], minutes: [30], monthDays: [1, 15] } },
    steps: ["first", "second", "train"],
  });
});
