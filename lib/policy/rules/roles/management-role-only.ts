import { AzureRole } from "../../../azure/roles";
import { anyOf, no } from "../../answer";
import { Undecided } from "../../errors";
import { azureRule, perCheck, type Rule, unless } from "../../rule";
import type { Thing } from "../../things/thing";

const MANAGEMENT_ROLES: readonly string[] = [AzureRole.READER, AzureRole.CONTRIBUTOR, AzureRole.OWNER];

const codeRunners = perCheck(({ computes }) => computes.users(computes.all));

export const managementRoleOnly: Rule = azureRule({
  id: "management-role-only",
  severity: "warning",
  summary: "Someone who runs code has Reader, Contributor or Owner on a storage account, and no data role in it.",
  why: "Those roles manage the account and do not open its data, so reads as that identity get 403.",
  fix: "Add Storage Blob Data Reader or Storage Blob Data Contributor on the container.",
  kinds: ["storage account"],
  *check(account, context) {
    const { grants, topology, datastores, access, identities } = context;
    const parts = [account, ...topology.children(account, "container"), ...topology.children(account, "file share")];
    const hasCredential = (data: Thing): boolean =>
      access.routes.stored(data).length > 0 || datastores.on(data).some(({ credential }) => credential !== "none");
    const managers = grants.at(account).filter(({ role, doubt }) => !doubt && MANAGEMENT_ROLES.includes(role.name));
    if (managers.length === 0 || parts.some(hasCredential)) return;
    const withData = new Set(
      parts
        .flatMap((part) => [...grants.on(part, "read-blobs"), ...grants.on(part, "read-files")])
        .map(({ principal }) => principal),
    );
    const withLists = parts.filter((part) => context.acls.bearOn(part));
    for (const { principal, role } of managers) {
      if (principal === undefined || principal.kind === "deployer" || !codeRunners(context).has(principal)) continue;
      if (identities.withGroups(principal).some((holder) => withData.has(holder))) continue;
      if (withData.has(undefined))
        throw new Undecided("the input does not show who one of the data roles in it is for");
      const reads = anyOf(
        [account, ...withLists].map((part) => access.routes.inAnyPart(principal, part, "read")),
        no(""),
      );
      yield unless(reads, () => `${role.name} is all that ${principal.label} has on it.`);
    }
  },
});
