/** What `AzureStack` runs, and the azapi that the library adds to any stack. */
export const DEFAULT_AZURERM = "4.81.0";
export const DEFAULT_AZAPI = "2.12.0";

/** The release of the prebuilt bindings. The library writes arguments that older ones lack. */
export const OLDEST_AZURERM = "4.55.0";

/** The azurerm release that brought each change. */
export const AZURERM_SINCE = {
  /** `key_vault_key_id` on a storage account's customer-managed key. */
  storageKeyById: "4.58.0",
  /** `user_assigned_identity_id` on a federated credential. */
  credentialOwnerById: "4.65.0",
  /** `fully_qualified_domain_names` on a Synapse managed endpoint. */
  managedEndpointHosts: "4.70.0",
  /** A Synapse managed endpoint is not created until it is provisioned. */
  managedEndpointPolling: "4.70.0",
  /** `storage_account_access_type` on an ML workspace. */
  storageAccessType: "4.77.0",
  /** `private_dns_zone_id` on a DNS zone's link. */
  dnsZoneById: "5.0.0",
  /** A file share datastore takes the share's own id. */
  fileShareById: "5.0.0",
  /** No resource provider is registered unless the configuration asks. */
  noDefaultRegistrations: "5.0.0",
} as const;
