import { TerraformStack } from "cdktf";
import type { IConstruct } from "constructs";
import { remember } from "../util/collections";
import type { IAzureResource } from "./azure-resource";
import { pathInStack, stablePath } from "./paths";
import { isToken } from "./tokens";
import { distinctKey } from "./value-keys";

/** Anything with a name and an id in Azure: a resource or a resource group. */
export type Identifiable = IConstruct & Pick<IAzureResource, "name" | "resourceId">;

const imported = new WeakSet<IConstruct>();
const keys = new WeakMap<IConstruct, string>();
const idsFromNames = new WeakMap<IConstruct, () => string>();

export function markImported(resource: Identifiable): void {
  imported.add(resource);
}

/** Whether it comes from `fromAttributes`, and so is not managed by this app. */
export function isImported(construct: IConstruct): boolean {
  return imported.has(construct);
}

/** Equal for the same resource, and the same in every synth. An import is known by its id, whatever it is called. */
export function keyOf(construct: IConstruct): string {
  return remember(keys, construct, () =>
    imported.has(construct)
      ? distinctKey(TerraformStack.of(construct), (construct as Identifiable).resourceId)
      : stablePath(construct).join("/"),
  );
}

/** A readable word for it in addresses, as stable as the key. */
export function labelOf(construct: IConstruct): string {
  if (!imported.has(construct)) return pathInStack(construct).join("-");
  const { name } = construct as Identifiable;
  return isToken(name) ? "existing" : name.toLowerCase();
}

export function isSameResource(a: IConstruct, b: IConstruct | undefined): boolean {
  return b !== undefined && keyOf(a) === keyOf(b);
}

export function setIdFromNames(resource: Identifiable, compose: () => string): void {
  idsFromNames.set(resource, compose);
}

/** Its Resource Manager id, made from names. Unlike `resourceId`, this is known before the resource is in the state. */
export function idFromNames(resource: Identifiable): string {
  return idsFromNames.get(resource)?.() ?? resource.resourceId;
}
