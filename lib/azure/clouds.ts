/** An Azure cloud, spelled as the providers' `environment` argument. */
export enum AzureCloud {
  /** Azure's global cloud. */
  PUBLIC = "public",
  /** Azure Government, in the United States. */
  US_GOVERNMENT = "usgovernment",
  /** Azure in China, operated by 21Vianet. */
  CHINA = "china",
}

/** The host names that differ between clouds. */
export interface CloudEndpoints {
  /** Follows `<account>.blob.`, `.dfs.` or `.file.`. */
  readonly storageSuffix: string;
  readonly vaultSuffix: string;
  readonly loginHost: string;
  readonly synapseDevSuffix: string;
  readonly synapseSqlSuffix: string;
  readonly registrySuffix: string;
  readonly studioHost: string;
  readonly mlApiZone: string;
  readonly mlNotebooksZone: string;
  readonly vaultZone: string;
}

export const CLOUD_ENDPOINTS: Readonly<Record<AzureCloud, CloudEndpoints>> = {
  [AzureCloud.PUBLIC]: {
    storageSuffix: "core.windows.net",
    vaultSuffix: "vault.azure.net",
    loginHost: "login.microsoftonline.com",
    synapseDevSuffix: "dev.azuresynapse.net",
    synapseSqlSuffix: "sql.azuresynapse.net",
    registrySuffix: "azurecr.io",
    studioHost: "ml.azure.com",
    mlApiZone: "privatelink.api.azureml.ms",
    mlNotebooksZone: "privatelink.notebooks.azure.net",
    vaultZone: "privatelink.vaultcore.azure.net",
  },
  [AzureCloud.US_GOVERNMENT]: {
    storageSuffix: "core.usgovcloudapi.net",
    vaultSuffix: "vault.usgovcloudapi.net",
    loginHost: "login.microsoftonline.us",
    synapseDevSuffix: "dev.azuresynapse.usgovcloudapi.net",
    synapseSqlSuffix: "sql.azuresynapse.usgovcloudapi.net",
    registrySuffix: "azurecr.us",
    studioHost: "ml.azure.us",
    mlApiZone: "privatelink.api.ml.azure.us",
    mlNotebooksZone: "privatelink.notebooks.usgovcloudapi.net",
    vaultZone: "privatelink.vaultcore.usgovcloudapi.net",
  },
  [AzureCloud.CHINA]: {
    storageSuffix: "core.chinacloudapi.cn",
    vaultSuffix: "vault.azure.cn",
    loginHost: "login.chinacloudapi.cn",
    synapseDevSuffix: "dev.azuresynapse.azure.cn",
    synapseSqlSuffix: "sql.azuresynapse.azure.cn",
    registrySuffix: "azurecr.cn",
    studioHost: "studio.ml.azure.cn",
    mlApiZone: "privatelink.api.ml.azure.cn",
    mlNotebooksZone: "privatelink.notebooks.chinacloudapi.cn",
    vaultZone: "privatelink.vaultcore.azure.cn",
  },
};

/** The part of a resource that one private endpoint reaches, in Azure's spelling. */
export type SubResource =
  "blob" | "dfs" | "file" | "vault" | "amlworkspace" | "registry" | "Dev" | "Sql" | "SqlOnDemand";

/** The private DNS zones that an endpoint to a sub-resource registers in. */
export function privateDnsZones(cloud: AzureCloud, subResource: SubResource): string[] {
  const endpoints = CLOUD_ENDPOINTS[cloud];
  switch (subResource) {
    case "blob":
    case "dfs":
    case "file":
      return [`privatelink.${subResource}.${endpoints.storageSuffix}`];
    case "vault":
      return [endpoints.vaultZone];
    case "amlworkspace":
      return [endpoints.mlApiZone, endpoints.mlNotebooksZone];
    case "registry":
      return [`privatelink.${endpoints.registrySuffix}`];
    case "Dev":
      return [`privatelink.${endpoints.synapseDevSuffix}`];
    case "Sql":
    case "SqlOnDemand":
      return [`privatelink.${endpoints.synapseSqlSuffix}`];
  }
}
