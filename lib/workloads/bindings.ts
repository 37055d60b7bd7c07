import type { IConstruct } from "constructs";
import { Access } from "../access/access";
import { checkLiteral } from "../core/checks";
import { invalidValue, ValidationError } from "../core/errors";
import { checkName } from "../core/naming";
import { isSameResource } from "../core/resource-keys";
import type { IMlWorkspace } from "../ml/workspace-base";
import { prefixOf } from "../storage/data-place";
import { DataAsset } from "./data-asset";
import { checkDataPath, DataPath, DataType } from "./data-path";
import type { OpenData } from "./job-access";
import { checkKey, checkText, WRITTEN_AT_SYNTH } from "./text";
import { checkSameWorkspace } from "./workload";
import { mapValues } from "./yaml";
import type { Mapping } from "./yaml";

/** A value that a script takes as it is. */
export type JobParameter = string | number | boolean;

/** What a job or step reads. A `StepOutput` is for later steps of the same pipeline. */
export type JobInput = DataPath | DataAsset | StepOutput | JobParameter;

/** What a job or step writes. */
export interface JobOutput {
  /**
   * Where the output is written.
   *
   * @default - a new folder for each run, in the workspace's default blob store
   */
  readonly data?: DataPath;
  /**
   * The data asset of which each run registers a new version.
   *
   * @default - the output is not registered
   */
  readonly registerAs?: string;
}

/** What `PipelineStep.output` returns. */
export class StepOutput {
  /** Tells it apart from other constructs. */
  public readonly kind = "step-output";

  /** @internal */
  public constructor(
    /** @internal */
    public readonly _step: IConstruct,
    /** The output's name in its step. */
    public readonly name: string,
    /** @internal */
    public readonly _bound: BoundData,
  ) {}
}

/** @internal */
export interface BoundData {
  readonly type: DataType;
  /** What the YAML has as its path. */
  readonly path: string | undefined;
  /** The user's text in what the script will be given. */
  readonly text: string;
  readonly data: DataPath | undefined;
  readonly registerAs?: string;
}

/** A job's checked inputs and outputs. @internal */
export interface Bindings {
  readonly inputs: Readonly<Record<string, BoundData | JobParameter>>;
  readonly outputs: Readonly<Record<string, BoundData>>;
}

/** @internal */
export interface BindingContext {
  readonly scope: IConstruct;
  readonly workspace: IMlWorkspace;
  readonly open: OpenData;
}

/** Checks inputs and outputs, and grants the access that they need. @internal */
export function bind(
  context: BindingContext,
  inputs: Readonly<Record<string, JobInput>> = {},
  outputs: Readonly<Record<string, JobOutput>> = {},
): Bindings {
  const { scope } = context;
  const bindings = {
    inputs: Object.fromEntries(
      Object.entries(inputs).map(([key, input]) => [checkKey(scope, "an input", key), bindInput(context, key, input)]),
    ),
    outputs: Object.fromEntries(
      Object.entries(outputs).map(([key, out]) => [checkKey(scope, "an output", key), bindOutput(context, key, out)]),
    ),
  };
  checkDistinct(scope, Object.keys(inputs), Object.keys(outputs));
  checkOverlaps(scope, bindings);
  return bindings;
}

/** @internal */
export function checkDistinct(scope: IConstruct, inputs: readonly string[], outputs: readonly string[]): void {
  const both = inputs.find((key) => outputs.includes(key));
  if (both !== undefined) throw new ValidationError(scope, `"${both}" is an input and an output.`, "rename one.");
}

/** @internal */
export function checkParameter(scope: IConstruct, prop: string, value: JobParameter): JobParameter {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") {
    // YAML 1.1 reads 1e-7 as text, and JavaScript prints no other form.
    if (!/[a-z]/i.test(String(checkLiteral(scope, prop, value, WRITTEN_AT_SYNTH)))) return value;
    throw invalidValue(scope, prop, value, "a finite number that prints without an exponent", "pass it as text.");
  }
  if (typeof value !== "string") throw invalidValue(scope, prop, value, "data, text, a number or a boolean");
  if (checkText(scope, prop, value).includes("${{")) throw invalidValue(scope, prop, value, "text without ${{");
  return value;
}

function bindInput(context: BindingContext, key: string, input: JobInput): BoundData | JobParameter {
  const { scope, workspace, open } = context;
  if (input instanceof DataPath) {
    const text = input._check(scope, `inputs.${key}`, "input");
    return { type: input.type, path: open(input, Access.READ) + text, text, data: input };
  }
  if (input instanceof DataAsset) {
    checkSameWorkspace(scope, workspace, input);
    if (input.data !== undefined) open(input.data, Access.READ);
    return { type: input.type, path: `azureml:${input.name}:${input.version}`, text: input._path, data: input.data };
  }
  if (!(input instanceof StepOutput)) return checkParameter(scope, `inputs.${key}`, input);
  if (input._step.node.scope !== scope.node.scope) {
    const problem = `inputs.${key} is an output of ${input._step.node.path}, which is not a step of the same pipeline.`;
    throw new ValidationError(scope, problem, "give that output a DataPath, and read the path here.");
  }
  const { type, text, data } = input._bound;
  if (data !== undefined) open(data, Access.READ);
  return { type, path: `\${{parent.jobs.${input._step.node.id}.outputs.${input.name}}}`, text, data };
}

function bindOutput({ scope, open }: BindingContext, key: string, output: JobOutput): BoundData {
  const prop = `outputs.${key}`;
  if (typeof output !== "object" || output === null || output instanceof DataPath) {
    throw new ValidationError(scope, `${prop} is not a JobOutput.`, "write { data: DataPath.folder(...) }, or {}.");
  }
  const { data, registerAs } = output;
  if (registerAs !== undefined) checkName(scope, "asset", checkText(scope, prop, registerAs), `${prop}.registerAs`);
  if (data === undefined) return { type: DataType.FOLDER, path: undefined, text: "", data, registerAs };
  const text = checkDataPath(scope, `${prop}.data`, data)._check(scope, prop, "output");
  return { type: data.type, path: open(data, Access.READ_WRITE) + text, text, data, registerAs };
}

/** An output that is written with overwrite is emptied first, and takes what lies in it along. */
function checkOverlaps(scope: IConstruct, { inputs, outputs }: Bindings): void {
  const all = [...Object.entries(inputs), ...Object.entries(outputs)];
  for (const [key, { data: target, text }] of Object.entries(outputs)) {
    if (target === undefined) continue;
    const folder = text.replace(/\/?$/, "/");
    for (const [otherKey, other] of all) {
      if (otherKey === key || typeof other !== "object" || other.data === undefined) continue;
      if (!isSameResource(target.container, other.data.container)) continue;
      if (!`${prefixOf(other.data)}${other.data.path.replace(/^\/+/, "")}/`.startsWith(folder)) continue;
      const problem = `"${otherKey}" lies in the output "${key}", so writing the output could delete it.`;
      throw new ValidationError(scope, problem, "give the output a folder of its own.");
    }
  }
}

/** The `inputs` and `outputs` of a job or step. A cluster mounts its data, and Spark takes only URIs. @internal */
export function renderBindings({ inputs, outputs }: Bindings, mode: "direct" | undefined): Mapping {
  const render = ({ type, path, registerAs }: BoundData): Mapping => ({ type, path, mode, name: registerAs });
  return {
    inputs: mapValues(inputs, (input) => {
      if (typeof input !== "object") return input;
      if (!input.path?.startsWith("${{")) return render(input);
      // Without a mode of its own, a cluster step would inherit Spark's and be handed a URI.
      return { path: input.path, mode: mode ?? "ro_mount" };
    }),
    outputs: mapValues(outputs, render),
  };
}
