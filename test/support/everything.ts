import { TerraformVariable } from "cdktf";
import type { Construct } from "constructs";
import * as lib from "../../lib";
import { ana, SUBSCRIPTION, team } from "./synth";

const AUDITORS = "88888888-8888-8888-8888-888888888888";

/** One of nearly every resource that the library names. `id` gives each top-level construct's id. */
export function everything(scope: Construct, id = (it: string) => it) {
  const network = new lib.PrivateNetwork(scope, id("net"), { reachableByDeployer: true });
  const networkAccess = lib.NetworkAccess.private(network);
  const vault = new lib.KeyVault(scope, id("vault"), { networkAccess });
  const diagnostics = new lib.LogAnalytics(scope, id("logs"));
  const encryptionKey = new lib.EncryptionKey(scope, id("key"), { vault });
  const lake = new lib.DataLake(scope, id("lake"), { networkAccess, encryptionKey, diagnostics, deleteLock: true });
  const data = lake.addFilesystem("data");
  const folder = lake.addSharedFilesystem("gold").addFolder("finance/reports");
  lake.addLifecycleRule("old", { data, coolAfterDays: 30 });
  const container = new lib.BlobStorage(scope, id("blob")).addContainer("raw");
  const identity = new lib.UserAssignedIdentity(scope, id("jobs"));

  const workspace = new lib.MlWorkspace(scope, id("ml"), {
    networkAccess,
    managedNetwork: lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY,
    containerRegistry: true,
    serverlessSpark: { identity },
  });
  workspace.addCpuCluster("cpu");
  workspace.outboundRules.allowFqdn("pypi.org");
  workspace.outboundRules.allowServiceTag("AzureMonitor");
  workspace.outboundRules.allowPrivateEndpoint({
    target: `/subscriptions/${SUBSCRIPTION}/resourceGroups/db/providers/Microsoft.Sql/servers/sales`,
    subResource: "sqlServer",
  });
  const synapse = new lib.SynapseWorkspace(scope, id("synapse"), { administrators: ana });
  synapse.linkDataLake(lake);
  synapse.linkKeyVault(vault);
  synapse.linkMlWorkspace(workspace);
  const spark = workspace.attachSparkPool("spark", { pool: synapse.addSparkPool("pool") });

  const servicePrincipal = new lib.ServicePrincipal(scope, id("app"));
  const etl = new lib.ServicePrincipalCredential(scope, id("etl"), { vault, servicePrincipal });
  const sas = new lib.SasCredential(scope, id("sas"), { vault, container });
  for (const compute of [spark, workspace.serverlessSpark]) {
    compute.connect(data, { users: [team], access: lib.Access.READ_WRITE });
    compute.connect(data, { users: [ana], credential: etl });
    compute.connect(container, { users: [team], credential: sas });
    compute.connect(folder, { users: [team] });
  }
  data.grantRead(lib.Principal.group(new TerraformVariable(scope, id("auditors"), { default: AUDITORS }).stringValue));
  new lib.Budget(scope, id("budget"), { monthlyAmount: 100, emails: ["team@example.com"] });
}
