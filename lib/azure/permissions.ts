import { AZURE_ROLE_IDS, AzureRole, SynapseRole, USER_ACCESS_ADMINISTRATOR_ID } from "./roles";

/** What a role lets its holder do, as far as it decides who reaches data. */
export type Permission = keyof typeof OPERATIONS | "run-spark" | "administer-synapse";

interface Operation {
  readonly name: string;
  /** Another operation that is enough. */
  readonly or?: string;
  /** Listed under a role's data actions rather than its actions. */
  readonly isData?: boolean;
}

const ACCOUNTS = "Microsoft.Storage/storageAccounts";
const VAULTS = "Microsoft.KeyVault/vaults";

/** The operation that stands for each permission in a custom role. */
export const OPERATIONS = {
  "read-blobs": { name: `${ACCOUNTS}/blobServices/containers/blobs/read`, isData: true },
  "write-blobs": { name: `${ACCOUNTS}/blobServices/containers/blobs/write`, isData: true },
  "read-files": { name: `${ACCOUNTS}/fileServices/fileshares/files/read`, isData: true },
  "write-files": { name: `${ACCOUNTS}/fileServices/fileshares/files/write`, isData: true },
  "list-keys": { name: `${ACCOUNTS}/listkeys/action` },
  // Microsoft's own approver role has only the second.
  "approve-endpoints": {
    name: `${ACCOUNTS}/PrivateEndpointConnectionsApproval/action`,
    or: `${ACCOUNTS}/privateEndpointConnections/write`,
  },
  "approve-vault-endpoints": { name: `${VAULTS}/privateEndpointConnectionsApproval/action` },
  "read-secrets": { name: `${VAULTS}/secrets/getSecret/action`, isData: true },
  "write-secrets": { name: `${VAULTS}/secrets/setSecret/action`, isData: true },
  "write-keys": { name: `${VAULTS}/keys/create/action`, isData: true },
  "use-workspace": { name: "Microsoft.MachineLearningServices/workspaces/jobs/write" },
  "view-endpoints": { name: "Microsoft.Network/privateEndpoints/read" },
  "assign-roles": { name: "Microsoft.Authorization/roleAssignments/write" },
} satisfies Record<string, Operation>;

export interface BuiltInRole {
  readonly name: string;
  readonly id?: string;
  readonly permissions: readonly Permission[];
}

const APPROVER: Permission[] = ["approve-endpoints", "approve-vault-endpoints"];
const CONTRIBUTOR: Permission[] = ["list-keys", ...APPROVER, "view-endpoints", "use-workspace"];

const PERMISSIONS: Partial<Record<AzureRole, Permission[]>> = {
  [AzureRole.OWNER]: [...CONTRIBUTOR, "assign-roles"],
  [AzureRole.CONTRIBUTOR]: CONTRIBUTOR,
  [AzureRole.READER]: ["view-endpoints"],
  [AzureRole.AI_ADMINISTRATOR]: ["list-keys", ...APPROVER, "use-workspace"],
  [AzureRole.RBAC_ADMINISTRATOR]: ["assign-roles", "view-endpoints"],
  [AzureRole.BLOB_DATA_OWNER]: ["read-blobs", "write-blobs"],
  [AzureRole.BLOB_DATA_CONTRIBUTOR]: ["read-blobs", "write-blobs"],
  [AzureRole.BLOB_DATA_READER]: ["read-blobs"],
  [AzureRole.FILE_DATA_CONTRIBUTOR]: ["read-files", "write-files"],
  [AzureRole.FILE_DATA_READER]: ["read-files"],
  [AzureRole.VAULT_ADMINISTRATOR]: ["read-secrets", "write-secrets", "write-keys"],
  [AzureRole.SECRETS_OFFICER]: ["read-secrets", "write-secrets"],
  [AzureRole.SECRETS_USER]: ["read-secrets"],
  [AzureRole.CRYPTO_OFFICER]: ["write-keys"],
  [AzureRole.ML_DATA_SCIENTIST]: ["use-workspace"],
  [AzureRole.NETWORK_CONNECTION_APPROVER]: APPROVER,
};

const OTHER_ROLES: readonly (readonly [name: string, id: string, ...permissions: Permission[]])[] = [
  ["User Access Administrator", USER_ACCESS_ADMINISTRATOR_ID, "assign-roles", "view-endpoints"],
  ["Storage Account Contributor", "17d1049b-9a84-46fb-8f53-869881c3d3ab", "list-keys", "approve-endpoints"],
  ["Storage Account Key Operator Service Role", "81a9662b-bebf-436f-a333-f67b29880f12", "list-keys"],
  ["Reader and Data Access", "c12c1c16-33a1-487b-954d-41c89c60f349", "list-keys"],
  ["Virtual Machine Contributor", "9980e02c-c2be-4d73-94e8-173b1dc7cf3c", "list-keys"],
  ["Log Analytics Contributor", "92aaf0da-9dab-42b6-94a3-d43ce8d16293", "list-keys", "view-endpoints"],
  ["Storage File Data SMB Share Reader", "aba4ae5f-2193-4029-9191-0cb91df5e314", "read-files"],
  ["Storage File Data SMB Share Contributor", "0c867c2a-1d8c-454a-a3db-ab2ea1bdc8bb", "read-files", "write-files"],
  ["Key Vault Certificate User", "db79e9a7-68ee-4b58-9aeb-b90e7c24fcba", "read-secrets"],
  ["Key Vault Contributor", "f25e0fa2-a7c8-4377-a976-54943a77a395", "approve-vault-endpoints"],
  ["Azure AI Developer", "64702f94-c441-49e6-a78b-ef80e0188fee", "use-workspace"],
  ["Key Vault Certificates Officer", "a4417e6f-fecd-4de8-b567-7b0420556985"],
  ["Storage Blob Delegator", "db58b8e5-c6ad-4a2a-8342-4190687cbf4a"],
  ["Storage Queue Data Contributor", "974c5e8b-45b9-4653-ba55-5f855dd0fb88"],
  ["Storage Queue Data Reader", "19e7f393-937e-4f77-808e-94535e297925"],
  ["Storage Table Data Contributor", "0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3"],
  ["Storage Table Data Reader", "76199698-9eea-4c19-bc75-cec21354c6b6"],
  ["Monitoring Reader", "43d0d8ad-25c7-4714-9337-8ba259a9fe05", "view-endpoints"],
  ["Monitoring Metrics Publisher", "3913510d-42f4-4e42-8a64-420c390055eb"],
  ["Log Analytics Reader", "73c42c96-874c-492b-b04d-ab87d138a893", "view-endpoints"],
  ["Network Contributor", "4d97b98b-1d4f-4787-a291-c67834d212e7", "view-endpoints"],
  ["Cost Management Reader", "72fafb9e-0641-4937-9268-a91bfd8191a3"],
];

/** The Azure roles whose effect is known. Any other role may allow anything. */
export const BUILT_IN_ROLES: readonly BuiltInRole[] = [
  ...Object.values(AzureRole).map((name) => ({ name, id: AZURE_ROLE_IDS[name], permissions: PERMISSIONS[name] ?? [] })),
  ...OTHER_ROLES.map(([name, id, ...permissions]) => ({ name, id, permissions })),
];

/** Each role in a row allows all that those before it do. */
const LADDERS: readonly (readonly string[])[] = [
  [AzureRole.READER, AzureRole.CONTRIBUTOR, AzureRole.OWNER],
  [AzureRole.ML_DATA_SCIENTIST, AzureRole.CONTRIBUTOR, AzureRole.OWNER],
  [AzureRole.BLOB_DATA_READER, AzureRole.BLOB_DATA_CONTRIBUTOR, AzureRole.BLOB_DATA_OWNER],
  [AzureRole.FILE_DATA_READER, AzureRole.FILE_DATA_CONTRIBUTOR],
  [AzureRole.SECRETS_USER, AzureRole.SECRETS_OFFICER, AzureRole.VAULT_ADMINISTRATOR],
  [AzureRole.CRYPTO_SERVICE_ENCRYPTION_USER, AzureRole.CRYPTO_OFFICER, AzureRole.VAULT_ADMINISTRATOR],
  [AzureRole.CRYPTO_USER, AzureRole.CRYPTO_OFFICER, AzureRole.VAULT_ADMINISTRATOR],
  [AzureRole.ACR_PULL, AzureRole.ACR_PUSH],
  ...Object.values(SynapseRole).map((role) => [role, SynapseRole.ADMINISTRATOR]),
];

export function includesRole(role: string, other: string): boolean {
  return (
    role === other || LADDERS.some((ladder) => ladder.includes(other) && ladder.indexOf(role) > ladder.indexOf(other))
  );
}

const SYNAPSE_PERMISSIONS: Partial<Record<SynapseRole, Permission[]>> = {
  [SynapseRole.ADMINISTRATOR]: ["run-spark", "administer-synapse"],
  [SynapseRole.SPARK_ADMINISTRATOR]: ["run-spark"],
  [SynapseRole.CONTRIBUTOR]: ["run-spark"],
  [SynapseRole.COMPUTE_OPERATOR]: ["run-spark"],
};

export const SYNAPSE_ROLES: readonly BuiltInRole[] = Object.values(SynapseRole).map((name) => ({
  name,
  permissions: SYNAPSE_PERMISSIONS[name] ?? [],
}));
