/** Azure built-in roles, by their display name. */
export enum AzureRole {
  /** Manages resources, and assigns roles. */
  OWNER = "Owner",
  /** Manages resources, and can list their keys. It assigns no roles. */
  CONTRIBUTOR = "Contributor",
  /** Sees resources and their settings, but not their data. */
  READER = "Reader",
  /** Assigns and removes roles. */
  RBAC_ADMINISTRATOR = "Role Based Access Control Administrator",
  /** Adds and removes locks. */
  LOCKS_CONTRIBUTOR = "Locks Contributor",
  /** Gives a user-assigned identity to a resource. */
  MANAGED_IDENTITY_OPERATOR = "Managed Identity Operator",
  /** Reads and writes blobs, and sets their owners and access control lists. */
  BLOB_DATA_OWNER = "Storage Blob Data Owner",
  /** Reads, writes and deletes blobs. */
  BLOB_DATA_CONTRIBUTOR = "Storage Blob Data Contributor",
  /** Lists and reads blobs. */
  BLOB_DATA_READER = "Storage Blob Data Reader",
  /** Reads, writes and deletes the files of a share, whatever their own permissions. */
  FILE_DATA_CONTRIBUTOR = "Storage File Data Privileged Contributor",
  /** Reads the files of a share, whatever their own permissions. */
  FILE_DATA_READER = "Storage File Data Privileged Reader",
  /** Does anything with a vault's secrets, keys and certificates. */
  VAULT_ADMINISTRATOR = "Key Vault Administrator",
  /** Lists what a vault holds, without the values. */
  VAULT_READER = "Key Vault Reader",
  /** Purges deleted vaults. */
  VAULT_PURGE_OPERATOR = "Key Vault Purge Operator",
  /** Reads, writes and deletes secrets. */
  SECRETS_OFFICER = "Key Vault Secrets Officer",
  /** Reads the values of secrets. */
  SECRETS_USER = "Key Vault Secrets User",
  /** Creates, uses and deletes keys. */
  CRYPTO_OFFICER = "Key Vault Crypto Officer",
  /** Encrypts, decrypts and signs with keys. */
  CRYPTO_USER = "Key Vault Crypto User",
  /** Wraps and unwraps with a key, as a resource that is encrypted with it must. */
  CRYPTO_SERVICE_ENCRYPTION_USER = "Key Vault Crypto Service Encryption User",
  /** Works in an ML workspace, but cannot change it or create computes. */
  ML_DATA_SCIENTIST = "AzureML Data Scientist",
  /** Creates and manages an ML workspace's computes. */
  ML_COMPUTE_OPERATOR = "AzureML Compute Operator",
  /** What an ML workspace's identity needs on the resources that the workspace depends on. */
  AI_ADMINISTRATOR = "Azure AI Administrator",
  /** Approves a managed network's private endpoint connections. */
  NETWORK_CONNECTION_APPROVER = "Azure AI Enterprise Network Connection Approver",
  /** Pulls images from a registry. */
  ACR_PULL = "AcrPull",
  /** Pulls and pushes images. */
  ACR_PUSH = "AcrPush",
}

export const AZURE_ROLE_IDS: Readonly<Record<AzureRole, string>> = {
  [AzureRole.OWNER]: "8e3af657-a8ff-443c-a75c-2fe8c4bcb635",
  [AzureRole.CONTRIBUTOR]: "b24988ac-6180-42a0-ab88-20f7382dd24c",
  [AzureRole.READER]: "acdd72a7-3385-48ef-bd42-f606fba81ae7",
  [AzureRole.RBAC_ADMINISTRATOR]: "f58310d9-a9f6-439a-9e8d-f62e7b41a168",
  [AzureRole.LOCKS_CONTRIBUTOR]: "28bf596f-4eb7-45ce-b5bc-6cf482fec137",
  [AzureRole.MANAGED_IDENTITY_OPERATOR]: "f1a07417-d97a-45cb-824c-7a7467783830",
  [AzureRole.BLOB_DATA_OWNER]: "b7e6dc6d-f1e8-4753-8033-0f276bb0955b",
  [AzureRole.BLOB_DATA_CONTRIBUTOR]: "ba92f5b4-2d11-453d-a403-e96b0029c9fe",
  [AzureRole.BLOB_DATA_READER]: "2a2b9908-6ea1-4ae2-8e65-a410df84e7d1",
  [AzureRole.FILE_DATA_CONTRIBUTOR]: "69566ab7-960f-475b-8e7c-b3118f30c6bd",
  [AzureRole.FILE_DATA_READER]: "b8eda974-7b85-4f76-af95-65846b26df6d",
  [AzureRole.VAULT_ADMINISTRATOR]: "00482a5a-887f-4fb3-b363-3b7fe8e74483",
  [AzureRole.VAULT_READER]: "21090545-7ca7-4776-b22c-e363652d74d2",
  [AzureRole.VAULT_PURGE_OPERATOR]: "a68e7c17-0ab2-4c09-9a58-125dae29748c",
  [AzureRole.SECRETS_OFFICER]: "b86a8fe4-44ce-4948-aee5-eccb2c155cd7",
  [AzureRole.SECRETS_USER]: "4633458b-17de-408a-b874-0445c86b69e6",
  [AzureRole.CRYPTO_OFFICER]: "14b46e9e-c2b7-41b4-b07b-48a6ebf60603",
  [AzureRole.CRYPTO_USER]: "12338af0-0e69-4776-bea7-57ae8d297424",
  [AzureRole.CRYPTO_SERVICE_ENCRYPTION_USER]: "e147488a-f6f5-4113-8e2d-b22465e65bf6",
  [AzureRole.ML_DATA_SCIENTIST]: "f6c7c914-8db3-469d-8ca1-694a8f32e121",
  [AzureRole.ML_COMPUTE_OPERATOR]: "e503ece1-11d0-4e8e-8e2c-7a6c3bf38815",
  [AzureRole.AI_ADMINISTRATOR]: "b78c5d69-af96-48a3-bf8d-a8b4d589de94",
  [AzureRole.NETWORK_CONNECTION_APPROVER]: "b556d68e-0be0-4f35-a333-ad7ee1ce17ea",
  [AzureRole.ACR_PULL]: "7f951dda-4ed3-4680-a7ca-43fe172d538d",
  [AzureRole.ACR_PUSH]: "8311e382-0749-4cb8-b61a-304f252e45ec",
};

export const USER_ACCESS_ADMINISTRATOR_ID = "18d7d88d-d35e-4fb5-a5c3-7773c20a72d9";

/** Synapse's own roles, as azurerm spells them. Azure roles do not include them. */
export enum SynapseRole {
  /** Uses every pool and artifact, and assigns Synapse roles. */
  ADMINISTRATOR = "Synapse Administrator",
  /** Uses Spark pools, and manages notebooks and Spark job definitions. */
  SPARK_ADMINISTRATOR = "Apache Spark Administrator",
  /** Uses pools and publishes artifacts. It assigns no roles. */
  CONTRIBUTOR = "Synapse Contributor",
  /** Submits and cancels Spark jobs, and reads their logs. */
  COMPUTE_OPERATOR = "Synapse Compute Operator",
  /** Lists the workspace's pools and linked services. */
  USER = "Synapse User",
  /** Uses serverless SQL pools, and manages SQL scripts. */
  SQL_ADMINISTRATOR = "Synapse SQL Administrator",
  /** Reads, publishes and deletes artifacts, but cannot run them. */
  ARTIFACT_PUBLISHER = "Synapse Artifact Publisher",
  /** Reads published artifacts. */
  ARTIFACT_USER = "Synapse Artifact User",
  /** Uses the secrets of credentials and linked services in a run. */
  CREDENTIAL_USER = "Synapse Credential User",
  /** Manages linked services, credentials and managed private endpoints. */
  LINKED_DATA_MANAGER = "Synapse Linked Data Manager",
  /** Reads the logs and outputs of runs. */
  MONITORING_OPERATOR = "Synapse Monitoring Operator",
}

/** The Synapse roles that can be scoped to one Spark pool. */
export const POOL_SCOPED_ROLES: readonly SynapseRole[] = [
  SynapseRole.ADMINISTRATOR,
  SynapseRole.SPARK_ADMINISTRATOR,
  SynapseRole.CONTRIBUTOR,
  SynapseRole.COMPUTE_OPERATOR,
  SynapseRole.USER,
];

/** Azure reads the range 0.0.0.0 to 0.0.0.0 as "Azure services" only under this rule name. */
export const AZURE_SERVICES_RULE = "AllowAllWindowsAzureIps";
