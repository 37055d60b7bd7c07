import type { Kind } from "./settings";

/** Where a kind of thing stands in a resource id. */
export interface IdLevel {
  readonly kind: Kind;
  /** What precedes the name in a resource id, after the parent's id. In lower case. */
  readonly segments: readonly string[];
  readonly parent: Kind;
  /** Its name alone identifies it, because it is a host name. */
  readonly isGlobal?: boolean;
}

function inGroup(kind: Kind, armType: string, isGlobal = false): IdLevel {
  return { kind, segments: [`providers/microsoft.${armType}`], parent: "resource group", isGlobal };
}

/** The kinds that an id, URL or role scope can name. Parents come before their children. */
export const HIERARCHY: readonly IdLevel[] = [
  { kind: "resource group", segments: ["resourcegroups"], parent: "subscription" },
  inGroup("storage account", "storage/storageaccounts", true),
  inGroup("vault", "keyvault/vaults", true),
  inGroup("ML workspace", "machinelearningservices/workspaces"),
  inGroup("Synapse workspace", "synapse/workspaces", true),
  inGroup("identity", "managedidentity/userassignedidentities"),
  inGroup("registry", "containerregistry/registries", true),
  inGroup("Application Insights", "insights/components"),
  inGroup("private endpoint", "network/privateendpoints"),
  inGroup("network", "network/virtualnetworks"),
  inGroup("DNS zone", "network/privatednszones"),
  { kind: "container", segments: ["blobservices/default/containers"], parent: "storage account" },
  // No resource id names a folder.
  { kind: "folder", segments: [], parent: "container" },
  {
    kind: "file share",
    segments: ["fileservices/default/shares", "fileservices/default/fileshares"],
    parent: "storage account",
  },
  { kind: "secret", segments: ["secrets"], parent: "vault" },
  { kind: "key", segments: ["keys"], parent: "vault" },
  { kind: "Spark pool", segments: ["bigdatapools"], parent: "Synapse workspace" },
  { kind: "subnet", segments: ["subnets"], parent: "network" },
];

const BY_KIND = new Map(HIERARCHY.map((level) => [level.kind, level]));

export function levelOf(kind: Kind): IdLevel | undefined {
  return BY_KIND.get(kind);
}

export function isGlobal(kind: Kind): boolean {
  return levelOf(kind)?.isGlobal === true;
}
