import { distinct, remember } from "../../../util/collections";
import { type Answer, anyOf, decided, no } from "../../answer";
import type { Grant } from "../../estate/grants";
import type { Identity } from "../../estate/identities";
import { azureRule, eachOf, type Outcome, perCheck, type Rule, unless } from "../../rule";
import type { RuleContext } from "../../rule-context";
import type { Thing } from "../../things/thing";

interface Audience {
  readonly users: ReadonlySet<Identity>;
  readonly people: ReadonlySet<Identity>;
  /** Some of the people are not known to be groups, so they may be members of one. */
  readonly hasIndividuals: boolean;
}

const audiences = perCheck(() => new Map<Thing, Audience>());

function audienceOf(workspace: Thing, context: RuleContext): Audience {
  return remember(audiences(context), workspace, () => {
    const users = context.computes.users(context.computes.in(workspace));
    const people = [...users].filter(({ mayBePerson }) => mayBePerson);
    return {
      users,
      people: new Set(people),
      hasIndividuals: people.some(({ kind }) => kind === "user" || kind === "principal"),
    };
  });
}

function anyReads(identities: ReadonlySet<Identity>, data: Thing, context: RuleContext): Answer {
  const { routes } = context.access;
  const principals = distinct(context.grants.on(data, "read-blobs").map(({ principal }) => principal));
  const named = principals.flatMap((principal) => context.identities.withMembers(principal));
  // Everyone that no grant names has the same answer, so one stands for them all.
  const [anyOther] = identities;
  const asked = context.acls.bearOn(data)
    ? [...identities]
    : distinct([...named.filter((it) => identities.has(it)), anyOther]);
  return anyOf(
    asked.map((identity) => routes.inAnyPart(identity, data, "read")),
    no(""),
  );
}

function passthrough(workspace: Thing, data: Thing, context: RuleContext): Outcome {
  const { grants, topology } = context;
  const { users, people, hasIndividuals } = audienceOf(workspace, context);
  if (people.size === 0) {
    const hasList = (): boolean =>
      [data, ...context.acls.foldersIn(data)].some((it) => context.acls.readers(it).length > 0);
    if (hasList() && anyReads(users, data, context).holds !== false) return undefined;
    const isUsable = ({ principal, isAutomatic }: Grant): boolean =>
      !isAutomatic && (principal?.kind !== "managed identity" || users.has(principal));
    return unless(
      grants.anyoneHas("read-blobs", data, isUsable),
      () => `No user or compute has a data role on ${topology.describe(data)}.`,
    );
  }
  if (decided(anyReads(people, data, context))) return undefined;
  const group = grants.holders(data, "read-blobs").find(({ kind }) => kind === "group" || kind === "principal");
  if (group && hasIndividuals)
    return { unknown: `the input does not show whether a user of the workspace is in ${group.label}` };
  const account = topology.parentOf(data);
  const wasMeantForPeople = account && grants.at(account).some(({ principal }) => principal && people.has(principal));
  const [first] = people;
  const message = `It passes the user's identity through, and no user of the workspace, such as ${first?.label}, has a data role on ${topology.describe(data)}.`;
  // Data that only jobs read is a design, unless a role on the account shows that people were meant to.
  return anyReads(users, data, context).holds && !wasMeantForPeople ? { message, severity: "info" } : message;
}

export const datastoreUnreadable: Rule = azureRule({
  id: "datastore-unreadable",
  severity: "error",
  summary: "The identity or credential that a datastore uses cannot read its container.",
  why: "The provider asks Azure to skip validation, so the datastore applies cleanly and the first read gets 403. Notebooks run as the user, whatever roles the workspace has. Owner and Contributor are not data roles.",
  fix: "Give that identity Storage Blob Data Reader or Storage Blob Data Contributor on the container. For one folder of a lake, give it an entry in the folder's access and default lists, and execute on each directory above.",
  kinds: ["datastore"],
  *check(thing, context) {
    const { datastores, access, identities } = context;
    const datastore = datastores.resolved(thing);
    const { workspace, data, credential } = datastore;
    if (credential !== "none") {
      const opens = (part: Thing): Answer => access.routes.datastoreOpens(datastore, "read", part);
      yield unless(
        anyOf([data, ...context.acls.foldersIn(data)].map(opens), opens(data)),
        (why) => `Its credential cannot read the data: ${why}.`,
      );
      return;
    }
    yield* eachOf([data], () => passthrough(workspace, data, context));
    const named = thing.serviceIdentity.known();
    if (named === "None") return;
    const candidates =
      named === "WorkspaceUserAssignedIdentity"
        ? identities.userAssigned(workspace)
        : [identities.systemAssigned(workspace)];
    const answers = candidates.map((identity) => access.routes.inAnyPart(identity, data, "read"));
    yield unless(
      anyOf(answers, answers[0] ?? no("the workspace has no such identity")),
      (why) => `The studio previews data as ${named}, but ${why}.`,
      "warning",
    );
  },
});
