import { randomUUID } from "node:crypto";
import { Behaviours } from "../behaviour";
import { Cloud } from "../cloud";
import { Refusal } from "../http";
import { parentOf } from "../resource-ids";
import { Resource } from "../store";
import { listConnections } from "./connections";
import { requireFreeName } from "./global-names";
import { actingPrincipal } from "./identities";
import { requireKeyAccess } from "./key-vault";
import { holdsRole } from "./roles";
import { STORAGE_ACCOUNTS } from "./storage";
import { requireRegistration } from "./subscription";
import { SYNAPSE_ADMINISTRATOR_ID } from "./synapse-roles";

export const SYNAPSE_WORKSPACES = "Microsoft.Synapse/workspaces";
export const SYNAPSE_SUFFIX = "dev.azuresynapse.net";

export function requireActivation({ properties }: Resource): void {
  if (properties.encryption?.cmk?.status === "AwaitingUserAction") {
    throw new Refusal(400, "WorkspaceActivationRequired", "The workspace needs to be activated through its key.");
  }
}

/** A system identity can be given the key only afterwards, so its workspace waits to be activated. */
function keyStatus(cloud: Cloud, workspace: Resource): string {
  const { key, kekIdentity } = workspace.properties.encryption.cmk;
  if (!kekIdentity?.userAssignedIdentity) return "AwaitingUserAction";
  requireKeyAccess(cloud, key.keyVaultUrl, actingPrincipal(cloud, workspace, kekIdentity.userAssignedIdentity));
  return "Consistent";
}

function primaryFilesystem(cloud: Cloud, { properties }: Resource): Resource {
  const { accountUrl, filesystem } = properties.defaultDataLakeStorage;
  const account = cloud.store.named(STORAGE_ACCOUNTS, new URL(accountUrl).hostname.split(".")[0]!);
  if (!account?.properties.isHnsEnabled) {
    throw new Refusal(
      400,
      "InvalidDefaultDataLakeStorage",
      `${accountUrl} is not an account with a hierarchical namespace.`,
    );
  }
  return cloud.store.get(`${account.id}/blobServices/default/containers/${filesystem}`);
}

function checkPool(cloud: Cloud, workspace: Resource, { properties }: Resource): void {
  const {
    autoScale,
    nodeCount,
    dynamicExecutorAllocation: executors,
    libraryRequirements,
    customLibraries,
  } = properties;
  const nodes = autoScale?.enabled ? autoScale.maxNodeCount : nodeCount;
  if (executors?.enabled && !(executors.minExecutors >= 1 && executors.maxExecutors < nodes)) {
    throw new Refusal(400, "DynamicExecutorAllocationNotValid", `Executors must be from 1 to ${nodes - 1}.`);
  }
  const writers = ["Storage Blob Data Contributor", "Storage Blob Data Owner"];
  if (
    (libraryRequirements?.content || customLibraries?.length) &&
    !holdsRole(cloud, workspace.identity.principalId, primaryFilesystem(cloud, workspace).id, writers)
  ) {
    throw new Refusal(
      400,
      "LibraryManagementFailed",
      "The job that installs libraries cannot write to the primary filesystem.",
    );
  }
}

export const synapse: Behaviours = {
  [SYNAPSE_WORKSPACES]: {
    write(workspace, { cloud, call, previous }) {
      const { id, name, properties } = workspace;
      requireRegistration(cloud, id, "Microsoft.Sql");
      requireFreeName(cloud, workspace, "WorkspaceNameUnavailable");
      if (!previous) primaryFilesystem(cloud, workspace);
      if (
        previous?.properties.azureADOnlyAuthentication &&
        "sqlAdministratorLoginPassword" in (call.body.properties ?? {})
      ) {
        throw new Refusal(
          400,
          "AadOnlyAuthenticationIsEnabled",
          "The SQL password cannot be set while only Entra sign-in is on.",
        );
      }
      properties.sqlAdministratorLogin ||= "sqladminuser";
      properties.publicNetworkAccess ||= "Enabled";
      properties.managedResourceGroupName ||= `synapseworkspace-managedrg-${randomUUID()}`;
      properties.connectivityEndpoints = {
        dev: `https://${name}.${SYNAPSE_SUFFIX}`,
        sql: `${name}.sql.azuresynapse.net`,
      };
      if (properties.encryption?.cmk) {
        properties.encryption.cmk.status = previous?.properties.encryption?.cmk?.status ?? keyStatus(cloud, workspace);
      }
    },
    created({ id, name, properties }, { cloud }) {
      cloud.store.put(`${id}/managedIdentitySqlControlSettings/default`);
      const creator = cloud.store.put(`${id}/roleAssignments/${randomUUID()}`, { roleName: "Synapse Administrator" });
      creator.properties = {
        id: creator.name,
        roleDefinitionId: SYNAPSE_ADMINISTRATOR_ID,
        principalId: properties.cspWorkspaceAdminProperties?.initialWorkspaceAdminObjectId ?? cloud.caller.objectId,
        principalType: "ServicePrincipal",
        scope: `workspaces/${name}`,
      };
    },
    read(workspace, cloud) {
      delete workspace.properties.sqlAdministratorLoginPassword;
      listConnections(workspace, cloud);
    },
  },
  [`${SYNAPSE_WORKSPACES}/keys`]: {
    writeStatus: 200,
    write({ id, properties }, { cloud }) {
      if (!properties.isActiveCMK) return;
      const workspace = cloud.store.get(parentOf(id));
      const { cmk } = workspace.properties.encryption;
      requireKeyAccess(
        cloud,
        properties.keyVaultUrl,
        actingPrincipal(cloud, workspace, cmk.kekIdentity?.userAssignedIdentity),
      );
      cmk.status = "Consistent";
    },
  },
  [`${SYNAPSE_WORKSPACES}/administrators`]: {
    write: ({ id }, { cloud }) => requireActivation(cloud.store.get(parentOf(id))),
  },
  [`${SYNAPSE_WORKSPACES}/firewallRules`]: {
    write({ id }, { cloud }) {
      if (cloud.store.get(parentOf(id)).properties.publicNetworkAccess === "Disabled") {
        throw new Refusal(400, "PublicNetworkAccessDenied", "Firewall rules cannot be set while public access is off.");
      }
      cloud.settle(id, cloud.delays.firewallRule);
    },
  },
  [`${SYNAPSE_WORKSPACES}/bigDataPools`]: {
    write(pool, { cloud }) {
      const workspace = cloud.store.get(parentOf(pool.id));
      requireActivation(workspace);
      checkPool(cloud, workspace, pool);
    },
  },
};
