export const ML_WORKSPACES = "Microsoft.MachineLearningServices/workspaces";

export function sameId(a: string | undefined, b: string | undefined): boolean {
  return a?.toLowerCase() === b?.toLowerCase();
}

/** Whether an id is the scope itself or lies below it. */
export function isWithin(id: string, scope: string): boolean {
  return `${id}/`.toLowerCase().startsWith(`${scope}/`.toLowerCase());
}

export function nameOf(id: string): string {
  return id.slice(id.lastIndexOf("/") + 1);
}

export function subscriptionOf(id: string): string {
  return id.split("/").slice(0, 3).join("/");
}

export function resourceGroupOf(id: string): string {
  return id.split("/").slice(0, 5).join("/");
}

/** The resource, group or subscription that holds this one. For a role assignment or a lock, that is its scope. */
export function parentOf(id: string): string {
  return id.replace(/(\/providers\/[^/]+)?\/[^/]+\/[^/]+$/i, "");
}

/** For example `Microsoft.Storage/storageAccounts/blobServices`. The path of a collection gives its members' type. */
export function typeOf(path: string): string {
  const start = path.toLowerCase().lastIndexOf("/providers/");
  if (start < 0) return "Microsoft.Resources/resourceGroups";
  const [namespace, ...rest] = path.slice(start + "/providers/".length).split("/");
  return [namespace, ...rest.filter((_, index) => index % 2 === 0)].join("/");
}

/** Ids come in pairs of segments. One more segment names a collection or an action. */
export function isResourceId(path: string): boolean {
  return path.split("/").length % 2 === 1;
}
