import type { PolicyOptions } from "../../lib/policy/options";
import type { Severity } from "../../lib/policy/rule";
import {
  ATTACHED,
  CLOSED_LAKE,
  DATA,
  DEPLOYER,
  identityOf,
  LAKE,
  linkedService,
  ML,
  OUTBOUND,
  PRIVATE_POOL,
  PRIVATE_SERVERLESS,
  role,
  SAS,
  SERVERLESS,
  SYNAPSE,
  WITH_SAS,
} from "./estates";
import { planOf, refreshOf, replace, update } from "./planned";
import { address, after, ANA, Blocks, edit, Input, ref, SUBSCRIPTION, TEAM } from "./support";

export interface RuleCase {
  rule: string;
  passing: Input;
  failing: Input;
  /** The block that the finding must be on. */
  on: string;
  /** Part of its message. */
  says: string;
  severity?: Severity;
  options?: PolicyOptions;
}

export const CASES: RuleCase[] = [];

/** `passing` is clean under the rule, and `change` breaks it. The finding is on the first block changed, unless `on` says otherwise. */
function breaks(rule: string, passing: Blocks, change: Blocks, says: string, more: Partial<RuleCase> = {}) {
  CASES.push({ rule, passing, failing: edit(passing, change), on: Object.keys(change)[0]!, says, ...more });
}

/** The same for a plan, in which the block `on` gets one change or another. */
function plans(rule: string, on: string, passing: any, failing: any, says: string, others = {}) {
  CASES.push({ rule, passing: planOf({ [on]: passing }), failing: planOf({ [on]: failing, ...others }), on, says });
}

const WARNING = { severity: "warning" } as const;
const [lake, container, workspace, store] = [
  "storage_account.lake",
  "storage_container.data",
  "machine_learning_workspace.ml",
  "machine_learning_datastore_datalake_gen2.data",
];
const [synapse, pool, attached] = [
  "synapse_workspace.main",
  "synapse_spark_pool.main",
  "machine_learning_synapse_spark.main",
];
const [vault, secret, teamData] = ["key_vault.main", "key_vault_secret.sas", "role_assignment.team_data"];
const [endpoint, approval] = ["synapse_managed_private_endpoint.dfs", "azapi_update_resource.dfs"];
const DENY = { default_action: "Deny", bypass: "AzureServices" };

// Vaults
const policy = (object_id: string, ...secret_permissions: string[]) => ({
  key_vault_id: ref(`${vault}.id`),
  object_id,
  secret_permissions,
});
const WITH_POLICIES = edit(WITH_SAS, {
  [vault]: { rbac_authorization_enabled: false },
  "role_assignment.officer": undefined,
  "role_assignment.team_secret": undefined,
  "key_vault_access_policy.me": policy(DEPLOYER, "Get", "Set", "Recover", "Purge"),
  "key_vault_access_policy.team": policy(TEAM, "Get"),
  [secret]: after("key_vault_access_policy.me"),
});
breaks("secret-before-role", WITH_SAS, { [secret]: after() }, "does not depend on azurerm_role_assignment.officer");
breaks("secret-before-role", WITH_SAS, { [secret]: after("role_assignment.officer") }, "No wait", WARNING);
breaks("secret-before-role", WITH_SAS, { "role_assignment.officer": undefined }, "No role", { on: secret });
breaks("secret-before-role", WITH_POLICIES, { [secret]: after() }, "access policy");
breaks(
  "vault-locks-out-deployer",
  edit(WITH_SAS, { [vault]: { network_acls: { ...DENY, ip_rules: ["203.0.113.7"] } } }),
  { [vault]: { public_network_access_enabled: false } },
  "public access off",
  { on: secret },
);
breaks("vault-locks-out-deployer", WITH_SAS, { [vault]: { network_acls: [DENY] } }, "denies other networks", {
  on: secret,
});
breaks(
  "vault-deployer-cannot-purge",
  WITH_POLICIES,
  { "key_vault_access_policy.me": policy(DEPLOYER, "Get", "Set") },
  "Recover and Purge",
  { on: vault },
);
breaks("vault-inline-access-policy", WITH_POLICIES, { [vault]: { access_policy: [] } }, "access_policy");
breaks(
  "vault-permission-model-mismatch",
  WITH_POLICIES,
  { [vault]: { rbac_authorization_enabled: true } },
  "access policy in",
);
breaks(
  "vault-permission-model-mismatch",
  WITH_SAS,
  { [vault]: { rbac_authorization_enabled: undefined } },
  "Secrets Officer",
);
breaks(
  "secret-without-reader",
  WITH_SAS,
  { "role_assignment.team_secret": { role_definition_name: "Key Vault Reader" } },
  "Key Vault Reader",
  { on: secret },
);
breaks("secret-without-reader", WITH_POLICIES, { "key_vault_access_policy.team": undefined }, "Only those", {
  on: secret,
});
const protectedVault = { name: "secrets", purge_protection_enabled: true, soft_delete_retention_days: 90 };
plans(
  "vault-irreversible-change",
  vault,
  update(protectedVault, { tags: {} }),
  update(protectedVault, { purge_protection_enabled: false }),
  "off",
);
plans(
  "vault-irreversible-change",
  vault,
  update(protectedVault, {}),
  update(protectedVault, { soft_delete_retention_days: 7 }),
  "retention",
);
plans(
  "vault-irreversible-change",
  vault,
  replace(protectedVault, { name: "other" }),
  replace(protectedVault, { location: "uksouth" }),
  "same name",
);

// Storage
const filesystem = "storage_data_lake_gen2_filesystem.raw";
const WITH_FILESYSTEM = edit(SERVERLESS, {
  "role_assignment.me": role(DEPLOYER, "Storage Blob Data Owner", LAKE),
  [filesystem]: { name: "raw", storage_account_id: LAKE, ...after("role_assignment.me") },
});
breaks("storage-data-plane-unreachable", WITH_FILESYSTEM, CLOSED_LAKE, "public access off", { on: filesystem });
breaks("storage-data-plane-unreachable", WITH_FILESYSTEM, { [filesystem]: after() }, "no blob data role", WARNING);
breaks(
  "storage-data-plane-unreachable",
  PRIVATE_SERVERLESS,
  { [container]: { storage_account_id: undefined, storage_account_name: "lake" } },
  "public access off",
);
breaks(
  "keyless-provider-setting-missing",
  SERVERLESS,
  { "provider.azurerm": { storage_use_azuread: undefined } },
  "neither",
  {
    on: lake,
  },
);
breaks(
  "key-of-keyless-account",
  WITH_SAS,
  { "storage_account.blob": { shared_access_key_enabled: false } },
  "shared keys off",
  { on: SAS },
);
breaks("lake-required", ATTACHED, { [lake]: { is_hns_enabled: false } }, "no hierarchical", { on: synapse });
breaks("lake-required", SERVERLESS, { [lake]: { is_hns_enabled: undefined } }, "no hierarchical", { on: store });
const ON_FLAT = edit(SERVERLESS, {
  "storage_account.flat": { name: "flat" },
  [filesystem]: { name: "raw", storage_account_id: ref("storage_account.flat.id") },
});
breaks("lake-required", ON_FLAT, { [filesystem]: { ace: [{ type: "group", id: TEAM }] } }, "flat has no");
breaks("lake-versioning", SERVERLESS, { [lake]: { blob_properties: { versioning_enabled: true } } }, "versioning");
const separateRules = { "storage_account_network_rules.a": { storage_account_id: LAKE, default_action: "Allow" } };
breaks("storage-network-rules-invalid", edit(SERVERLESS, separateRules), { [lake]: { network_rules: DENY } }, "set by");
breaks(
  "storage-network-rules-invalid",
  SERVERLESS,
  { [lake]: { network_rules: { ...DENY, ip_rules: ["203.0.113.7/32"] } } },
  "/32",
);
breaks(
  "dependency-cycle",
  SERVERLESS,
  { "storage_account.ml": { network_rules: { ...DENY, private_link_access: [{ endpoint_resource_id: ML }] } } },
  "in turn",
  { on: workspace },
);
breaks("insecure-transport", SERVERLESS, { [lake]: { min_tls_version: "TLS1_0" } }, "TLS1_0");
breaks("insecure-transport", SERVERLESS, { [lake]: { https_traffic_only_enabled: false } }, "HTTP");
breaks("anonymous-access", SERVERLESS, { [container]: { container_access_type: "blob" } }, "blob");
breaks("firewall-open", SERVERLESS, { [lake]: { network_rules: { ...DENY, ip_rules: ["0.0.0.0/0"] } } }, "0.0.0.0/0");
breaks("sas-dates-invalid", WITH_SAS, { [SAS]: { expiry: '${timeadd(timestamp(), "24h")}' } }, "clock", WARNING);
breaks("sas-dates-invalid", WITH_SAS, { [SAS]: { start: "2029-01-01T00:00:00+01:00" } }, "UTC");
breaks("sas-dates-invalid", WITH_SAS, { [SAS]: { expiry: "2029-12-31T00:00:00Z" } }, "expired");
breaks("sas-dates-invalid", WITH_SAS, { [SAS]: { expiry: "2030-01-10T00:00:00Z" } }, "expires on", WARNING);
breaks("sas-secret-outlives-token", WITH_SAS, { [secret]: { expiration_date: undefined } }, "no expiration_date");
breaks("sas-secret-outlives-token", WITH_SAS, { [secret]: { expiration_date: "2040-01-01T00:00:00Z" } }, "later");
breaks(
  "key-based-access",
  edit(WITH_SAS, { [secret]: { value: TEAM } }),
  { [secret]: { value: ref("storage_account.blob.primary_access_key") } },
  "account key",
);

// Roles
const READER_ID = "/providers/Microsoft.Authorization/roleDefinitions/2a2b9908-6ea1-4ae2-8e65-a410df84e7d1";
const byId = (id: string) => ({ role_definition_name: undefined, role_definition_id: id });
breaks(
  "duplicate-role-assignment",
  ATTACHED,
  {
    "role_assignment.again": {
      ...ATTACHED["role_assignment.compute_data"],
      ...byId(`/subscriptions/${SUBSCRIPTION}${READER_ID}`),
      scope: `/subscriptions/${SUBSCRIPTION}/resourceGroups/ANALYTICS/providers/Microsoft.Storage/storageAccounts/lake/blobServices/default/containers/data`,
    },
  },
  "repeats azurerm_role_assignment.compute_data",
);
breaks(
  "duplicate-role-assignment",
  SERVERLESS,
  { "role_assignment.own": role(identityOf(workspace), "Storage Blob Data Contributor", ref("storage_account.ml.id")) },
  "by itself",
);
const PRINCIPAL = edit(SERVERLESS, {
  "azuread_application.app": { display_name: "etl" },
  "azuread_service_principal.app": { client_id: ref("azuread_application.app.client_id") },
  "role_assignment.app": role(ref("azuread_service_principal.app.object_id"), "Storage Blob Data Reader", DATA),
});
const principalId = (id: string) => ({ "role_assignment.app": { principal_id: id } });
breaks("wrong-principal-id", PRINCIPAL, principalId(ref("azuread_service_principal.app.id")), "a path");
breaks("wrong-principal-id", PRINCIPAL, principalId(ref("azuread_service_principal.app.client_id")), "a client_id");
breaks("wrong-principal-id", PRINCIPAL, principalId(ref("azuread_application.app.object_id")), "an application");
breaks("wrong-principal-id", PRINCIPAL, principalId("analysts@example.com"), "not a GUID");
breaks("principal-type-missing", PRINCIPAL, { "role_assignment.app": { principal_type: undefined } }, "not set");
breaks("principal-type-missing", SERVERLESS, { [teamData]: { principal_type: undefined } }, "not set");
breaks("wrong-id-kind", WITH_FILESYSTEM, { [teamData]: { scope: ref(`${filesystem}.id`) } }, "given a URL");
breaks("wrong-id-kind", WITH_SAS, { "role_assignment.team_secret": { scope: ref(`${secret}.id`) } }, "given a URL");
breaks("wrong-id-kind", ATTACHED, { [synapse]: { storage_data_lake_gen2_filesystem_id: DATA } }, "given a resource id");
breaks(
  "wrong-id-kind",
  ATTACHED,
  { [synapse]: { storage_data_lake_gen2_filesystem_id: "https://lake.dfs.core.windows.net/data/" } },
  "dfs URL",
);
breaks(
  "role-assignment-churn",
  edit(SERVERLESS, { [teamData]: byId(`/subscriptions/${SUBSCRIPTION}${READER_ID}`) }),
  { [teamData]: byId(READER_ID) },
  "does not start",
);
const assigned = role(TEAM, "Reader", `/subscriptions/${SUBSCRIPTION}`);
plans(
  "role-assignment-churn",
  teamData,
  replace(assigned, { principal_id: ANA }),
  replace(assigned, { description: "v2" }),
  "description",
);
plans(
  "role-assignment-churn",
  teamData,
  { actions: ["create"], after: assigned },
  { actions: ["create"], after: assigned },
  "moved block",
  { "role_assignment.old": { actions: ["delete"], before: assigned } },
);
breaks(
  "broad-role",
  SERVERLESS,
  { "role_assignment.all": role(TEAM, "Contributor", `/subscriptions/${SUBSCRIPTION}`) },
  "whole subscription",
);
breaks(
  "management-role-only",
  edit(SERVERLESS, { "role_assignment.manage": role(TEAM, "Contributor", LAKE) }),
  { [teamData]: undefined },
  "Contributor is all",
  { on: lake },
);

// Datastores
const blobStore = "machine_learning_datastore_blobstorage.reports";
const WITH_BLOB_STORE = edit(WITH_SAS, {
  [blobStore]: {
    name: "reports",
    workspace_id: ML,
    storage_container_id: ref("storage_container.reports.id"),
    shared_access_signature: ref(`${SAS}.sas`),
  },
});
const asPrincipal = {
  tenant_id: ANA,
  client_id: ref("azuread_application.app.client_id"),
  client_secret: "${var.secret}",
};
const PRINCIPAL_STORE = edit(PRINCIPAL, { "var.secret": { sensitive: true }, [store]: asPrincipal });
breaks(
  "datastore-credential-invalid",
  WITH_BLOB_STORE,
  { [blobStore]: { account_key: ref("storage_account.blob.primary_access_key") } },
  "both",
);
breaks(
  "datastore-credential-invalid",
  WITH_BLOB_STORE,
  { [blobStore]: { shared_access_signature: undefined } },
  "no credential",
);
breaks("datastore-credential-invalid", PRINCIPAL_STORE, { [store]: { tenant_id: undefined } }, "only");
breaks(
  "datastore-other-subscription",
  WITH_BLOB_STORE,
  {
    [blobStore]: {
      storage_container_id: `/subscriptions/${ANA}/resourceGroups/g/providers/Microsoft.Storage/storageAccounts/far/blobServices/default/containers/c`,
    },
  },
  ANA,
);
breaks(
  "datastore-unreadable",
  SERVERLESS,
  { [teamData]: { role_definition_name: "Owner" } },
  "no user of the workspace",
  { on: store },
);
breaks("datastore-unreadable", ATTACHED, { [teamData]: undefined }, "no user of the workspace", {
  on: store,
  severity: "info",
});
breaks("datastore-unreadable", PRINCIPAL_STORE, { "role_assignment.app": undefined }, "service principal etl has no", {
  on: store,
});
breaks("datastore-unreadable", WITH_BLOB_STORE, { [SAS]: { container_name: "other" } }, "the SAS is for", {
  on: blobStore,
});
breaks(
  "datastore-unreadable",
  SERVERLESS,
  { [store]: { service_data_identity: "WorkspaceSystemAssignedIdentity" } },
  "previews",
  WARNING,
);
breaks(
  "blob-passthrough-soft-delete",
  edit(WITH_BLOB_STORE, { "storage_account.blob": { blob_properties: { delete_retention_policy: { days: 7 } } } }),
  { [blobStore]: { shared_access_signature: undefined } },
  "soft delete",
);
breaks(
  "tags-force-replacement",
  edit(SERVERLESS, { [store]: { tags: { a: "b" }, lifecycle: { ignore_changes: ["tags"] } } }),
  { [store]: { lifecycle: undefined } },
  "has tags",
);
plans(
  "tags-force-replacement",
  attached,
  replace({ name: "a" }, { name: "b" }),
  replace({ name: "a" }, { description: "b" }),
  "only because of description",
);

// The ML workspace
breaks("ml-storage-unsupported", SERVERLESS, { [workspace]: { storage_account_id: LAKE } }, "hierarchical");
breaks("ml-storage-unsupported", SERVERLESS, { "storage_account.ml": { account_tier: "Premium" } }, "Premium", {
  on: workspace,
});
breaks("ml-storage-unsupported", SERVERLESS, { "storage_account.ml": { account_kind: "BlobStorage" } }, "BlobStorage", {
  on: workspace,
});
breaks("ml-workspace-name-held", SERVERLESS, { [workspace]: { lifecycle: undefined } }, "neither protected", WARNING);
CASES.push({
  rule: "ml-workspace-name-held",
  passing: edit(SERVERLESS, {
    [workspace]: { lifecycle: undefined },
    "provider.azurerm": { features: [{ machine_learning: [{ purge_soft_deleted_workspace_on_destroy: true }] }] },
  }),
  failing: planOf({ [workspace]: replace({ name: "studio" }, { high_business_impact: true }) }),
  on: workspace,
  says: "same name",
});
breaks("ml-registry-unpinned", SERVERLESS, { [workspace]: { lifecycle: {} } }, "neither set");
breaks(
  "immutable-from-deferred-lookup",
  edit(SERVERLESS, {
    "data.key_vault.shared": { name: "shared" },
    [workspace]: { key_vault_id: ref("data.key_vault.shared.id") },
  }),
  { "data.key_vault.shared": after(lake) },
  "key_vault_id",
  { on: workspace },
);
const KEYLESS = edit(SERVERLESS, {
  "storage_account.ml": { shared_access_key_enabled: false },
  "azapi_update_resource.mode": {
    type: "Microsoft.MachineLearningServices/workspaces@2025-06-01",
    resource_id: ML,
    body: '${jsonencode({ properties = { systemDatastoresAuthMode = "Identity" } })}',
  },
  "role_assignment.blobs": role(TEAM, "Storage Blob Data Contributor", ref("storage_account.ml.id")),
  "role_assignment.files": role(TEAM, "Storage File Data Privileged Contributor", ref("storage_account.ml.id")),
});
breaks("ml-keyless-storage-unusable", KEYLESS, { "azapi_update_resource.mode": undefined }, "still use the key", {
  on: workspace,
});
breaks("ml-keyless-storage-unusable", KEYLESS, { "role_assignment.files": undefined }, "file data role", {
  on: workspace,
  ...WARNING,
});
breaks(
  "ml-dependency-closed",
  edit(SERVERLESS, { "storage_account.ml": { network_rules: { ...DENY, bypass: ["AzureServices"] } } }),
  { "storage_account.ml": { network_rules: { ...DENY, bypass: ["None"] } } },
  "no bypass",
  { on: workspace },
);
breaks(
  "ml-dependency-closed",
  SERVERLESS,
  { "key_vault.ml": { network_acls: { ...DENY, bypass: "None" } } },
  "trusted-services",
  { on: workspace },
);
const own = ref("user_assigned_identity.ml.id");
breaks(
  "ml-identity-without-role",
  edit(SERVERLESS, {
    "user_assigned_identity.ml": { name: "ml-identity" },
    [workspace]: { identity: { type: "UserAssigned", identity_ids: [own] }, primary_user_assigned_identity: own },
    "role_assignment.group": role(
      ref("user_assigned_identity.ml.principal_id"),
      "Contributor",
      ref("resource_group.main.id"),
    ),
    "role_assignment.vault": role(
      ref("user_assigned_identity.ml.principal_id"),
      "Key Vault Administrator",
      ref("key_vault.ml.id"),
    ),
  }),
  { "role_assignment.vault": undefined },
  "writes secrets",
  { on: workspace },
);
breaks("insights-blocks-destroy", SERVERLESS, { "provider.azurerm": { features: {} } }, "leftovers", {
  on: "application_insights.ml",
});
const cluster = "machine_learning_compute_cluster.cpu";
const WITH_CLUSTER = edit(SERVERLESS, {
  [cluster]: {
    name: "cpu",
    machine_learning_workspace_id: ML,
    scale_settings: { min_node_count: 0 },
    local_auth_enabled: false,
  },
});
breaks("public-ssh", WITH_CLUSTER, { [cluster]: { ssh_public_access_enabled: true } }, "is on");
breaks("compute-never-idles", WITH_CLUSTER, { [cluster]: { scale_settings: { min_node_count: 1 } } }, "above 0");

breaks(
  "cluster-cannot-pull",
  edit(WITH_CLUSTER, {
    "container_registry.ml": { name: "images" },
    [workspace]: { container_registry_id: ref("container_registry.ml.id") },
    [cluster]: { identity: { type: "SystemAssigned" } },
  }),
  { [cluster]: { identity: undefined } },
  "no admin user",
);
breaks(
  "compute-subnet-in-managed-network",
  edit(WITH_CLUSTER, {
    [cluster]: {
      subnet_resource_id: "/subscriptions/s/resourceGroups/g/providers/Microsoft.Network/virtualNetworks/n/subnets/s",
    },
  }),
  { [workspace]: { managed_network: { isolation_mode: "AllowInternetOutbound" } } },
  "has a managed network",
  { on: cluster },
);
breaks("ml-legacy-mode", SERVERLESS, { [workspace]: { v1_legacy_mode_enabled: true } }, "is on");
const featureStore = (version: string) => ({
  [workspace]: { feature_store: { computer_spark_runtime_version: version } },
});
breaks("spark-runtime-unsupported", edit(SERVERLESS, featureStore("3.5.0")), featureStore("3.1"), "3.1");

// Synapse
const [teamRole, office, azure] = [
  "synapse_role_assignment.team",
  "synapse_firewall_rule.office",
  "synapse_firewall_rule.azure",
];
breaks("synapse-data-plane-unreachable", ATTACHED, { [teamRole]: after() }, "does not depend");
breaks(
  "synapse-data-plane-unreachable",
  ATTACHED,
  { [synapse]: { public_network_access_enabled: false } },
  "No firewall rule",
  { on: teamRole },
);
breaks("synapse-data-plane-unreachable", ATTACHED, { [office]: undefined }, "inside Azure", {
  on: teamRole,
  ...WARNING,
});
breaks(
  "synapse-data-plane-unreachable",
  ATTACHED,
  {
    "azapi_data_plane_resource.link": {
      type: "Microsoft.Synapse/workspaces/linkedservices@2020-12-01",
      parent_id: "synapse.dev.azuresynapse.net",
    },
  },
  "does not depend",
);
breaks(
  "firewall-open",
  ATTACHED,
  { [office]: { start_ip_address: "0.0.0.0", end_ip_address: "255.255.255.255" } },
  "255.255.255.255",
);
breaks("synapse-azure-services-rule-invalid", ATTACHED, { [azure]: { name: "azure" } }, "is named azure");
breaks("attached-pool-unreachable", ATTACHED, { [azure]: undefined }, "does not admit", { on: attached });
breaks(
  "attached-pool-unreachable",
  ATTACHED,
  { [workspace]: { public_network_access_enabled: false } },
  "amlworkspace",
  { on: attached },
);
const WITHOUT_NETWORK = edit(ATTACHED, { [synapse]: { managed_virtual_network_enabled: false } });
breaks(
  "synapse-needs-managed-network",
  WITHOUT_NETWORK,
  { [synapse]: { data_exfiltration_protection_enabled: true } },
  "exfiltration",
);
breaks(
  "synapse-needs-managed-network",
  WITHOUT_NETWORK,
  { [synapse]: { public_network_access_enabled: false } },
  "public access off",
);
breaks("synapse-no-administrator", ATTACHED, { [teamRole]: undefined }, "No user or group", { on: synapse });
breaks("synapse-creator-regranted", ATTACHED, { [teamRole]: { principal_id: DEPLOYER } }, "by creating", {
  on: synapse,
});
breaks("synapse-sql-login-unset", ATTACHED, { [synapse]: { sql_administrator_login: undefined } }, "neither set");
breaks(
  "synapse-filesystem-unwritable",
  ATTACHED,
  { "role_assignment.synapse_data": { role_definition_name: "Storage Blob Data Reader" } },
  "that writes",
  { on: synapse },
);
const synapseId = `/subscriptions/${SUBSCRIPTION}/resourceGroups/g/providers/Microsoft.Synapse/workspaces/synapse`;
const entraOnly = { name: "synapse", id: synapseId, azuread_authentication_only: true };
plans(
  "synapse-entra-only-update",
  synapse,
  update({ name: "synapse" }, { tags: { a: "b" } }),
  update(entraOnly, { tags: { a: "b" } }),
  "changes tags",
);
plans(
  "synapse-entra-only-update",
  synapse,
  { actions: ["no-op"], before: entraOnly },
  { actions: ["no-op"], before: entraOnly },
  "deletes",
  { "synapse_workspace_aad_admin.main": { actions: ["delete"], before: { synapse_workspace_id: synapseId } } },
);
breaks(
  "attached-pool-without-role",
  ATTACHED,
  { "synapse_role_assignment.compute": { role_name: "Synapse User" } },
  "no Synapse role",
  { on: attached },
);
breaks("attached-pool-without-role", ATTACHED, { [attached]: { identity: undefined } }, "no identity");
breaks("job-identity-without-data", ATTACHED, { "role_assignment.compute_data": undefined }, "compute spark has no", {
  on: attached,
});
breaks("session-packages-off", ATTACHED, { [pool]: { session_level_packages_enabled: undefined } }, "off", {
  on: attached,
});

// Spark pools
const dynamic = (max_executors?: number) => ({
  [pool]: { dynamic_executor_allocation_enabled: true, min_executors: 1, max_executors },
});
breaks("spark-pool-size-invalid", edit(ATTACHED, dynamic(2)), dynamic(3), "1 to 3 executors");
breaks("spark-pool-size-invalid", edit(ATTACHED, dynamic(2)), dynamic(), "1 to 0 executors");
breaks(
  "spark-pool-size-invalid",
  ATTACHED,
  { [pool]: { auto_scale: { min_node_count: 3, max_node_count: 5 } } },
  "exactly one",
);
breaks(
  "spark-pool-size-invalid",
  ATTACHED,
  { [pool]: { node_count: undefined, auto_scale: { min_node_count: 6, max_node_count: 5 } } },
  "6 to 5",
);
breaks("spark-runtime-unsupported", ATTACHED, { [pool]: { spark_version: "3.4" } }, "3.4");
breaks("spark-runtime-unsupported", ATTACHED, { [pool]: { spark_version: "4.0" } }, "newer", WARNING);
breaks("compute-never-idles", ATTACHED, { [pool]: { auto_pause: undefined } }, "auto_pause");
plans(
  "spark-pool-update",
  pool,
  { actions: ["no-op"], before: { name: "pool" } },
  update({ name: "pool" }, { tags: { a: "b" } }),
  "tags",
);
const conda = (content: string) => ({ library_requirement: { filename: "environment.yml", content } });
const libraries = {
  "time_sleep.role": after("role_assignment.synapse_data"),
  [pool]: { ...conda("name: x\ndependencies:\n  - pip:\n"), ...after("time_sleep.role"), timeouts: { create: "1h" } },
};
const WITH_LIBRARIES = edit(ATTACHED, libraries);
breaks(
  "pool-libraries-too-early",
  WITH_LIBRARIES,
  { [pool]: after("role_assignment.synapse_data") },
  "without waiting",
);
breaks("pool-libraries-too-early", WITH_LIBRARIES, { [pool]: { timeouts: undefined } }, "timeout");
breaks(
  "pool-libraries-too-early",
  edit(PRIVATE_POOL, libraries, { [pool]: after("time_sleep.role", approval, "azapi_update_resource.blob") }),
  { [pool]: after("time_sleep.role", approval) },
  "blob is approved",
);
breaks(
  "packages-blocked",
  WITH_LIBRARIES,
  { [synapse]: { data_exfiltration_protection_enabled: true } },
  "exfiltration",
  { on: pool },
);
breaks(
  "packages-blocked",
  edit(ATTACHED, { [synapse]: { data_exfiltration_protection_enabled: true } }),
  { [pool]: { spark_config: { filename: "spark.conf", content: "spark.jars.packages a:b:1\n" } } },
  "Maven Central",
);
breaks("runtime-pin-conflict", WITH_LIBRARIES, { [pool]: conda("dependencies: [python=3.8]") }, "python=3.8 conflicts");
breaks("packages-not-for-linux", WITH_LIBRARIES, { [pool]: conda("dependencies: [vc=14.2]") }, "install vc=14.2");
breaks(
  "conda-keys-ignored",
  WITH_LIBRARIES,
  { [pool]: conda("dependencies: []\r\nvariables:\r\n  a: b\r\n") },
  "variables",
);

// Linked services
const link = "synapse_linked_service.link";
const lakeLink = (more = {}) => ({
  [link]: linkedService("AzureBlobFS", { url: ref(`${lake}.primary_dfs_endpoint`), ...more }),
});
const mlLink = (more = {}) => ({ [link]: linkedService("AzureMLService", { mlWorkspaceName: "studio", ...more }) });
const LEGACY = {
  "azapi_resource.link": {
    type: "Microsoft.MachineLearningServices/workspaces/linkedServices@2020-09-01-preview",
    parent_id: ML,
    identity: { type: "SystemAssigned" },
    body: { properties: { linkedServiceResourceId: SYNAPSE } },
  },
  "synapse_role_assignment.link": {
    ...ATTACHED[teamRole],
    role_name: "Apache Spark Administrator",
    principal_id: identityOf("azapi_resource.link"),
  },
};
breaks(
  "linked-service-property-dropped",
  edit(ATTACHED, mlLink()),
  mlLink({ authentication: "MSI" }),
  "drops authentication",
);
breaks(
  "linked-service-secret",
  edit(ATTACHED, lakeLink({ accountKey: { type: "AzureKeyVaultSecret" } })),
  lakeLink({ accountKey: { type: "SecureString", value: "hush" } }),
  "accountKey",
);
breaks("linked-service-without-role", edit(ATTACHED, lakeLink()), mlLink(), "runs jobs");
breaks(
  "linked-service-without-role",
  edit(ATTACHED, lakeLink()),
  { [link]: linkedService("AzureKeyVault", { baseUrl: "https://ml-vault.vault.azure.net/" }) },
  "reads secrets",
);
breaks(
  "linked-service-without-role",
  edit(ATTACHED, LEGACY),
  { "synapse_role_assignment.link": undefined },
  "runs Spark",
  { on: "azapi_resource.link" },
);
breaks("legacy-linked-service", ATTACHED, LEGACY, "legacy");

// Networks
breaks(
  "data-unreachable",
  SERVERLESS,
  { [lake]: { network_rules: { ...DENY, ip_rules: ["203.0.113.7"] } } },
  "no managed network",
  { on: store },
);
breaks("data-unreachable", PRIVATE_POOL, { [endpoint]: undefined }, "no managed private endpoint", { on: attached });
breaks("data-unreachable", PRIVATE_POOL, { [approval]: undefined }, "stays pending", { on: synapse });
breaks(
  "data-unreachable",
  PRIVATE_SERVERLESS,
  { [`${OUTBOUND}.dfs`]: { spark_enabled: undefined } },
  "not enabled for Spark",
  { on: store },
);
breaks("data-unreachable", WITH_BLOB_STORE, { [vault]: { network_acls: DENY } }, "the credential", { on: blobStore });
breaks("data-unreachable", edit(SERVERLESS, { [store]: undefined }), CLOSED_LAKE, "Its readers", {
  on: container,
  ...WARNING,
});
breaks(
  "data-unreachable",
  edit(WITH_CLUSTER, {
    [cluster]: { identity: { type: "SystemAssigned" } },
    "role_assignment.cpu": role(identityOf(cluster), "Storage Blob Data Reader", LAKE),
  }),
  CLOSED_LAKE,
  "Its identity has a role",
  { on: cluster },
);
breaks("data-unreachable", PRINCIPAL, CLOSED_LAKE, "of no use to service principal etl", {
  on: "role_assignment.app",
  ...WARNING,
});
breaks(
  "data-unreachable",
  edit(SERVERLESS, {
    "user_assigned_identity.jobs": { name: "jobs" },
    [workspace]: {
      identity: { type: "SystemAssigned, UserAssigned", identity_ids: [ref("user_assigned_identity.jobs.id")] },
    },
    "role_assignment.jobs": role(ref("user_assigned_identity.jobs.principal_id"), "Storage Blob Data Reader", LAKE),
  }),
  { [lake]: { network_rules: { ...DENY, ip_rules: ["203.0.113.7"] } } },
  "of no use to identity of jobs",
  { on: "role_assignment.jobs", ...WARNING },
);
const [zone, zoneLink] = ["private_dns_zone.dfs", "private_dns_zone_virtual_network_link.dfs"];
const WITH_ZONE = edit(SERVERLESS, {
  [zone]: { name: "privatelink.dfs.core.windows.net", resource_group_name: ref("resource_group.main.name") },
  [zoneLink]: {
    name: "link",
    private_dns_zone_name: ref(`${zone}.name`),
    resource_group_name: ref("resource_group.main.name"),
  },
  "private_endpoint.lake": {
    private_service_connection: { private_connection_resource_id: LAKE, subresource_names: ["dfs"] },
    private_dns_zone_group: { private_dns_zone_ids: [ref(`${zone}.id`)] },
  },
});
breaks("private-dns-missing", WITH_ZONE, { [zoneLink]: undefined }, "no network", { on: zone });
breaks("private-dns-missing", WITH_ZONE, { [zone]: { name: "privatelink.blob.core.windows.net" } }, "It is for dfs", {
  on: "private_endpoint.lake",
});
breaks("lake-endpoint-missing", PRIVATE_POOL, { "synapse_managed_private_endpoint.blob": undefined }, "blob", {
  on: endpoint,
});
breaks("endpoint-not-approved", PRIVATE_POOL, { [approval]: undefined }, "Nothing approves", { on: endpoint });
breaks(
  "endpoint-without-managed-network",
  PRIVATE_POOL,
  { [synapse]: { managed_virtual_network_enabled: false } },
  "no managed network",
  { on: endpoint },
);
breaks(
  "link-service-without-hosts",
  edit(PRIVATE_POOL, {
    [endpoint]: {
      target_resource_id: `/subscriptions/${SUBSCRIPTION}/resourceGroups/net/providers/Microsoft.Network/privateLinkServices/db`,
      fully_qualified_domain_names: ["db.contoso.internal"],
    },
  }),
  { [endpoint]: { fully_qualified_domain_names: undefined } },
  "no host names",
);
breaks(
  "endpoint-without-managed-network",
  PRIVATE_SERVERLESS,
  { [workspace]: { managed_network: undefined } },
  "no managed network",
  { on: `${OUTBOUND}.dfs` },
);
breaks(
  "approval-unreliable",
  PRIVATE_POOL,
  { [approval]: { resource_id: `${LAKE}/privateEndpointConnections/lake-dfs` } },
  "a guess",
);
breaks(
  "approval-unreliable",
  PRIVATE_POOL,
  {
    [approval]: {
      resource_id:
        '${[for c in local.connections : c.id if c.properties.privateLinkServiceConnectionState.status == "Pending"][0]}',
    },
  },
  "whose endpoint",
);
breaks("approval-unreliable", PRIVATE_POOL, { "data.azapi_resource.lake": after(endpoint) }, "No wait", {
  on: approval,
  ...WARNING,
});
breaks("outbound-rules-parallel", PRIVATE_SERVERLESS, { [`${OUTBOUND}.blob`]: after() }, "does not wait", {
  on: workspace,
});
breaks(
  "outbound-rule-not-approved",
  PRIVATE_SERVERLESS,
  { "role_assignment.approver": undefined },
  "approves private",
  { on: `${OUTBOUND}.dfs` },
);
breaks(
  "spark-network-not-provisioned",
  PRIVATE_SERVERLESS,
  { "azapi_resource_action.provision": { body: { includeSpark: false } } },
  "nothing provisions",
  { on: workspace },
);
breaks(
  "spark-network-not-provisioned",
  PRIVATE_SERVERLESS,
  { "azapi_resource_action.provision": after(`${OUTBOUND}.dfs`) },
  "before",
  { on: workspace },
);
breaks(
  "private-workspace-unreachable",
  edit(SERVERLESS, {
    [workspace]: { public_network_access_enabled: false },
    "private_endpoint.ml": {
      private_service_connection: { private_connection_resource_id: ML, subresource_names: ["amlworkspace"] },
    },
  }),
  { "private_endpoint.ml": undefined },
  "amlworkspace",
  { on: workspace },
);

// The file itself
breaks("invalid-name", SERVERLESS, { [store]: { name: "Raw-Data" } }, "lower-case");
breaks("invalid-name", SERVERLESS, { [store]: { name: "workspaceblobstore" } }, "built-in");
breaks(
  "duplicate-name",
  SERVERLESS,
  { "storage_container.twin": { name: "data", storage_account_name: "lake" } },
  "same name",
);
const RANDOM = edit(SERVERLESS, {
  "random_string.s": { length: 6, special: false, upper: false },
  "storage_account.ml": { name: "ml${random_string.s.result}" },
});
const onAccount = { on: "storage_account.ml" };
breaks("invalid-name", RANDOM, { "random_string.s": { length: 30 } }, "32 characters", onAccount);
breaks("invalid-name", RANDOM, { "random_string.s": { upper: true } }, "some random values", {
  ...onAccount,
  ...WARNING,
});
breaks(
  "invalid-name",
  RANDOM,
  { "var.env": {}, "storage_account.ml": { name: "ml-${var.env}" } },
  "Whatever",
  onAccount,
);
const overridden = (name: string) => ({ "//": { "ml-spark": { name } } });
breaks("name-overridden", SERVERLESS, { [workspace]: overridden("old") }, "notebooks and jobs");
breaks(
  "name-overridden",
  ATTACHED,
  { [lake]: { name: "renamed", ...overridden("lake") } },
  "so does azurerm_synapse_workspace.main",
);
breaks("duplicate-name", WITH_BLOB_STORE, { [blobStore]: { name: "data" } }, "same name");
const described = (description: string) => ({ [workspace]: { description } });
breaks(
  "broken-expression",
  edit(SERVERLESS, described("$${{inputs.x}} 100%%{")),
  described("${{inputs.x}}"),
  "not a valid",
);
breaks("broken-expression", SERVERLESS, described("${var.missing}"), "var.missing, which is not declared");
breaks("broken-expression", SERVERLESS, described("${TfToken[TOKEN.12]}"), "token");
breaks("broken-expression", SERVERLESS, { [workspace]: { depends_on: [LAKE] } }, "bare addresses");
breaks(
  "cross-stack-depends-on",
  SERVERLESS,
  { [workspace]: { depends_on: [`data.terraform_remote_state.up.outputs.cross-stack-output-${address(lake)}`] } },
  "another stack",
);
breaks("literal-secret", PRINCIPAL_STORE, { [store]: { client_secret: "hush" } }, "client_secret");
breaks("literal-secret", PRINCIPAL_STORE, { "var.secret": { default: "hush" } }, "default");
breaks("literal-secret", SERVERLESS, { "var.login": { sensitive: true, default: "admin" } }, "default", WARNING);
const sparkConfig = (content: string) => ({ [pool]: { spark_config: { filename: "spark.conf", content } } });
breaks("literal-secret", ATTACHED, sparkConfig(`spark.key ${"Ab1+".repeat(21)}Ab==`), "holds a literal");
breaks(
  "literal-secret",
  ATTACHED,
  sparkConfig("spark.a 1\nfs.azure.account.oauth2.client.secret hush"),
  "holds a literal",
);
breaks("literal-secret", SERVERLESS, { "provider.azurerm": { client_secret: "hush" } }, "client_secret");
breaks(
  "output-exposes-secret",
  edit(SERVERLESS, { "output.lake": { value: LAKE } }),
  { "output.lake": { value: ref(lake), sensitive: true } },
  "all of",
);
breaks(
  "output-exposes-secret",
  SERVERLESS,
  { "output.key": { value: ref("storage_account.ml.primary_access_key") } },
  "primary_access_key",
);
plans(
  "data-loss",
  lake,
  update({ name: "lake" }, { tags: {} }),
  replace({ name: "lake" }, { is_hns_enabled: true }),
  "because of is_hns_enabled",
);
plans(
  "data-loss",
  lake,
  { actions: ["no-op"], before: { name: "lake" } },
  { actions: ["delete"], before: { name: "lake" } },
  "creates azurerm_storage_account.renamed",
  { "storage_account.renamed": { actions: ["create"], after: { name: "lake" } } },
);

const DEPLOYED = {
  "azurerm_storage_account.lake": { name: "lake", network_rules: [{ default_action: "Allow" }] },
  "azurerm_storage_container.data": { name: "data", storage_account_name: "lake" },
  "azurerm_role_assignment.team": role(TEAM, "Storage Blob Data Reader", "https://lake.dfs.core.windows.net"),
};
for (const [rule, on, drift, says] of [
  [
    "drift-broke-access",
    "azurerm_storage_account.lake",
    { network_rules: [DENY] },
    "took access to container lake/data",
  ],
  ["drift-opened-access", "azurerm_storage_container.data", { container_access_type: "blob" }, "anonymously"],
] as const) {
  CASES.push({
    rule,
    passing: refreshOf(DEPLOYED, {}),
    failing: refreshOf(DEPLOYED, { [on]: drift }),
    on: on.replace("azurerm_", ""),
    says,
  });
}

// A team's settings
const group = "resource_group.main";
breaks(
  "required-tag-missing",
  { [group]: { name: "g", tags: { Owner: "data" } } },
  { [group]: { tags: { owner: "" } } },
  "lacks owner",
  { options: { requiredTags: ["owner"] } },
);
breaks("region-not-allowed", SERVERLESS, { [lake]: { location: "East US" } }, "eastus", {
  options: { allowedRegions: ["West Europe"] },
});
breaks("vcore-ceiling-exceeded", ATTACHED, { [pool]: { node_size: "Medium" } }, "to 24", {
  options: { maxVCores: 12 },
});

// The strict pack
const STRICT = { options: { pack: "strict" } } as const;
const HARDENED: Blocks = {
  [lake]: {
    ...SERVERLESS[lake],
    resource_group_name: "g",
    public_network_access_enabled: false,
    allow_nested_items_to_be_public: false,
    blob_properties: { delete_retention_policy: { days: 7 } },
    customer_managed_key: { key_vault_key_id: "https://keys.vault.azure.net/keys/lake" },
  },
  "monitor_diagnostic_setting.lake": {
    target_resource_id: `${LAKE}/blobServices/default`,
    enabled_log: [{ category_group: "audit" }],
  },
};
breaks("public-network-access", HARDENED, { [lake]: { public_network_access_enabled: undefined } }, "open", STRICT);
breaks("shared-key-enabled", HARDENED, { [lake]: { shared_access_key_enabled: undefined } }, "on", STRICT);
breaks("anonymous-access-allowed", HARDENED, { [lake]: { allow_nested_items_to_be_public: undefined } }, "on", STRICT);
breaks(
  "diagnostics-missing",
  HARDENED,
  { "monitor_diagnostic_setting.lake": { enabled_log: undefined } },
  "No diagnostic",
  { ...STRICT, on: lake },
);
breaks("recovery-off", HARDENED, { [lake]: { blob_properties: undefined } }, "soft delete", STRICT);
breaks("platform-managed-key", HARDENED, { [lake]: { customer_managed_key: undefined } }, "no customer", STRICT);
breaks("local-auth-enabled", WITH_CLUSTER, { [cluster]: { local_auth_enabled: undefined } }, "is on", STRICT);
breaks(
  "managed-network-off",
  edit(ATTACHED, PRIVATE_SERVERLESS),
  { [synapse]: { managed_virtual_network_enabled: undefined } },
  "no managed",
  STRICT,
);
breaks("secret-never-expires", WITH_SAS, { [secret]: { expiration_date: undefined } }, "no expiration", STRICT);

// Retirements. The other cases run in 2030, when all of these have passed.
const azurerm = (version: string) => ({ terraform: { required_providers: { azurerm: { version } } } });
const on = (day: string, severity: Severity) => ({ options: { now: new Date(day) }, severity });
const CURRENT = edit(SERVERLESS, azurerm("4.81.0"));
for (const when of [{}, on("2027-02-26", "warning")]) {
  breaks("provider-version-retiring", CURRENT, azurerm("~> 4.55.0"), "2027-02-27", { on: "key_vault.ml", ...when });
}
breaks(
  "api-version-retiring",
  edit(SERVERLESS, { "data.azapi_resource.vault": { type: "Microsoft.KeyVault/vaults@2026-02-01" } }),
  { "data.azapi_resource.vault": { type: "microsoft.keyvault/vaults@2025-05-01" } },
  "retires on 2027-02-27",
);
for (const when of [on("2026-12-01", "info"), on("2027-12-01", "warning"), on("2028-05-01", "error")]) {
  const current = edit(WITH_CLUSTER, { [cluster]: { vm_size: "STANDARD_D4DS_V4" } });
  breaks("vm-size-retiring", current, { [cluster]: { vm_size: "STANDARD_DS3_V2" } }, "2028-05-01", when);
}
breaks("ml-keyless-storage-unusable", edit(KEYLESS, azurerm("4.76.0")), azurerm("4.77.0"), "undoes", { on: workspace });
breaks(
  "blob-passthrough-soft-delete",
  KEYLESS,
  { "storage_account.ml": { blob_properties: { delete_retention_policy: { days: 7 } } } },
  "default datastore",
  { on: workspace, ...WARNING },
);
