import { AzureCloud } from "../azure/clouds";
import { WORKLOAD_KINDS } from "./description";
import type { WorkspaceDescription } from "./description";

/** As the ML SDK calls them. */
const CLOUD_NAMES: Readonly<Record<AzureCloud, string>> = {
  [AzureCloud.PUBLIC]: "AzureCloud",
  [AzureCloud.US_GOVERNMENT]: "AzureUSGovernment",
  [AzureCloud.CHINA]: "AzureChinaCloud",
};

/** publish.json, which publisher/manifest.py reads. `files` are those that go to the studio. */
export function renderManifest(workspace: WorkspaceDescription, owner: string, files: readonly string[]): string {
  const { deployed, connections, workloads } = workspace;
  const manifest = {
    owner,
    cloud: CLOUD_NAMES[workspace.cloud],
    subscription_id: deployed.subscriptionId,
    resource_group: deployed.resourceGroup,
    workspace: deployed.name,
    files,
    workloads: Object.fromEntries(
      WORKLOAD_KINDS.map((kind) => [kind, workloads.flatMap((it) => (it.kind === kind ? it.file : []))]),
    ),
    names: Object.fromEntries(
      connections.flatMap(({ name, deployedNames = {} }) =>
        Object.keys(deployedNames).length > 0 ? [[name, deployedNames]] : [],
      ),
    ),
    computes: workspace.computes.flatMap((compute) => {
      if (compute.smoke === undefined) return [];
      const { name, resources = null, hasIdentity } = compute.smoke;
      const accessOf = (who: "user" | "managed"): object =>
        Object.fromEntries(connections.map((it) => [it.name, it.accessOn.get(compute)?.[who]]));
      return {
        name,
        resources,
        has_identity: hasIdentity,
        access: { user: accessOf("user"), managed: accessOf("managed") },
      };
    }),
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
