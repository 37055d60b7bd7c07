import { randomBytes, randomUUID } from "node:crypto";
import { Behaviours } from "../behaviour";
import { Cloud } from "../cloud";
import { Refusal } from "../http";
import { ML_WORKSPACES, parentOf, resourceGroupOf } from "../resource-ids";
import { Resource } from "../store";
import { listConnections } from "./connections";
import { actingPrincipal } from "./identities";
import { requireKeyAccess } from "./key-vault";
import { inAzuresCase, listOutboundRules, provisionManagedNetwork, refuseIfBusy } from "./managed-network";
import { putBuiltInDatastores } from "./ml-datastores";
import { grantByService, grantsIn, holdsRole } from "./roles";

/** What public templates declare for a workspace's default storage, to keep Azure's rule from showing as a change. */
const STUDIO_CORS_RULE = {
  allowedOrigins: ["mlworkspace.azure.ai", "ml.azure.com", "*.ml.azure.com", "ai.azure.com", "*.ai.azure.com"].map(
    (host) => `https://${host}`,
  ),
  allowedMethods: ["GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH"],
  allowedHeaders: ["*"],
  exposedHeaders: ["*"],
  maxAgeInSeconds: 1800,
};

function checkNewWorkspace(cloud: Cloud, workspace: Resource): void {
  const { storageAccount, keyVault, applicationInsights, primaryUserAssignedIdentity, encryption } =
    workspace.properties;
  if (cloud.softDeleted.has(workspace.id)) {
    throw new Refusal(400, "SoftDeletedWorkspaceExists", "Soft-deleted workspace exists. Please purge or recover it.");
  }
  [keyVault, applicationInsights].forEach((id) => cloud.store.get(id));
  const account = cloud.store.get(storageAccount);
  if (account.properties.isHnsEnabled || account.sku.tier === "Premium") {
    throw new Refusal(400, "InvalidDefaultStorage", "Cannot use storage with HNS enabled, or premium storage.");
  }
  const principalId = actingPrincipal(cloud, workspace, primaryUserAssignedIdentity);
  for (const id of primaryUserAssignedIdentity ? [storageAccount, keyVault] : []) {
    if (!holdsRole(cloud, principalId, id, ["Owner", "Contributor", "Azure AI Administrator"])) {
      throw new Refusal(400, "IdentityLacksPermission", `The user-assigned identity has no permission on '${id}'.`);
    }
  }
  if (encryption?.status === "Enabled") {
    const identity = encryption.identity?.userAssignedIdentity;
    // Without an identity of its own choosing, the service reaches the key as a first-party application.
    if (identity)
      requireKeyAccess(cloud, encryption.keyVaultProperties.keyIdentifier, actingPrincipal(cloud, workspace, identity));
  }
}

/** Azure does this at the first image build. The stand-in does it at once, so that the next plan shows the effect. */
function attachRegistry(cloud: Cloud, { id, location }: Resource): string {
  const registry = `${resourceGroupOf(id)}/providers/Microsoft.ContainerRegistry/registries/${randomBytes(16).toString("hex")}`;
  return cloud.store.put(registry, { location, sku: { name: "Basic", tier: "Basic" } }).id;
}

function removeOwnGrants(cloud: Cloud, { identity }: Resource): void {
  grantsIn(cloud)
    .filter(({ principalId }) => principalId === identity?.principalId)
    .forEach(({ id }) => cloud.store.remove(id));
}

const ISOLATION_MODES = ["Disabled", "AllowInternetOutbound", "AllowOnlyApprovedOutbound"];

export const machineLearning: Behaviours = {
  [ML_WORKSPACES]: {
    write(workspace, { cloud, previous }) {
      if (!previous) checkNewWorkspace(cloud, workspace);
      refuseIfBusy(cloud, workspace.id);
      const { properties } = workspace;
      const [from = 0, to = 0] = [previous, workspace].map((it) =>
        ISOLATION_MODES.indexOf(it?.properties.managedNetwork?.isolationMode ?? "Disabled"),
      );
      // Microsoft documents the rule, and not the error.
      if (to < from)
        throw new Refusal(400, "ValidationError", "The isolation mode of a managed network cannot be relaxed.");
      properties.workspaceId = previous?.properties.workspaceId ?? randomUUID();
      properties.discoveryUrl = `https://${workspace.location}.api.azureml.ms/discovery`;
      properties.containerRegistry ||= previous?.properties.containerRegistry ?? attachRegistry(cloud, workspace);
      properties.publicNetworkAccess ??= "Enabled";
      properties.systemDatastoresAuthMode ??= previous?.properties.systemDatastoresAuthMode ?? "AccessKey";
      properties.managedNetwork = {
        isolationMode: "Disabled",
        ...properties.managedNetwork,
        networkId: properties.workspaceId,
        // They are resources of their own here, and are listed on a read.
        outboundRules: undefined,
        status: previous?.properties.managedNetwork.status,
      };
      putBuiltInDatastores(cloud, workspace);
    },
    created({ id, identity, properties }, { cloud }) {
      const blobService = cloud.store.get(`${properties.storageAccount}/blobServices/default`).properties;
      blobService.cors = { corsRules: [...(blobService.cors?.corsRules ?? []), STUDIO_CORS_RULE] };
      if (!identity?.principalId) return;
      grantByService(cloud, properties.storageAccount, "Storage Blob Data Contributor", identity.principalId);
      grantByService(cloud, properties.keyVault, "Key Vault Administrator", identity.principalId);
      grantByService(cloud, resourceGroupOf(id), "Azure AI Administrator", identity.principalId);
    },
    read(workspace, cloud) {
      listConnections(workspace, cloud);
      listOutboundRules(workspace, cloud);
      const { properties } = workspace;
      properties.keyVault = inAzuresCase(properties.keyVault);
      properties.applicationInsights = inAzuresCase(properties.applicationInsights);
    },
    remove(workspace, { cloud, call }) {
      if (call.query.get("forceToPurge") !== "true") cloud.softDeleted.set(workspace.id, [workspace]);
      removeOwnGrants(cloud, workspace);
    },
    actions: { "POST provisionmanagednetwork": provisionManagedNetwork },
  },
  [`${ML_WORKSPACES}/computes`]: {
    write({ properties }, { cloud }) {
      if (properties.computeType === "SynapseSpark") cloud.store.get(properties.resourceId);
      if (properties.computeType === "AmlCompute") properties.properties.remoteLoginPortPublicAccess ??= "NotSpecified";
    },
    created({ id, identity, properties }, { cloud }) {
      const { containerRegistry } = cloud.store.get(parentOf(id)).properties;
      if (properties.computeType === "AmlCompute" && identity?.principalId)
        grantByService(cloud, containerRegistry, "AcrPull", identity.principalId);
    },
    read({ properties }) {
      if (properties.computeType === "AmlCompute")
        properties.properties.vmSize = properties.properties.vmSize.toUpperCase();
    },
    remove: (compute, { cloud }) => removeOwnGrants(cloud, compute),
  },
  [`${ML_WORKSPACES}/linkedServices`]: {
    writeStatus: 200,
    write({ properties }, { cloud }) {
      cloud.store.get(properties.linkedServiceResourceId);
    },
    // No recording shows this type, but the service changes the case of the other ids that it holds.
    read({ properties }) {
      properties.linkedServiceResourceId = properties.linkedServiceResourceId.toLowerCase();
    },
  },
};
