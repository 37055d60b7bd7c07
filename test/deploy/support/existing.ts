import { randomUUID } from "node:crypto";
import { AZURE_ROLE_IDS, AzureRole } from "../../../lib/azure/roles";
import { DEPLOYER, Json, StandIn, SUBSCRIPTION_ID, TENANT_ID } from "../stand-in";

const LOCATION = "westeurope";

/** Resources that someone else made, in one resource group. Each method returns the new resource's id. */
export class Existing {
  readonly groupId: string;

  constructor(
    private readonly azure: StandIn,
    group: string,
    private readonly subscriptionId = SUBSCRIPTION_ID,
  ) {
    this.groupId = `/subscriptions/${subscriptionId}/resourceGroups/${group}`;
    azure.outOfBand("PUT", this.groupId, { location: LOCATION });
  }

  put(path: string, body: Json = {}): string {
    this.register(path.split("/")[0]!);
    return this.azure.outOfBand("PUT", `${this.groupId}/providers/${path}`, { location: LOCATION, ...body }).id;
  }

  /** With one container, `data`. */
  account(name: string, properties: Json = {}): string {
    const path = `Microsoft.Storage/storageAccounts/${name}`;
    const id = this.put(path, { kind: "StorageV2", sku: { name: "Standard_LRS" }, properties });
    this.put(`${path}/blobServices/default/containers/data`);
    return id;
  }

  vault(name: string, properties: Json = {}): string {
    return this.put(`Microsoft.KeyVault/vaults/${name}`, {
      properties: {
        tenantId: TENANT_ID,
        sku: { family: "A", name: "standard" },
        enableRbacAuthorization: true,
        ...properties,
      },
    });
  }

  mlWorkspace(name: string, properties: Json): string {
    return this.put(`Microsoft.MachineLearningServices/workspaces/${name}`, {
      identity: { type: "SystemAssigned" },
      properties,
    });
  }

  synapse(name: string, lake: string, { admitDeployer = false, ...properties }: Json = {}): string {
    this.register("Microsoft.Sql");
    const path = `Microsoft.Synapse/workspaces/${name}`;
    const defaultDataLakeStorage = { accountUrl: `https://${lake}.dfs.core.windows.net`, filesystem: "data" };
    const id = this.put(path, {
      identity: { type: "SystemAssigned" },
      properties: { defaultDataLakeStorage, ...properties },
    });
    if (admitDeployer) {
      this.put(`${path}/firewallRules/deployer`, {
        properties: { startIpAddress: DEPLOYER.address, endIpAddress: DEPLOYER.address },
      });
    }
    return id;
  }

  private register(namespace: string): void {
    this.azure.outOfBand("POST", `/subscriptions/${this.subscriptionId}/providers/${namespace}/register`);
  }
}

/** A role assignment that someone else made. */
export function assignOutOfBand(
  azure: StandIn,
  scope: string,
  role: AzureRole,
  properties: Json,
  name: string = randomUUID(),
): void {
  azure.outOfBand("PUT", `${scope}/providers/Microsoft.Authorization/roleAssignments/${name}`, {
    properties: { ...properties, roleDefinitionId: AZURE_ROLE_IDS[role] },
  });
}
