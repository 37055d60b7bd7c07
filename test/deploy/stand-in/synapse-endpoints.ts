import { Cloud } from "./cloud";
import { Call, Json, ok, Refusal, Reply } from "./http";
import { isResourceId, nameOf } from "./resource-ids";
import {
  connect,
  connectionsFrom,
  disconnect,
  LINK_SERVICES,
  MANAGED_ENDPOINTS,
  requireTarget,
} from "./services/connections";
import { SYNAPSE_WORKSPACES } from "./services/synapse";
import { Resource, toResource } from "./store";

const TYPE = `${SYNAPSE_WORKSPACES}/managedVirtualNetworks/managedPrivateEndpoints`;

export function managedEndpoints(cloud: Cloud, call: Call, workspace: Resource, id: string): Reply {
  if (workspace.properties.managedVirtualNetwork !== "default") {
    throw new Refusal(400, "ManagedVNetNotEnabled", "The workspace has no managed virtual network.");
  }
  const view = (endpoint: Resource) => withState(cloud, workspace, endpoint);
  if (!isResourceId(id)) return ok({ value: [...reserved(workspace, id), ...cloud.store.list(TYPE, id).map(view)] });
  if (call.method === "DELETE") {
    disconnect(cloud, privateEndpointId(workspace, id));
    cloud.store.remove(id);
    return { status: 204 };
  }
  if (call.method === "PUT") create(cloud, workspace, id, call.body.properties);
  return ok(view(cloud.store.get(id)));
}

function privateEndpointId(workspace: Resource, id: string): string {
  return `${MANAGED_ENDPOINTS}/${workspace.name}.${nameOf(id)}`;
}

/** The connection shows once the endpoint is provisioned. A stranger's, under a similar name, is there before it. */
function create(cloud: Cloud, workspace: Resource, id: string, { privateLinkResourceId, groupId, fqdns }: Json): void {
  const target = requireTarget(cloud, privateLinkResourceId, groupId);
  if (target.type === LINK_SERVICES && !fqdns?.length) {
    throw new Refusal(
      400,
      "UnknownError",
      "FQDN needs to be specified for the private endpoint targeting Private Link Service.",
    );
  }
  const properties = { privateLinkResourceId, groupId, isReserved: false, fqdns: fqdns ?? [], isCompliant: false };
  cloud.store.put(id, { properties });
  connect(cloud, target, `${MANAGED_ENDPOINTS}/stranger.${nameOf(id)}-2`, groupId, "Pending");
  cloud.settle(id, cloud.delays.connection, () => {
    if (cloud.store.find(id)) connect(cloud, target, privateEndpointId(workspace, id), groupId, "Pending");
  });
}

function withState(cloud: Cloud, workspace: Resource, endpoint: Resource): Resource {
  const [connection] = connectionsFrom(cloud, privateEndpointId(workspace, endpoint.id));
  const { status = "Disconnected", description = "" } = connection?.properties.privateLinkServiceConnectionState ?? {};
  const state = cloud.isSettling(endpoint.id)
    ? { provisioningState: "Provisioning", connectionState: {} }
    : { provisioningState: "Succeeded", connectionState: { status, description, actionsRequired: "" } };
  return { ...endpoint, properties: { ...endpoint.properties, ...state } };
}

/** The two that Synapse makes to its own SQL endpoints. */
function reserved({ id, name }: Resource, collection: string): Resource[] {
  return ["sql", "sqlOnDemand"].map((groupId) =>
    toResource(`${collection}/synapse-ws-${groupId}--${name}`, {
      properties: {
        privateLinkResourceId: id,
        groupId,
        provisioningState: "Succeeded",
        connectionState: { status: "Approved", description: "Approved by Synapse", actionsRequired: "" },
        isReserved: true,
        fqdns: [`${name}${groupId === "sql" ? "" : "-ondemand"}.sql.azuresynapse.net`],
        isCompliant: false,
      },
    }),
  );
}
