import { distinct } from "../../util/collections";
import { PolicyInputError } from "../errors";
import type { Compute } from "../estate/computes";
import { ANYONE, type Identity } from "../estate/identities";
import type { Thing } from "../things/thing";
import { type AccessAnalysis, type Judgement, stackOf, type Verdict } from "./analysis";
import { type CellGroup, CellGroups, firstCell } from "./groups";

/** Each text filter matches part of a name or Terraform address, in any case. */
export interface AccessFilter {
  /** With `data` as well, the rows include those where the identity has no right at all. @default - everyone */
  readonly identity?: string;
  /**
   * Keeps the rows for this compute.
   *
   * @default - the computes that each piece of data is set up for
   */
  readonly compute?: string;
  /**
   * Keeps the rows for this container, folder, share, account or secret.
   *
   * @default - all data
   */
  readonly data?: string;
  /**
   * Keeps the rows of this stack.
   *
   * @default - all stacks
   */
  readonly stack?: string;
  /** Only those who can do this, or for whom that cannot be ruled out. @default - any verdict */
  readonly can?: "read" | "write";
  /**
   * Keeps the rows with this verdict.
   *
   * @default - any verdict
   */
  readonly verdict?: Verdict;
  /** Leave out secrets and the workspaces' own storage, and other clients where a compute has rows. @default false */
  readonly overview?: boolean;
}

export function labelOf(compute: Compute | undefined): string {
  return compute?.label ?? "any other client";
}

/** A filter that matches nothing is refused, since an empty table would read as "nobody has access". */
function select<T>(
  items: readonly T[],
  what: string,
  text: string | undefined,
  namesOf: (item: T) => (string | undefined)[],
): readonly T[] {
  if (text === undefined) return items;
  const wanted = text.toLowerCase();
  // A whole name wins, so that "lake/raw" does not also select "lake/raw2".
  const tests = [
    (name: string) => name === wanted || name.endsWith(` ${wanted}`),
    (name: string) => name.includes(wanted),
  ];
  for (const matches of tests) {
    const found = items.filter((item) =>
      namesOf(item).some((name) => name !== undefined && matches(name.toLowerCase())),
    );
    if (found.length > 0) return found;
  }
  const choices = distinct(items.map((item) => namesOf(item)[0]));
  const shown = choices.slice(0, 20).join("; ") + (choices.length > 20 ? "; ..." : "");
  throw new PolicyInputError(`No ${what} matches "${text}". The input has: ${shown || "none"}.`);
}

const addressesOf = (thing: Thing | undefined): (string | undefined)[] => [thing?.address, thing?.block.constructPath];

/** The groups of rows that a filter keeps, each with the judgement of its first row. */
export function selectGroups(
  analysis: AccessAnalysis,
  filter: AccessFilter,
): { group: CellGroup; judgement: Judgement }[] {
  const { topology, computes, identities, configuration, datastores, acls } = analysis.estate;
  const data = select(analysis.data, "data", filter.data, (it) => [topology.describe(it), ...addressesOf(it)]);
  const places = new Set(
    select([...computes.all, undefined], "compute", filter.compute, (it) => [labelOf(it), ...addressesOf(it?.thing)]),
  );
  // Access policies and lists name identities that nothing else does.
  if (filter.identity !== undefined) data.forEach((it) => analysis.routes.interested(it));
  const people = new Set(
    select([...identities.all, ANYONE], "identity", filter.identity, (it) => [it.label, ...addressesOf(it.thing)]),
  );
  const stacks = new Set(
    select(configuration.stacks, "stack", filter.stack, ({ name }) => [name]).map(({ name }) => name),
  );
  const attachedPools = new Set(computes.all.map(({ kind, pool }) => (kind === "attached pool" ? pool : undefined)));

  const hasIdentity = (identity: Identity): boolean => filter.identity === undefined || people.has(identity);
  const isShownAsAttached = (compute?: Compute): boolean =>
    compute?.kind === "Synapse pool" && attachedPools.has(compute.pool);
  const hasCompute = (compute: Compute | undefined, item: Thing): boolean =>
    places.has(compute) &&
    (filter.stack === undefined || stacks.has(stackOf({ compute, data: item }))) &&
    !(filter.overview && isShownAsAttached(compute));
  const groups = new CellGroups(analysis, { hasIdentity, hasCompute });

  const groupsOf = (item: Thing): CellGroup[] => {
    const where = filter.compute === undefined ? analysis.computesFor(item) : distinct(places);
    if (filter.identity === undefined || filter.data === undefined) return groups.of(item, where);
    const asked = [...where, undefined].filter((compute) => hasCompute(compute, item));
    return [...people].flatMap((identity) =>
      asked.map((compute) => ({ data: item, identities: [identity], computes: [compute] })),
    );
  };
  const overviewOf = (item: Thing): CellGroup[] => {
    // Those who have folders of a filesystem are shown with these.
    const withFolders = new Set(acls.foldersIn(item).flatMap((folder) => acls.readers(folder)));
    const isForFolders = (group: CellGroup): boolean =>
      group.identities.every((it) => withFolders.has(it)) && analysis.judge(firstCell(group)).verdict === "blocked";
    const all = groupsOf(item).filter((group) => !isForFolders(group));
    const isInternal =
      item.kind === "secret" || datastores.on(item).some(({ thing, workspace }) => thing === workspace);
    const hasComputes = all.some((group) => group.computes[0] !== undefined) || analysis.connectedTo(item).length > 0;
    return all.filter(
      (group) => group.identities[0] === ANYONE || (!isInternal && (group.computes[0] !== undefined || !hasComputes)),
    );
  };
  return data
    .flatMap(filter.overview ? overviewOf : groupsOf)
    .map((group) => ({ group, judgement: analysis.judge(firstCell(group)) }))
    .filter(
      ({ judgement: { verdict, atMost } }) =>
        (filter.can === undefined || atMost === "write" || atMost === filter.can) &&
        (filter.verdict ?? verdict) === verdict,
    );
}
