import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { PolicyInputError } from "../../policy/errors";
import { MANIFEST, PACKAGE_ROOT, readOwnFile } from "./own-package";
import type { Files } from "./write";

export interface Scenario {
  readonly name: string;
  /** The function in stacks/<name>.ts that adds the stack to an app. */
  readonly functionName: string;
  /** Its source and all that this names, at the paths that they have in the package. */
  readonly files: Files;
}

/** Read as text, because loading a scenario would need cdktf, which `init` runs without. */
function functionsByScenario(): Map<string, string> {
  const imports = readOwnFile("stacks/scenarios.ts").matchAll(/^import \{ (\w+) \} from "\.\/([\w-]+)";$/gm);
  return new Map([...imports].map(([, functionName = "", name = ""]) => [name, functionName]));
}

export function scenarioNames(): string[] {
  return [...functionsByScenario().keys()];
}

/** A scenario whose stack has the id `stackId`. */
export function readScenario(name: string, stackId: string): Scenario {
  const functionName = functionsByScenario().get(name);
  if (functionName === undefined) {
    throw new PolicyInputError(`There is no scenario "${name}". Choose from: ${scenarioNames().join(", ")}.`);
  }
  const files: Files = new Map();
  const main = `stacks/${name}.ts`;
  addSource(files, main);
  files.set(main, String(files.get(main)).replace(`trialStack(app, "${name}")`, `trialStack(app, "${stackId}")`));
  return { name, functionName, files };
}

function addSource(files: Files, path: string): void {
  if (files.has(path)) return;
  const text = readOwnFile(path).replaceAll('from "../lib"', `from "${MANIFEST.name}"`);
  files.set(path, text);
  for (const [module] of text.matchAll(/(?<=from "\.\/)[^"]+/g)) addSource(files, `stacks/${module}.ts`);
  for (const [asset] of text.matchAll(/(?<=")stacks\/[^"]+/g)) addAsset(files, asset);
}

function addAsset(files: Files, path: string): void {
  const source = join(PACKAGE_ROOT, path);
  if (!statSync(source).isDirectory()) {
    files.set(path, readFileSync(source));
    return;
  }
  for (const entry of readdirSync(source)) {
    if (entry !== "__pycache__" && !entry.startsWith(".")) addAsset(files, posix.join(path, entry));
  }
}
