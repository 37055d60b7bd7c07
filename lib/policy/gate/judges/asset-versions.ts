import { distinct } from "../../../util/collections";
import type { HandOff } from "../../input/hand-off";
import { fails, type Ruling, topics } from "../harm";

// What publish.py would refuse to register. It decides the same in publisher/assets.py.

const ASSET = /^(components|data|environments)\/[^/]+\.yml$/;

/** Azure lets the description and tags of a version change. In a component they are part of its content. */
function fixedPartOf(handOff: HandOff, file: string): string {
  const free = file.startsWith("components/") ? {} : { description: undefined, tags: undefined };
  return JSON.stringify({ ...handOff.workload(file), ...free });
}

/** The files that may not change, since an asset that holds them keeps its version. */
export function filesUnderFixedVersions(was: HandOff, is: HandOff): Map<string, Ruling> {
  const rulings = new Map<string, Ruling>();
  for (const asset of is.files.filter((file) => ASSET.test(file))) {
    const version = is.workload(asset)?.version;
    if (version === undefined || version !== was.workload(asset)?.version) continue;
    const harm = fails(
      `${asset} changes, and keeps its version. Azure cannot change a registered version`,
      "Give it a new version, or none.",
    );
    const definition = fixedPartOf(was, asset) === fixedPartOf(is, asset) ? [] : [asset];
    for (const file of distinct([...definition, ...was.contentsOf(asset), ...is.contentsOf(asset)]))
      rulings.set(file, { ...harm, topic: topics.name(asset) });
  }
  return rulings;
}
