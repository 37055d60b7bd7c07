import { condaSpecs, requirementSpecs } from "../../../azure/spark-packages";
import { asList, asObject, groupBy } from "../../../util/collections";
import { onDemand } from "../../on-demand";
import { perCheck } from "../../rule";
import type { RuleContext } from "../../rule-context";
import type { Setting } from "../../things/setting";
import type { Thing } from "../../things/thing";

/** Packages that a pool, a session or a job installs. */
export interface PackageList {
  /** The start of a sentence about one of them. */
  readonly where: string;
  readonly specs: readonly string[];
  readonly runtime: () => string;
  readonly at?: Setting<unknown>;
}

/** By the block that stands for them: their ML workspace, or if that is only referred to, their stack's first. */
const sessionLists = perCheck(({ configuration: { props, managed } }) =>
  groupBy(props.sessionPackages ?? [], ({ stack, json }) => {
    const workspace = `${String(asObject(json).workspace)}/Resource`;
    return managed.find((it) => it.constructPath === workspace) ?? managed.find((it) => it.stack === stack);
  }),
);

export function packageListsOf(thing: Thing, context: RuleContext): PackageList[] {
  const ofSessions = (sessionLists(context).get(thing.block) ?? []).map(({ json }): PackageList => {
    const { user, specs, runtime } = asObject(json);
    return { where: `For ${String(user)}`, specs: asList(specs).map(String), runtime: () => String(runtime) };
  });
  if (thing.kind !== "Spark pool" || !thing.libraries.isSet) return ofSessions;
  const { libraries, libraryFile, runtime } = thing;
  const text = libraries.known() ?? "";
  const specs = /\.ya?ml$/i.test(libraryFile.known() ?? "") ? specsInYaml(text, libraries) : requirementSpecs(text);
  return [...ofSessions, { where: "In its packages", specs, runtime: () => runtime.known() ?? "", at: libraries }];
}

function specsInYaml(text: string, setting: Setting<unknown>): string[] {
  try {
    return condaSpecs(asObject(onDemand.yaml().parse(text, { logLevel: "error" })).dependencies);
  } catch {
    throw setting.undecided("its Conda file is not valid YAML");
  }
}
