import { Cloud } from "./cloud";
import { Call, Json, Refusal } from "./http";
import { isWithin, sameId } from "./resource-ids";
import { SYNAPSE_WORKSPACES } from "./services/synapse";
import { SYNAPSE_ROLES } from "./services/synapse-roles";
import { Resource } from "./store";

const ADMINISTRATOR = "Synapse Administrator";
const LINKS_DATA = [ADMINISTRATOR, "Synapse Linked Data Manager"];

/** The roles that may write each collection, from Microsoft's table of Synapse roles. */
const WRITERS: Record<string, readonly string[]> = {
  roleassignments: [ADMINISTRATOR],
  managedvirtualnetworks: LINKS_DATA,
  linkedservices: [
    ...LINKS_DATA,
    "Apache Spark Administrator",
    "Synapse SQL Administrator",
    "Synapse Contributor",
    "Synapse Artifact Publisher",
  ],
};

const ITEMS = ["bigDataPool", "scopePool", "integrationRuntime", "credential", "linkedService"];
export const RBAC_SCOPES = ["", ...ITEMS.map((item) => `/${item}s/{${item}Name}`)].map(
  (path) => `workspaces/{workspaceName}${path}`,
);

function assignmentsOf(cloud: Cloud, workspace: Resource): Resource[] {
  return cloud.store.list(`${SYNAPSE_WORKSPACES}/roleAssignments`, workspace.id);
}

/** The deployer is an Azure Owner, which by field reports does not even let them list Synapse's roles. */
export function requireSynapseRole(cloud: Cloud, workspace: Resource, call: Call, collection: string): void {
  const held = assignmentsOf(cloud, workspace).filter((it) => sameId(it.properties.principalId, cloud.caller.objectId));
  const mayWrite = ({ roleName, properties }: Resource) =>
    properties.scope === `workspaces/${workspace.name}` && WRITERS[collection]?.includes(roleName);
  if (call.method === "GET" ? held.length > 0 : held.some(mayWrite)) return;
  const message = `The principal '${cloud.caller.objectId}' does not have the required Synapse RBAC permission.`;
  throw new Refusal(403, "Unauthorized", message);
}

export function roleDefinitions(call: Call, id: string | undefined): Json {
  if (id) return SYNAPSE_ROLES.find((role) => role.id === id);
  const onPool = call.query.get("scope")?.includes("/bigDataPools/");
  return SYNAPSE_ROLES.filter((role) => role.onPool || !onPool);
}

/** Each filter is optional. A scope's list also has what it inherits from the workspace. */
export function listAssignments(cloud: Cloud, workspace: Resource, { roleId, principalId, scope }: Json): Json {
  const value = assignmentsOf(cloud, workspace)
    .map((assignment) => assignment.properties)
    .filter((found) => !roleId || found.roleDefinitionId === roleId)
    .filter((found) => !principalId || sameId(found.principalId, principalId))
    .filter((found) => !scope || isWithin(scope, found.scope));
  return { count: value.length, value };
}

export function roleAssignment(cloud: Cloud, call: Call, workspace: Resource, id: string): Json {
  if (call.method === "DELETE") return void cloud.store.remove(id);
  if (call.method !== "PUT") return cloud.store.get(id, "RoleAssignmentNotFound").properties;

  const { roleId, principalId, principalType = "User", scope } = call.body;
  cloud.store.get(scope.replace(`workspaces/${workspace.name}`, workspace.id));
  if (listAssignments(cloud, workspace, call.body).value.some((found: Json) => found.scope === scope)) {
    throw new Refusal(409, "RoleAssignmentAlreadyExists", "The role assignment already exists.");
  }
  const assignment = cloud.store.put(id);
  assignment.properties = { id: assignment.name, roleDefinitionId: roleId, principalId, principalType, scope };
  assignment.roleName = SYNAPSE_ROLES.find((role) => role.id === roleId)?.name;
  return assignment.properties;
}
