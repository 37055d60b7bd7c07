/** What both Azure and azurerm accept as the name of one kind of resource. */
export interface NameRule {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly pattern: RegExp;
  /** The pattern in words. */
  readonly characters: string;
  /** Unique across all of Azure, because it becomes a host name. */
  readonly global?: boolean;
  /** Azure refuses its trademarks in this name. */
  readonly reservedWords?: boolean;
}

const COMPUTE = {
  pattern: /^[a-z]([a-z0-9-]*[a-z0-9])?$/i,
  characters: "letters, digits and hyphens, starting with a letter and not ending with a hyphen",
};
const INNER_HYPHENS = { pattern: /^[a-z0-9]([a-z0-9-]*[a-z0-9])?$/i, characters: "letters, digits and inner hyphens" };
const WORD = {
  pattern: /^[a-z0-9][\w-]*$/i,
  characters: "letters, digits, hyphens and underscores, starting with a letter or digit",
};
const NETWORK = {
  pattern: /^[a-z0-9]([\w.-]*\w)?$/i,
  characters: "letters, digits and _ . -, starting with a letter or digit and not ending with . or -",
};
const DISPLAY_NAME = { pattern: /^\w[\w .()-]*$/, characters: "letters, digits, spaces and _ . ( ) -" };
const HOST = { global: true, reservedWords: true };

const RULES = {
  resourceGroup: {
    label: "resource group",
    min: 1,
    max: 90,
    pattern: /^[\w.()-]*[\w()-]$/,
    characters: "letters, digits and _ - . ( ), not ending with a full stop",
  },
  storageAccount: {
    label: "storage account",
    min: 3,
    max: 24,
    pattern: /^[a-z0-9]+$/,
    characters: "lower-case letters and digits",
    ...HOST,
  },
  container: {
    label: "container, filesystem or share",
    min: 3,
    max: 63,
    pattern: /^[a-z0-9]+(-[a-z0-9]+)*$/,
    characters: "lower-case letters, digits and single inner hyphens",
  },
  keyVault: {
    label: "Key Vault",
    min: 3,
    max: 24,
    pattern: /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/i,
    characters: "letters, digits and single inner hyphens, starting with a letter",
    ...HOST,
  },
  secret: {
    label: "secret or key",
    min: 1,
    max: 127,
    pattern: /^[a-z0-9-]+$/i,
    characters: "letters, digits and hyphens",
  },
  registry: {
    label: "container registry",
    min: 5,
    max: 50,
    pattern: /^[a-z0-9]+$/i,
    characters: "letters and digits",
    ...HOST,
  },
  logAnalytics: { label: "Log Analytics workspace", min: 4, max: 63, ...INNER_HYPHENS },
  applicationInsights: { label: "Application Insights", min: 4, max: 63, ...INNER_HYPHENS },
  identity: { label: "user-assigned identity", min: 3, max: 128, ...WORD },
  mlWorkspace: { label: "ML workspace", min: 3, max: 33, ...WORD },
  mlOutboundRule: { label: "ML outbound rule", min: 3, max: 33, ...WORD },
  mlLinkedService: { label: "ML linked service", min: 3, max: 33, ...WORD },
  attachedCompute: { label: "attached compute", min: 3, max: 16, ...COMPUTE },
  computeCluster: { label: "compute cluster", min: 3, max: 32, ...COMPUTE },
  datastore: {
    label: "datastore",
    min: 1,
    max: 255,
    pattern: /^[a-z0-9][a-z0-9_]*$/,
    characters: "lower-case letters, digits and underscores, not starting with an underscore",
  },
  component: {
    label: "component",
    min: 1,
    max: 255,
    pattern: /^[a-z][a-z0-9_]*$/,
    characters: "lower-case letters, digits and underscores, starting with a letter",
  },
  asset: { label: "environment, data asset or schedule", min: 1, max: 255, ...WORD },
  synapseWorkspace: {
    label: "Synapse workspace",
    min: 1,
    max: 50,
    pattern: /^(?!.*-ondemand)[a-z0-9]([a-z0-9-]*[a-z0-9])?$/,
    characters: 'lower-case letters, digits and inner hyphens, without "-ondemand"',
    ...HOST,
  },
  sparkPool: {
    label: "Spark pool",
    min: 1,
    max: 15,
    pattern: /^[a-z][a-z0-9]*$/i,
    characters: "letters and digits, starting with a letter",
    reservedWords: true,
  },
  synapseFirewallRule: {
    label: "Synapse firewall rule",
    min: 1,
    max: 128,
    pattern: /^[^<>*%&:\\/?]*[^<>*%&:\\/?.]$/,
    characters: "any characters but < > * % & : \\ / ?, not ending with a full stop",
  },
  synapseLinkedService: {
    label: "Synapse linked service",
    min: 1,
    max: 260,
    pattern: /^\w+$/,
    characters: "letters, digits and underscores",
  },
  managedEndpoint: { label: "managed private endpoint", min: 2, max: 64, ...WORD },
  virtualNetwork: { label: "virtual network", min: 2, max: 64, ...NETWORK },
  privateEndpoint: { label: "private endpoint", min: 2, max: 64, ...NETWORK },
  subnet: { label: "subnet", min: 1, max: 80, ...NETWORK },
  dnsZone: { label: "private DNS zone", min: 3, max: 253, ...NETWORK },
  securityGroup: { label: "network security group", min: 1, max: 80, ...NETWORK },
  dnsLink: { label: "private DNS zone link", min: 1, max: 80, ...NETWORK },
  lock: { label: "lock", min: 1, max: 90, ...NETWORK },
  diagnosticSetting: { label: "diagnostic setting", min: 1, max: 260, ...NETWORK },
  federatedCredential: { label: "federated credential", min: 3, max: 120, ...WORD },
  roleDefinition: { label: "custom role", min: 1, max: 128, ...DISPLAY_NAME },
  application: { label: "application", min: 1, max: 120, ...DISPLAY_NAME },
  lifecycleRule: { label: "lifecycle rule", min: 1, max: 256, ...INNER_HYPHENS },
  folder: {
    label: "folder",
    min: 1,
    max: 255,
    // azurerm puts the name into a URL as it is.
    pattern: /^[\w=.-]*[\w=-]$/,
    characters: "letters, digits and _ = . -, not ending with a full stop",
  },
  budget: { label: "budget", min: 1, max: 63, ...WORD },
} satisfies Record<string, NameRule>;

export type NameKind = keyof typeof RULES;
export const NAME_RULES: Readonly<Record<NameKind, NameRule>> = RULES;

/** The datastores that every ML workspace makes for itself. */
export const BUILT_IN_DATASTORES: readonly string[] = [
  "workspaceblobstore",
  "workspacefilestore",
  "workspaceartifactstore",
  "workspaceworkingdirectory",
];

/** Words that Azure refuses anywhere in a name, or at its start. */
export const RESERVED_FRAGMENT = /microsoft|windows|^login/i;

const RESERVED_NAMES = new Set(
  (
    "access app_code app_themes app_data app_globalresources app_localresources app_webreferences app_browsers azure " +
    "bing bizspark biztalk cortana directx dotnet dynamics excel exchange forefront groove hololens hyperv kinect lync " +
    "msdn o365 office office365 onedrive onenote outlook powerpoint sharepoint skype visio visualstudio xbox"
  ).split(" "),
);

/** Everything that is wrong with a name, as phrases that follow "it". Empty for a valid name. */
export function nameFaults(kind: NameKind, name: string): string[] {
  const rule = NAME_RULES[kind];
  const faults: string[] = [];
  if (name.length < rule.min || name.length > rule.max) faults.push(`has ${name.length} characters`);
  if (name !== "" && !rule.pattern.test(name)) faults.push("breaks the character rule");
  if (rule.reservedWords && (RESERVED_FRAGMENT.test(name) || RESERVED_NAMES.has(name.toLowerCase()))) {
    faults.push("uses a word that Azure reserves");
  }
  return faults;
}

/** What a name of this kind may look like. */
export function describeNameRule(kind: NameKind): string {
  const rule = NAME_RULES[kind];
  return `${rule.min} to ${rule.max} characters: ${rule.characters}`;
}
