import { distinct, groupBy, remember } from "../../util/collections";
import type { Answer } from "../answer";
import type { Compute } from "../estate/computes";
import type { Identity } from "../estate/identities";
import type { Thing } from "../things/thing";
import type { AccessAnalysis, Cell } from "./analysis";
import { CellLikeness } from "./likeness";

/** Rows of the access table that are alike. */
export interface CellGroup {
  readonly data: Thing;
  /** Each of them on each of the computes. */
  readonly identities: readonly Identity[];
  readonly computes: readonly (Compute | undefined)[];
  /** Instead, each identity is that of the compute at the same position, and is on that one only. */
  readonly isPaired?: boolean;
}

export function cellsIn({ data, identities, computes, isPaired }: CellGroup): Cell[] {
  if (isPaired) return identities.map((identity, at) => ({ identity, compute: computes[at], data }));
  return computes.flatMap((compute) => identities.map((identity) => ({ identity, compute, data })));
}

export function firstCell({ data, identities: [identity], computes: [compute] }: CellGroup): Cell {
  return { identity: identity as Identity, compute, data };
}

/** Which identities and computes to keep. */
export interface Selection {
  hasIdentity(identity: Identity): boolean;
  hasCompute(compute: Compute | undefined, data: Thing): boolean;
}

/**
 * Splits the table of one piece of data into groups whose rows are sure to have one answer, without going through
 * the rows. In a shared workspace those number users times computes times containers.
 */
export class CellGroups {
  private readonly usage = new Map<Compute, Map<Identity, Answer["holds"]>>();
  private readonly likeness: CellLikeness;

  constructor(
    private readonly analysis: AccessAnalysis,
    private readonly selection: Selection,
  ) {
    this.likeness = new CellLikeness(analysis);
  }

  /** Everyone with a right to the data, and on a compute that is set up for it everyone else as well. */
  of(data: Thing, computes: readonly Compute[]): CellGroup[] {
    const { analysis, selection } = this;
    const { estate, routes } = analysis;
    const interested = new Set(routes.interested(data));
    // A datastore's credential may open a folder to every user of its workspace.
    const lenders = routes.datastoresFor(data).flatMap((it) => (it.credential === "none" ? [] : (it.data ?? [])));
    const connected = new Set(distinct([data, ...lenders]).flatMap((it) => analysis.connectedTo(it)));
    const isListed = (identity: Identity, compute: Compute): boolean =>
      interested.has(identity) || connected.has(compute);
    // Those who have no right to the data differ only in these.
    const otherWorkspaces = distinct(
      routes.datastoresFor(data).map(({ credential, workspace }) => (credential === "none" ? undefined : workspace)),
    );
    const kindOf = (identity: Identity): unknown =>
      interested.has(identity)
        ? identity
        : [
            identity.thing?.presence,
            ...otherWorkspaces.map((it) => estate.grants.allows(identity, "use-workspace", it).holds),
          ].join();

    const groups: CellGroup[] = [];
    const onCompute = new Set(computes.flatMap(({ identities }) => identities));
    const selected = computes.filter((compute) => selection.hasCompute(compute, data));
    for (const alike of groupBy(
      selected,
      (compute) => `${connected.has(compute)} ${this.likeness.signature(compute, data)}`,
    ).values()) {
      const first = alike[0] as Compute;
      const users = estate.computes.people(first);
      const people = (connected.has(first) ? [...users] : [...interested].filter((it) => users.has(it))).filter(
        selection.hasIdentity,
      );
      for (const sameUse of groupBy(people, (identity) => String(this.mayUse(identity, first))).values()) {
        for (const identities of groupBy(sameUse, kindOf).values()) groups.push({ data, identities, computes: alike });
      }
      const own = alike.flatMap((compute) =>
        compute.identities
          .filter((it) => isListed(it, compute) && selection.hasIdentity(it))
          .map((identity) => ({ identity, compute })),
      );
      for (const pairs of groupBy(own, ({ identity }) => kindOf(identity)).values()) {
        groups.push({
          data,
          identities: pairs.map((it) => it.identity),
          computes: pairs.map((it) => it.compute),
          isPaired: true,
        });
      }
    }
    // A compute's own identity has no life off that compute.
    const elsewhere = selection.hasCompute(undefined, data)
      ? [...interested].filter((it) => !onCompute.has(it) && selection.hasIdentity(it))
      : [];
    return [...groups, ...elsewhere.map((identity) => ({ data, identities: [identity], computes: [undefined] }))];
  }

  private mayUse(identity: Identity, compute: Compute): Answer["holds"] {
    const known = remember(this.usage, compute, () => new Map<Identity, Answer["holds"]>());
    return remember(known, identity, () => this.analysis.estate.computes.mayUse(identity, compute).holds);
  }
}
