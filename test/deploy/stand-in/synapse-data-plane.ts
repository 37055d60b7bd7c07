import { randomUUID } from "node:crypto";
import { Cloud } from "./cloud";
import { deployerHasPrivateRoute, rangeAdmitsCaller } from "./firewall";
import { Call, notFound, notModelled, ok, Refusal, Reply } from "./http";
import { requireActivation, SYNAPSE_WORKSPACES } from "./services/synapse";
import { Resource } from "./store";
import { listAssignments, RBAC_SCOPES, requireSynapseRole, roleAssignment, roleDefinitions } from "./synapse-access";
import { managedEndpoints } from "./synapse-endpoints";

export function synapseDataPlane(cloud: Cloud, call: Call): Reply {
  const workspace = cloud.store.named(SYNAPSE_WORKSPACES, call.host.split(".")[0]!);
  if (!workspace) throw notFound(call.host, "WorkspaceNotFound");
  requireNetworkAccess(cloud, workspace);
  requireActivation(workspace);

  const [, collection = "", name] = call.path.toLowerCase().split("/");
  const id = `${workspace.id}${call.path}`;
  requireSynapseRole(cloud, workspace, call, collection);
  switch (collection) {
    case "rbacscopes":
      return ok(RBAC_SCOPES);
    case "roledefinitions":
      return ok(roleDefinitions(call, name));
    case "roleassignments":
      if (name) return ok(roleAssignment(cloud, call, workspace, id));
      return ok(listAssignments(cloud, workspace, Object.fromEntries(call.query)));
    case "linkedservices":
      return artifact(cloud, call, id);
    case "managedvirtualnetworks":
      return managedEndpoints(cloud, call, workspace, id);
    default:
      throw notModelled(call);
  }
}

function requireNetworkAccess(cloud: Cloud, workspace: Resource): void {
  if (deployerHasPrivateRoute(cloud, workspace, "Dev")) return;
  if (workspace.properties.publicNetworkAccess === "Disabled") {
    throw new Refusal(403, "PublicNetworkAccessDenied", "The public network interface of this workspace is closed.");
  }
  const admitted = cloud.store
    .list(`${SYNAPSE_WORKSPACES}/firewallRules`, workspace.id)
    .filter((rule) => !cloud.isSettling(rule.id))
    .some(({ properties }) => rangeAdmitsCaller(cloud, properties.startIpAddress, properties.endIpAddress));
  if (!admitted) throw new Refusal(403, "ClientIpAddressNotAuthorized", `Client Ip address : ${cloud.caller.address}`);
}

function artifact(cloud: Cloud, call: Call, id: string): Reply {
  if (call.method === "PUT") return ok(cloud.store.put(id, { ...structuredClone(call.body), etag: randomUUID() }));
  if (call.method !== "DELETE") return ok(cloud.store.get(id));
  cloud.store.remove(id);
  return { status: 204 };
}
