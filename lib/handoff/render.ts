import type { HandOffFile, WorkspaceDescription } from "./description";
import { renderManifest } from "./manifest";
import { renderNotebook } from "./notebook";
import { renderPage, unknownPartsOf } from "./page";
import { publisherFiles, pythonFile } from "./python-files";
import { MODULE_FILE, renderModule } from "./python-module";

/** Every file of one workspace's hand-off. `owner` tells it from other hand-offs for the same workspace. */
export function renderHandOff(workspace: WorkspaceDescription, owner: string): HandOffFile[] {
  const config = {
    subscription_id: workspace.subscriptionId,
    resource_group: workspace.resourceGroup,
    workspace_name: workspace.name,
  };
  const forStudio = studioFiles(workspace);
  return [
    { path: "README.md", text: renderPage(workspace, owner) },
    {
      path: unknownPartsOf(workspace).length === 0 ? "config.json" : "config.template.json",
      text: `${JSON.stringify(config, undefined, 2)}\n`,
    },
    ...forStudio,
    ...workspace.workloads.flatMap(({ files }) => files),
    ...publisherFiles().map((path) => ({ path, text: pythonFile(path) })),
    {
      path: "publish.json",
      text: renderManifest(
        workspace,
        owner,
        forStudio.map(({ path }) => path),
      ),
    },
  ];
}

function studioFiles(workspace: WorkspaceDescription): HandOffFile[] {
  return [
    { path: MODULE_FILE, text: renderModule(workspace.connections) },
    ...workspace.connections.flatMap((connection) =>
      connection.people === undefined
        ? []
        : [{ path: `${connection.name}.ipynb`, text: renderNotebook(connection, connection.people) }],
    ),
    ...workspace.computes.flatMap(({ session }) =>
      session?.conda === undefined ? [] : [{ path: session.conda.fileName, text: session.conda.text }],
    ),
  ];
}
