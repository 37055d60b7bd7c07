import { randomUUID } from "node:crypto";
import { Behaviour, Behaviours } from "../behaviour";
import { Cloud } from "../cloud";
import { notFound, Refusal } from "../http";
import { sameId } from "../resource-ids";
import { Resource } from "../store";

export const LINK_SERVICES = "Microsoft.Network/privateLinkServices";

const SUB_RESOURCES: Readonly<Record<string, readonly string[]>> = {
  [LINK_SERVICES]: [""],
  "Microsoft.Sql/servers": ["sqlServer"],
  "Microsoft.Storage/storageAccounts": ["blob", "dfs", "file", "queue", "table", "web"],
  "Microsoft.KeyVault/vaults": ["vault"],
  "Microsoft.MachineLearningServices/workspaces": ["amlworkspace"],
  "Microsoft.ContainerRegistry/registries": ["registry"],
  "Microsoft.Synapse/workspaces": ["Dev", "Sql", "SqlOnDemand"],
};

/** Managed endpoints live in a subscription of Microsoft's. */
export const MANAGED_ENDPOINTS =
  "/subscriptions/99999999-9999-9999-9999-999999999999/resourceGroups/managed/providers/Microsoft.Network/privateEndpoints";

export function connectionsOf(cloud: Cloud, target: Resource): Resource[] {
  return cloud.store.list(`${target.type}/privateEndpointConnections`, target.id);
}

export function listConnections(target: Resource, cloud: Cloud): void {
  target.properties.privateEndpointConnections = structuredClone(connectionsOf(cloud, target));
  target.properties.privateEndpointConnections.forEach(hideSubResource);
}

/** The stand-in keeps it beside the connection. Azure does not say which part of the target a connection is for. */
function hideSubResource(connection: Resource): void {
  delete connection.subResource;
}

export function requireTarget(cloud: Cloud, targetId: string, subResource: string): Resource {
  const target = cloud.store.get(targetId);
  if (SUB_RESOURCES[target.type]?.some((known) => sameId(known, subResource)) === false) {
    throw new Refusal(400, "PrivateEndpointInvalidGroupId", `${target.type} has no sub-resource '${subResource}'.`);
  }
  return target;
}

/** The target names each connection, so a caller cannot know the name in advance. */
export function connect(cloud: Cloud, target: Resource, endpointId: string, subResource: string, status: string): void {
  // Storage alone has this field in the singular.
  const actions = target.type === "Microsoft.Storage/storageAccounts" ? "actionRequired" : "actionsRequired";
  cloud.store.put(`${target.id}/privateEndpointConnections/${target.name}.${randomUUID()}`, {
    subResource,
    properties: {
      provisioningState: "Succeeded",
      privateEndpoint: { id: endpointId },
      privateLinkServiceConnectionState: { status, description: "", [actions]: "None" },
    },
  });
}

export function connectionsFrom(cloud: Cloud, endpointId: string): Resource[] {
  return cloud.store.list().filter(({ properties }) => sameId(properties.privateEndpoint?.id, endpointId));
}

export function disconnect(cloud: Cloud, endpointId: string): void {
  connectionsFrom(cloud, endpointId).forEach(({ id }) => cloud.store.remove(id));
}

const connection: Behaviour = {
  writeStatus: 200,
  write(resource, { previous }) {
    if (!previous) throw notFound(resource.id, "PrivateEndpointConnectionNotFound");
    const before = previous.properties.privateLinkServiceConnectionState;
    const state = resource.properties.privateLinkServiceConnectionState;
    // Recorded for storage, and assumed for the rest.
    if (state.status === "Approved" && before.status !== "Pending") {
      const message = "Values for request parameters are invalid: privateLinkServiceConnectionState.status.";
      throw new Refusal(400, "InvalidValuesForRequestParameters", message);
    }
    resource.subResource = previous.subResource;
    resource.properties = { ...previous.properties, privateLinkServiceConnectionState: { ...before, ...state } };
  },
  read: hideSubResource,
};

export const connections: Behaviours = {
  ...Object.fromEntries(Object.keys(SUB_RESOURCES).map((type) => [`${type}/privateEndpointConnections`, connection])),
  [LINK_SERVICES]: { read: listConnections },
};
