import { asList, asObject } from "../util/collections";
import { RUNTIME_PACKAGES, SUPPORTED_RUNTIME } from "./dated-facts";

// What can be told about a list of Conda or pip packages without installing it.

/** Packages that are built only for Windows or macOS, and that `conda env export` and `pip freeze` list there. */
const FOR_OTHER_SYSTEMS =
  /^(appnope|m2w64-.*|menuinst-win|msys2-.*|pyobjc.*|pypiwin32|python\.app|pywin32|pywinpty|ucrt|vc|vc14-runtime|vs20\d\d-runtime|win-inet-pton|wincertstore|winpty)$/;

const MOST_PATCH_RELEASES = 40;

/** The entries of a Conda file's `dependencies`, with those for pip. */
export function condaSpecs(dependencies: unknown): string[] {
  return asList(dependencies)
    .flatMap((entry) => (typeof entry === "string" ? entry : asList(asObject(entry).pip)))
    .map(String);
}

export function requirementSpecs(text: string): string[] {
  return text
    .split(/\r?\n/)
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter(Boolean);
}

/** Undefined for an entry with an environment marker, since pip may skip it. */
function parseSpec(spec: string): { name: string; constraint: string } | undefined {
  const [, name, constraint = ""] = /^(?:[\w./-]+::)?([\w.-]+)\s*(?:\[[^\]]*\])?([^;]*)$/.exec(spec.trim()) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase().replaceAll("_", "-"), constraint };
}

/** The entries that Linux cannot install. */
export function specsForOtherSystems(specs: readonly string[]): string[] {
  return specs.filter((spec) => FOR_OTHER_SYSTEMS.test(parseSpec(spec)?.name ?? ""));
}

/** A sentence for each entry that asks for another Python or PySpark than the runtime has. */
export function runtimeConflicts(specs: readonly string[], runtime: string): string[] {
  if (runtime !== SUPPORTED_RUNTIME) return [];
  return specs.flatMap((spec) => {
    const { name = "", constraint = "" } = parseSpec(spec) ?? {};
    const fixed = Object.hasOwn(RUNTIME_PACKAGES, name) ? RUNTIME_PACKAGES[name] : undefined;
    if (fixed === undefined || admitsSome(constraint, fixed)) return [];
    return `${spec} conflicts with Spark ${runtime}, which has ${name} ${fixed}`;
  });
}

/** Whether any release of a minor version, such as "3.11", fits. What is not understood is taken to fit. */
function admitsSome(constraint: string, minor: string): boolean {
  const releases = Array.from({ length: MOST_PATCH_RELEASES }, (_, patch) => [...numbersOf(minor), patch]);
  const alternatives = constraint.split("|").map((all) => all.split(","));
  return releases.some((release) => alternatives.some((all) => all.every((clause) => admits(clause, release))));
}

function admits(clause: string, release: readonly number[]): boolean {
  const [, operator = "=", version] = /^[\s(]*(===?|=|~=|!=|<=?|>=?)?\s*(\d+(?:\.\d+)*)/.exec(clause) ?? [];
  if (version === undefined) return true;
  const wanted = numbersOf(version);
  const startsWith = (prefix: readonly number[]): boolean => prefix.every((it, at) => (release[at] ?? 0) === it);
  const order = release.map((it, at) => it - (wanted[at] ?? 0)).find((difference) => difference !== 0) ?? 0;
  switch (operator) {
    case "~=":
      return order >= 0 && startsWith(wanted.slice(0, -1));
    case "!=":
      return clause.includes("*") ? !startsWith(wanted) : order !== 0;
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
    default:
      return startsWith(wanted);
  }
}

function numbersOf(version: string): number[] {
  return version.split(".").map(Number);
}

/** Whether these Spark properties, by name, fetch jars from Maven Central when a session starts. */
export function fetchesFromMaven(properties: readonly string[]): boolean {
  const hasOwnSource = properties.some((it) => /^spark\.jars\.(repositories|ivySettings)$/.test(it));
  return properties.includes("spark.jars.packages") && !hasOwnSource;
}
