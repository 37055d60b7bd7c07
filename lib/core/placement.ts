import { TerraformStack } from "cdktf";
import { Construct } from "constructs";
import type { IConstruct } from "constructs";
import { shortHash } from "./hash";
import { isImported, keyOf, labelOf } from "./resource-keys";
import type { Identifiable } from "./resource-keys";
import { lastToDeploy } from "./stack-order";

/** The child with this id, made on first use. */
export function ensureChild<T extends IConstruct>(scope: IConstruct, id: string, create: (id: string) => T): T {
  return (scope.node.tryFindChild(id) as T | undefined) ?? create(id);
}

/** A construct id that is readable, and unique to the key. */
export function idFor(label: string, key: string): string {
  const readable = label.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "");
  return `${readable.slice(0, 48)}-${shortHash(key)}`;
}

/**
 * The scope for something that joins a resource to other constructs, such as a grant or an endpoint. It is the same
 * for every caller, so that thing is made once. It is in the one of their stacks that deploys last.
 */
export function homeOf(resource: Identifiable, ...others: readonly (IConstruct | undefined)[]): IConstruct {
  const ownStack = TerraformStack.of(resource);
  const stack = lastToDeploy(ownStack, ...others.flatMap((other) => (other ? [TerraformStack.of(other)] : [])));
  if (stack === ownStack && !isImported(resource)) return resource;
  const external = ensureChild(stack, "External", (id) => new Construct(stack, id));
  return ensureChild(external, idFor(labelOf(resource), keyOf(resource)), (id) => new Construct(external, id));
}
