import { randomUUID } from "node:crypto";
import { AZURE_ROLE_IDS } from "../../../../lib/azure/roles";
import { Behaviours, Route } from "../behaviour";
import { Cloud } from "../cloud";
import { Json, notFound, Refusal } from "../http";
import { isWithin, nameOf, parentOf, sameId, subscriptionOf } from "../resource-ids";
import { DEPLOYER } from "../sign-in";

const ASSIGNMENTS = "Microsoft.Authorization/roleAssignments";
const DEFINITIONS = "Microsoft.Authorization/roleDefinitions";
const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

const ROLE_IDS: Readonly<Record<string, string>> = {
  ...AZURE_ROLE_IDS,
  "Key Vault Reader": "21090545-7ca7-4776-b22c-e363652d74d2",
  "Storage Account Contributor": "17d1049b-9a84-46fb-8f53-869881c3d3ab",
};

export interface Grant {
  readonly id: string;
  readonly scope: string;
  readonly role: string;
  readonly principalId: string;
}

/** Built-in and custom roles, by name. */
function roleIds(cloud: Cloud): Readonly<Record<string, string>> {
  const custom = cloud.store.list(DEFINITIONS).map(({ name, properties }) => [properties.roleName, name]);
  return custom.length === 0 ? ROLE_IDS : { ...ROLE_IDS, ...Object.fromEntries(custom) };
}

function roleName(cloud: Cloud, definitionId: string): string {
  const found = Object.entries(roleIds(cloud)).find(([, id]) => sameId(id, nameOf(definitionId)));
  if (!found) throw notFound(definitionId, "RoleDefinitionDoesNotExist");
  return found[0];
}

export function definition(cloud: Cloud, scope: string, role: string): Json {
  const name = roleIds(cloud)[role];
  const id = `${subscriptionOf(scope)}/providers/${DEFINITIONS}/${name}`;
  return cloud.store.find(id) ?? { id, name, type: DEFINITIONS, properties: { roleName: role, type: "BuiltInRole" } };
}

export function grantsIn(cloud: Cloud): Grant[] {
  return cloud.store.list(ASSIGNMENTS).map(({ id, properties: { scope, roleDefinitionId, principalId } }) => ({
    id,
    scope,
    role: roleName(cloud, roleDefinitionId),
    principalId,
  }));
}

/** Whether the principal has had one of the roles, at or above the resource, for long enough to use it. */
export function holdsRole(cloud: Cloud, principalId: string, resourceId: string, accepted: readonly string[]): boolean {
  return grantsIn(cloud).some(
    (grant) =>
      sameId(grant.principalId, principalId) &&
      accepted.includes(grant.role) &&
      isWithin(resourceId, grant.scope) &&
      !cloud.isSettling(grant.id),
  );
}

/** A role that a service gives its own identity. */
export function grantByService(cloud: Cloud, scope: string, role: string, principalId: string): void {
  cloud.store.put(`${scope}/providers/${ASSIGNMENTS}/${randomUUID()}`, {
    properties: {
      scope,
      principalId,
      principalType: "ServicePrincipal",
      roleDefinitionId: definition(cloud, scope, role).id,
    },
  });
}

function isServicePrincipal(cloud: Cloud, id: string): boolean {
  return (
    id === DEPLOYER.objectId ||
    cloud.directory.has(`servicePrincipals/${id}`) ||
    cloud.store
      .list()
      .some(
        ({ identity, type, properties }) =>
          (type.endsWith("/userAssignedIdentities") ? properties : identity)?.principalId === id,
      )
  );
}

function checkPrincipal(cloud: Cloud, { principalId, principalType }: Json): void {
  if (!GUID.test(principalId)) throw new Refusal(400, "InvalidPrincipalId", `'${principalId}' is not a GUID.`);
  if (cloud.directory.has(`applications/${principalId}`)) {
    throw new Refusal(400, "PrincipalTypeNotSupported", "Principals of type Application cannot hold a role.");
  }
  if (principalType !== "ServicePrincipal" && isServicePrincipal(cloud, principalId)) {
    throw new Refusal(400, "UnmatchedPrincipalType", `'${principalId}' is a ServicePrincipal, not a ${principalType}.`);
  }
}

export const roles: Behaviours = {
  [DEFINITIONS]: {
    writeStatus: 201,
    write({ properties }) {
      const now = new Date().toISOString();
      Object.assign(properties, { createdOn: now, updatedOn: now });
    },
  },
  [ASSIGNMENTS]: {
    writeStatus: 201,
    write({ id, properties }, { cloud }) {
      const scope = parentOf(id);
      const role = roleName(cloud, properties.roleDefinitionId);
      properties.principalType ??= isServicePrincipal(cloud, properties.principalId) ? "ServicePrincipal" : "User";
      checkPrincipal(cloud, properties);
      const duplicate = grantsIn(cloud).some(
        (grant) =>
          grant.id !== id &&
          sameId(grant.scope, scope) &&
          grant.role === role &&
          sameId(grant.principalId, properties.principalId),
      );
      if (duplicate) throw new Refusal(409, "RoleAssignmentExists", "The role assignment already exists.");
      // Azure answers in its own spelling, which is a lasting diff for a configuration that uses another.
      const now = new Date().toISOString();
      delete properties.provisioningState;
      Object.assign(
        properties,
        {
          condition: null,
          conditionVersion: null,
          description: null,
          delegatedManagedIdentityResourceId: null,
          ...properties,
        },
        {
          createdOn: now,
          updatedOn: now,
          createdBy: cloud.caller.objectId,
          updatedBy: cloud.caller.objectId,
          scope,
          roleDefinitionId: definition(cloud, scope, role).id,
          principalId: properties.principalId.toLowerCase(),
        },
      );
    },
    created: ({ id }, { cloud }) => cloud.settle(id, cloud.delays.role),
  },
};

/** Without `atScope()`, the list has what lies below the scope too. */
function listAssignments(cloud: Cloud, scope: string, filter: string | null): Json[] {
  let found = cloud.store
    .list(ASSIGNMENTS)
    .filter(({ properties }) => isWithin(scope, properties.scope) || isWithin(properties.scope, scope));
  for (const term of filter?.split(/\s+and\s+/i) ?? []) {
    const principalId = /^(?:principalId eq |assignedTo\()'([^']+)'\)?$/i.exec(term)?.[1];
    if (!principalId && !sameId(term, "atScope()"))
      throw new Refusal(400, "UnsupportedQuery", `The filter '${filter}' is not supported.`);
    found = found.filter(({ properties }) =>
      principalId ? sameId(properties.principalId, principalId) : isWithin(scope, properties.scope),
    );
  }
  return found;
}

export const roleRoutes: Route[] = [
  [
    /^GET (.*)\/providers\/Microsoft.Authorization\/roleAssignments$/i,
    ({ cloud, call }, scope) => ({ value: listAssignments(cloud, scope, call.query.get("$filter")) }),
  ],
  [
    /^GET (.*)\/providers\/Microsoft.Authorization\/roleDefinitions$/i,
    ({ cloud, call }, scope) => {
      const wanted = /roleName eq '(.*)'/.exec(call.query.get("$filter") ?? "")?.[1];
      const found = Object.keys(roleIds(cloud)).filter((role) => !wanted || sameId(role, wanted));
      return { value: found.map((role) => definition(cloud, scope, role)) };
    },
  ],
  [
    /^GET (.*)\/providers\/Microsoft.Authorization\/roleDefinitions\/([^/]+)$/i,
    ({ cloud }, scope, id) => definition(cloud, scope, roleName(cloud, id)),
  ],
];
