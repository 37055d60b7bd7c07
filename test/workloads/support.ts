import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import * as lib from "../../lib";
import { readHandOff } from "../handoff/support";
import { newApp, newStack, scratchFolder, synthAll, team } from "../support/synth";

export const PREPARE = { code: "stacks/files/titanic/prepare", entry: "prepare.py" };
export const TRAIN = { code: "stacks/files/titanic/train", entry: "train.py" };

export function folderWith(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A workspace and a lake, with short ways to add workloads to them. */
export function project(props: (stack: lib.AzureStack) => lib.MlWorkspaceProps = () => ({})) {
  const app = newApp();
  const stack = newStack(app);
  const workspace = new lib.MlWorkspace(stack, "ml", props(stack));
  const lake = new lib.DataLake(stack, "lake");
  const compute = workspace.serverlessSpark;
  const users = [team];
  const environment = () => new lib.MlEnvironment(stack, "env", { workspace, packages: ["pandas"] });
  const pipeline = (options: Partial<lib.PipelineProps> = {}) =>
    new lib.Pipeline(stack, "pipeline", { workspace, users, ...options });
  return {
    app,
    stack,
    workspace,
    compute,
    raw: lake.addFilesystem("raw"),
    out: lake.addFilesystem("out"),
    environment,
    pipeline,
    job: (options: Partial<lib.SparkJobProps> = {}, id = "job") =>
      new lib.SparkJob(stack, id, { ...PREPARE, compute, users, ...options }),
    component: (options: Partial<lib.SparkComponentProps> = {}) =>
      new lib.SparkComponent(stack, "component", { ...PREPARE, workspace, ...options }),
    train: (options: Partial<lib.TrainingStepOptions>, parent = pipeline({ identity: lib.JobIdentity.MANAGED })) =>
      parent.addTrainingStep("train", {
        ...TRAIN,
        cluster: workspace.addCpuCluster("cpu"),
        environment: environment(),
        ...options,
      }),
    pool(session?: lib.SparkSessionOptions, options?: lib.SparkPoolOptions) {
      const synapse = new lib.SynapseWorkspace(stack, "synapse", { administrators: team });
      return workspace.attachSparkPool("spark", { pool: synapse.addSparkPool("pool", options), session });
    },
    synth() {
      const terraform = synthAll(app).test!;
      const files = readHandOff(app);
      return { terraform, files, yaml: (path: string) => parse(files[path]!, { version: "1.1" }) };
    },
  };
}

export type Project = ReturnType<typeof project>;
