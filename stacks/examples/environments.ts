import type { App } from "cdktf";
import { Access, AzureStack, DataLake, MlWorkspace, NetworkAccess, Principal, SynapseWorkspace } from "../../lib";
import type { StateBackend } from "../../lib";

export interface Environment {
  readonly name: "dev" | "prod";
  readonly subscriptionId: string;
  readonly teamGroupId: string;
  readonly deployerIp: string;
  /** Where both stacks keep their state. Without it they use local files. */
  readonly backend?: StateBackend;
}

/** A platform stack that owns a closed lake, and a team stack that works on it. Call it once per environment. */
export function addEnvironment(app: App, environment: Environment): { platform: AzureStack; team: AzureStack } {
  const { name, subscriptionId, backend } = environment;
  const shared = {
    subscriptionId,
    backend,
    location: "westeurope",
    tags: { environment: name },
    disposable: name === "dev",
  };

  const platform = new AzureStack(app, `platform-${name}`, shared);
  const data = new DataLake(platform, "lake", { networkAccess: NetworkAccess.private() }).addFilesystem("data");

  const team = new AzureStack(app, `churn-${name}`, { ...shared, deployerIps: [environment.deployerIp] });
  // The roles and endpoints that involve both go in the stack that depends on the other.
  team.addDependency(platform);
  const analysts = Principal.group(environment.teamGroupId);
  const pool = new SynapseWorkspace(team, "synapse", { administrators: analysts }).addSparkPool("pool");
  const spark = new MlWorkspace(team, "ml").attachSparkPool("spark", { pool });
  spark.connect(data, { users: [analysts], access: name === "dev" ? Access.READ_WRITE : Access.READ });

  return { platform, team };
}
