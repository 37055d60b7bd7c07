import { Cloud } from "./cloud";
import { Call, Json, Refusal } from "./http";
import { isResourceId, isWithin, ML_WORKSPACES, nameOf, typeOf } from "./resource-ids";
import { definition, grantsIn } from "./services/roles";
import { DEPLOYER } from "./sign-in";

/** The actions of the built-in roles that a pipeline or a data scientist holds, from Microsoft's list of them. */
const BUILT_IN: Record<string, { actions: string[]; notActions?: string[] }> = {
  Owner: { actions: ["*"] },
  Reader: { actions: ["*/read"] },
  Contributor: { actions: ["*"], notActions: ["Microsoft.Authorization/*/write", "Microsoft.Authorization/*/delete"] },
  "AzureML Data Scientist": {
    actions: ["read", "*/read", "*/action", "*/delete", "*/write"].map((it) => `${ML_WORKSPACES}/${it}`),
    notActions: ["delete", "write", "computes/*write", "computes/*delete", "listKeys/action"].map(
      (it) => `${ML_WORKSPACES}/${it}`,
    ),
  },
  "Locks Contributor": { actions: ["Microsoft.Authorization/locks/*"] },
  "Role Based Access Control Administrator": { actions: ["Microsoft.Authorization/roleAssignments/*", "*/read"] },
  "Key Vault Purge Operator": { actions: ["Microsoft.KeyVault/locations/deletedVaults/*"] },
};

function operationOf({ method, path }: Call): string {
  if (method === "POST") return `${typeOf(path.slice(0, path.lastIndexOf("/")))}/${nameOf(path)}/action`;
  return `${typeOf(path)}/${{ GET: "read", DELETE: "delete" }[method] ?? "write"}`;
}

export function mayDo(cloud: Cloud, operation: string, path: string): boolean {
  const matches = (pattern: string) =>
    new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", ".*")}$`, "i").test(operation);
  const allows = ({ actions, notActions = [] }: Json) => actions.some(matches) && !notActions?.some(matches);
  return (
    cloud.caller.objectId === DEPLOYER.objectId ||
    grantsIn(cloud)
      .filter(({ principalId, scope }) => principalId === cloud.caller.objectId && isWithin(path, scope))
      .flatMap(({ role, scope }) => BUILT_IN[role] ?? definition(cloud, scope, role).properties.permissions ?? [])
      .some(allows)
  );
}

/** Conditions on assignments, and rights on the other resources that a request names, are not checked. */
export function requireManagementRole(cloud: Cloud, call: Call): void {
  const isInGroup = /^\/subscriptions\/[^/]+\/resourceGroups\/[^/]/i.test(call.path);
  // Outside a group these are lists, which Azure narrows to what the caller may see, and the states of operations.
  if (call.method === "GET" && !isInGroup) return;
  if (call.method === "POST" && isResourceId(call.path)) return;
  if (/checkNameAvailability$/i.test(call.path) || mayDo(cloud, operationOf(call), call.path)) return;
  const message = `The client '${cloud.caller.objectId}' does not have authorization to perform action '${operationOf(call)}'.`;
  throw new Refusal(403, "AuthorizationFailed", message);
}
