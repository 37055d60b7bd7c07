import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TerraformVariable } from "cdktf";
import type { App } from "cdktf";
import * as lib from "../../../lib";
import { SCENARIOS } from "../../../stacks/scenarios";
import { ana, newApp, newStack, scratchFolder, team } from "../../support/synth";
import { ROOT } from "./toolchain";

const { Access, DataPath, DataType } = lib;
export const SAMPLE = join(ROOT, "stacks/files/titanic/sample.csv");
export const AWKWARD_ARGS = [
  "two words",
  `it's "quoted"`,
  "données 数据 🙂",
  "",
  "$HOME `id` ${x} %{y} \\n",
  "a: b #c",
  "no",
];
export const AWKWARD_PATH = `raw/l'été 2024/数据 (1).csv`;
export const AWKWARD_TEXT = `yes: "no" # 'é' 数据 \\ \${x}`;

/** Every way to data, under names that the suite's servers answer to. */
function connections(app: App) {
  const stack = newStack(app, "connections");
  const spark = new lib.MlWorkspace(stack, "ml").serverlessSpark;
  const vault = new lib.KeyVault(stack, "vault", { name: "secrets" });
  const write = { users: [team], access: Access.READ_WRITE };

  const blob = new lib.BlobStorage(stack, "blob", { name: "blobs", softDeleteDays: 0 });
  const key = new lib.AccountKeyCredential(stack, "key", { vault, account: blob });
  spark.connect(blob.addContainer("work"), { ...write, credential: key });
  const [results, reports] = [blob.addContainer("results"), blob.addContainer("reports")];
  const writer = new lib.SasCredential(stack, "writer", { vault, container: results, access: Access.READ_WRITE });
  spark.connect(results, { ...write, credential: writer });
  const reader = new lib.SasCredential(stack, "reader", { vault, container: reports });
  spark.connect(reports, { users: [team], credential: reader });
  spark.connect(blob.addContainer("landing"), { users: [team] });

  const lake = new lib.DataLake(stack, "lake", { name: "lake" });
  const servicePrincipal = new lib.ServicePrincipal(stack, "app");
  const etl = new lib.ServicePrincipalCredential(stack, "etl", { vault, servicePrincipal });
  spark.connect(lake.addFilesystem("curated"), { ...write, credential: etl });
  spark.connect(lake.addFilesystem("raw"), write);
  const shared = lake.addFilesystem("shared");
  spark.connect(shared, write);
  spark.connect(shared, { users: [ana] });

  const name = new TerraformVariable(stack, "account", { type: "string" }).stringValue;
  spark.connect(new lib.DataLake(stack, "late", { name }).addFilesystem("raw"), { users: [team] });
}

/** Every kind of workload, with text that YAML, Python or a shell could mangle. */
function workloads(app: App) {
  const stack = newStack(app, "workloads");
  const workspace = new lib.MlWorkspace(stack, "ml");
  const synapse = new lib.SynapseWorkspace(stack, "synapse", { administrators: team });
  const session = { condaFile: join(ROOT, "stacks/files/conda.yml"), dynamicExecutors: { min: 1, max: 2 } };
  const compute = workspace.attachSparkPool("pool", { pool: synapse.addSparkPool("pool"), session });
  const data = new lib.DataLake(stack, "lake", { name: "jobdata" }).addFilesystem("data");
  const code = join(scratchFolder(), "mon code é");
  mkdirSync(code);
  writeFileSync(join(code, "écho it's.py"), "import json\nimport sys\n\nprint(json.dumps(sys.argv[1:]))\n");
  for (const name of ["lib.zip", "udf.jar", "notes.txt", "data.tar"]) writeFileSync(join(code, name), "");
  copyFileSync(SAMPLE, join(code, "mes données.csv"));

  const about = {
    workspace,
    description: `${AWKWARD_TEXT}\n  second line\n`,
    tags: { on: "off", [AWKWARD_TEXT]: "1.0" },
  };
  const environment = new lib.MlEnvironment(stack, "packages", { ...about, packages: ["pandas>=2,<3"], version: "1" });
  new lib.MlEnvironment(stack, "conda", { workspace, condaFile: session.condaFile });
  const file = DataPath.file(data, AWKWARD_PATH);
  const folder = DataPath.folder(data, "raw");
  new lib.DataAsset(stack, "file", { ...about, data: file });
  new lib.DataAsset(stack, "folder", { workspace, data: folder });
  new lib.DataAsset(stack, "upload", { workspace, localPath: join(code, "mes données.csv") });
  new lib.DataAsset(stack, "parquet", { workspace, data: folder, tableFormat: lib.TableFormat.PARQUET });
  const table = new lib.DataAsset(stack, "csv", {
    workspace,
    data: file,
    tableFormat: lib.TableFormat.CSV,
    delimiter: "\t",
  });

  const script = {
    code,
    entry: "écho it's.py",
    args: ["--in=${{inputs.file}}", "${{inputs.label}}", "${{outputs.result}}", ...AWKWARD_ARGS],
  };
  const lists = { pyFiles: ["lib.zip"], jars: ["udf.jar"], files: ["notes.txt"], archives: ["data.tar"] };
  const result = { data: DataPath.folder(data, 'sortie "é"'), registerAs: "result" };
  const run = { ...about, displayName: AWKWARD_TEXT, identity: lib.JobIdentity.MANAGED };
  const inputs = { file, table, label: "on", ratio: 0.5, fast: true };
  const job = new lib.SparkJob(stack, "job", { ...run, ...script, ...lists, compute, inputs, outputs: { result } });

  const component = new lib.SparkComponent(stack, "component", {
    ...about,
    ...script,
    ...lists,
    environment,
    version: "2",
    session: { executors: 1, executorCores: 2, sparkProperties: { "spark.app.note": AWKWARD_TEXT } },
    inputs: { file: DataType.FILE },
    parameters: { label: "no", rows: 10, ratio: 0.5, fast: false },
    outputs: { result: DataType.FILE, table: DataType.TABLE },
  });
  const sampler = new lib.SparkComponent(stack, "sampler", {
    workspace,
    code,
    entry: script.entry,
    inputs: { table: DataType.TABLE },
    parameters: { fraction: { type: lib.ParameterType.NUMBER, default: 1 }, label: { type: lib.ParameterType.STRING } },
    outputs: { rows: DataType.FOLDER },
  });
  const orders = lib.DataAsset.fromAttributes(stack, "orders", { workspace, name: "orders", type: DataType.TABLE });
  const shared = new lib.Pipeline(stack, "shared", {
    workspace,
    identity: lib.JobIdentity.DEFAULT,
    inputs: { orders, fraction: 0.5 },
    outputs: {
      sample: { data: DataPath.folder(workspace.defaultBlobStore, "sample"), registerAs: "sample" },
      model: {},
    },
  });
  const sampled = shared.addSparkStep("sample", {
    component: sampler,
    compute,
    inputs: { table: shared.input("orders"), fraction: shared.input("fraction"), label: "a" },
    outputs: { rows: shared.output("sample") },
  });
  const cluster = workspace.addCpuCluster("cpu");
  shared.addTrainingStep("train", {
    code,
    entry: script.entry,
    cluster,
    environment,
    inputs: { rows: sampled.output("rows"), all: shared.input("orders") },
    outputs: { model: shared.output("model") },
  });

  const pipeline = new lib.Pipeline(stack, "pipeline", { ...run, users: [team] });
  const first = pipeline.addSparkStep("first", { component, compute, inputs: { file, label: "two words", rows: 3 } });
  const second = pipeline.addSparkStep("second", {
    component,
    compute: workspace.serverlessSpark,
    identity: lib.JobIdentity.USER,
    inputs: { file: first.output("result") },
  });
  pipeline.addTrainingStep("train", {
    ...script,
    cluster,
    environment,
    inputs: { file, label: `say "$hi"`, table: second.output("table") },
    outputs: { result },
  });

  const timeZone = "W. Europe Standard Time";
  new lib.Schedule(stack, "weekdays", {
    job,
    cron: "30 6 * * 1-5",
    timeZone,
    startsAt: "2030-01-01",
    endsAt: "2031-01-01T06:00",
  });
  const recurrence = { frequency: lib.Frequency.MONTH, at: "06:30", monthDays: [1, 15] };
  const fortnightly = { frequency: lib.Frequency.WEEK, interval: 2, weekDays: ["monday"] } as const;
  new lib.Schedule(stack, "fortnightly", { job, recurrence: fortnightly });
  new lib.Schedule(stack, "monthly", { job: pipeline, recurrence });
}

/** Synthesizes, and returns each stack's hand-off folder. */
export function handOffs(...names: string[]): Record<string, string> {
  const programs = Object.entries({ ...SCENARIOS, connections, workloads });
  const chosen = programs.filter(([name]) => names.length === 0 || names.includes(name));
  const app = newApp();
  for (const [, program] of chosen) program(app);
  app.synth();
  return Object.fromEntries(chosen.map(([name]) => [name, join(app.outdir, "stacks", name, "handoff/ml")]));
}

export function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

export function codeCells(notebook: string): string[] {
  const { cells } = JSON.parse(readFileSync(notebook, "utf8"));
  return cells.flatMap((cell: any) => (cell.cell_type === "code" ? [cell.source] : []));
}
