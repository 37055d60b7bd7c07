import type { TerraformResource, TerraformResourceLifecycle } from "cdktf";
import type { IConstruct } from "constructs";
import { Deployment } from "./deployment";

/** Adds an argument to those whose changes Terraform ignores on a resource. */
export function ignoreChanges(resource: TerraformResource, argument: string): void {
  const ignored = resource.lifecycle?.ignoreChanges ?? [];
  if (ignored === "all" || ignored.includes(argument)) return;
  resource.lifecycle = { ...resource.lifecycle, ignoreChanges: [...ignored, argument] };
}

/** The lifecycle of a resource that holds data. */
export function retained(scope: IConstruct, ...ignoreChanges: string[]): TerraformResourceLifecycle | undefined {
  const preventDestroy = Deployment._of(scope)._disposable ? undefined : true;
  if (ignoreChanges.length > 0) return preventDestroy ? { preventDestroy, ignoreChanges } : { ignoreChanges };
  return preventDestroy && { preventDestroy };
}
