// Every fact about Azure that has a date on it. docs/upgrading.md gives the sources.

/** The API versions that the library sends through azapi. */
export const API_VERSIONS = {
  keyVault: "2026-02-01",
  machineLearning: "2025-06-01",
  // No stable version has a workspace's `networkAcls`.
  machineLearningAllowList: "2025-04-01-preview",
  // The one version in azapi's schema.
  machineLearningLinkedService: "2020-09-01-preview",
  registry: "2023-07-01",
  storage: "2023-05-01",
  synapse: "2021-06-01",
  synapseLinkedService: "2020-12-01",
} as const;

/** From a day on, Resource Manager serves no API version of a namespace that is older than `oldestKept`. */
export interface ApiRetirement {
  readonly namespace: string;
  readonly oldestKept: string;
  readonly on: string;
  /** The first azurerm release that calls a version which is kept. */
  readonly azurerm: string;
  /** The azurerm types that call the namespace. */
  readonly azurermTypes: RegExp;
}

export const API_RETIREMENTS: readonly ApiRetirement[] = [
  {
    namespace: "Microsoft.KeyVault",
    oldestKept: "2026-02-01",
    on: "2027-02-27",
    azurerm: "4.81.0",
    // Secrets and keys too: azurerm looks their vault up in Resource Manager.
    azurermTypes: /^azurerm_(key_vault|storage_account_customer_managed_key)/,
  },
];

/** The one Synapse Spark runtime in support. */
export const SUPPORTED_RUNTIME = "3.5";

/** The minor versions that it has, and that no package list can change. */
export const RUNTIME_PACKAGES: Readonly<Record<string, string>> = { python: "3.11", pyspark: "3.5" };

/** The day on which each earlier runtime lost support. */
export const RUNTIME_RETIREMENTS: Readonly<Record<string, string>> = {
  "2.4": "2023-09-29",
  "3.1": "2024-01-26",
  "3.2": "2024-07-08",
  "3.3": "2025-03-31",
  "3.4": "2026-03-31",
};

/** Of the general-purpose series that Azure ML lists for clusters, only Ddsv4 has no retirement date. */
export const DEFAULT_VM_SIZE = "Standard_D4ds_v4";

export interface VmRetirement {
  readonly series: string;
  /** Matches a size in lower case, without "standard_". */
  readonly sizes: RegExp;
  readonly on: string;
}

export const VM_RETIREMENTS: readonly VmRetirement[] = [
  { series: "NCv3", sizes: /^nc\d+r?s_v3$/, on: "2025-09-30" },
  { series: "NVv3 and NVv4", sizes: /^nv\d+(s_v3|as_v4)$/, on: "2026-09-30" },
  { series: "D, Ds, Dv2, Dsv2 and Ls", sizes: /^(ds?\d+(-\d+)?(_v2)?|l\d+s)$/, on: "2028-05-01" },
  { series: "F, Fs, Fsv2, Lsv2 and Av2", sizes: /^(f\d+s?|[fl]\d+s_v2|a\d+m?_v2)$/, on: "2028-11-15" },
  { series: "Dv3, Dsv3, Ev3 and Esv3", sizes: /^[de]\d+(-\d+)?s?_v3$/, on: "2029-11-15" },
];

/** When Synapse stops passing storage and vault firewalls as a trusted service. Microsoft has moved it twice. */
export const SYNAPSE_TRUSTED_ACCESS_ENDS = "2027-06-01";

/** The retirement that ends a type and API version, as in `Microsoft.KeyVault/vaults@2023-07-01`. */
export function apiRetirement(apiType: string): ApiRetirement | undefined {
  const [type = "", version] = apiType.toLowerCase().split("@");
  return API_RETIREMENTS.find(
    ({ namespace, oldestKept }) =>
      type.startsWith(`${namespace.toLowerCase()}/`) && version !== undefined && version < oldestKept,
  );
}

export function vmRetirement(vmSize: string): VmRetirement | undefined {
  const size = vmSize.toLowerCase().replace(/^standard_/, "");
  return VM_RETIREMENTS.find(({ sizes }) => sizes.test(size));
}
