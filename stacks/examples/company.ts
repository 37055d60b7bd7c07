import type { App } from "cdktf";
import {
  Access, AzureStack, BootstrapStack, cafNaming, DataLake, ManagedNetworkMode, MlWorkspace, NetworkAccess,
  PipelineTrust, Principal, SynapseWorkspace, useNamingConvention, UserAssignedIdentity,
} from "../../lib"; // prettier-ignore

export interface Company {
  readonly subscriptionId: string;
  /** As GitHub's tokens write it, such as "contoso/data-platform". */
  readonly repository: string;
  /** The object ids of three Microsoft Entra groups. */
  readonly groups: { readonly platform: string; readonly finance: string; readonly pricing: string };
  readonly disposable?: boolean;
}

/** One closed lake, of which each of two teams gets a folder. CI deploys all but the bootstrap stack. */
export function addCompany(app: App, { subscriptionId, repository, groups, disposable }: Company): void {
  useNamingConvention(app, cafNaming({ environment: "prod" }));
  const bootstrap = new BootstrapStack(app, "bootstrap", {
    subscriptionId,
    location: "westeurope",
    trust: PipelineTrust.github(repository),
    administrators: Principal.group(groups.platform),
    hostedRunner: true,
    disposable,
  });

  const platform = new AzureStack(app, "platform", bootstrap.propsFor("platform"));
  const lake = new DataLake(platform, "lake", { networkAccess: NetworkAccess.allowList() });
  const gold = lake.addSharedFilesystem("gold");
  const prices = gold.addFolder("pricing");
  const ledger = gold.addFolder("finance");
  lake.addLifecycleRule("old-prices", { data: prices, coolAfterDays: 90 });
  // A folder's access control list is in this stack, so the identities that it names are too.
  const pricingJobs = new UserAssignedIdentity(platform, "pricing-jobs");

  // Finance works on serverless Spark, and may also read the prices.
  const finance = new AzureStack(app, "finance", bootstrap.propsFor("finance"));
  finance.addDependency(platform);
  const accountants = Principal.group(groups.finance);
  const { serverlessSpark } = new MlWorkspace(finance, "ml", {
    managedNetwork: ManagedNetworkMode.ALLOW_INTERNET_OUTBOUND,
  });
  serverlessSpark.connect(ledger, { users: [accountants], access: Access.READ_WRITE });
  serverlessSpark.connect(prices, { users: [accountants] });

  // Pricing works on a Synapse pool of its own.
  const pricing = new AzureStack(app, "pricing", bootstrap.propsFor("pricing"));
  pricing.addDependency(platform);
  const analysts = Principal.group(groups.pricing);
  const pool = new SynapseWorkspace(pricing, "synapse", { administrators: analysts }).addSparkPool("pool");
  const spark = new MlWorkspace(pricing, "ml").attachSparkPool("spark", { pool, identity: pricingJobs });
  spark.connect(prices, { users: [analysts], access: Access.READ_WRITE });
}
