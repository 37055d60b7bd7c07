import { TerraformStack, TerraformVariable } from "cdktf";
import type { IConstruct } from "constructs";
import { compareText, remember } from "../util/collections";
import { METADATA_KEY, RUNNER_VARIABLE } from "../util/metadata";
import type { RunnerFirewall } from "../util/metadata";
import type { IAzureResource } from "./azure-resource";
import type { IpRange } from "./ip-ranges";
import { ensureChild } from "./placement";
import { idFromNames, keyOf } from "./resource-keys";
import { isToken } from "./tokens";

const firewallsByStack = new WeakMap<TerraformStack, Map<string, RunnerFirewall>>();

/** The address of a runner that has another one on each run. It is a variable of the scope's stack. */
export function runnerRange(scope: IConstruct): IpRange {
  const stack = TerraformStack.of(scope);
  const { stringValue: address } = ensureChild(stack, RUNNER_VARIABLE, (id) => {
    const variable = new TerraformVariable(stack, id, {
      type: "string",
      description: `The public IPv4 address of this run (TF_VAR_${id}). Close it afterwards with "ml-spark runner close".`,
    });
    variable.addValidation({
      condition: `\${can(cidrnetmask("\${var.${id}}/32"))}`,
      errorMessage: `TF_VAR_${id} must be one IPv4 address.`,
    });
    return variable;
  });
  return { key: RUNNER_VARIABLE, first: address, last: address, rules: [address] };
}

/** Lists a firewall in the stack's JSON, for `ml-spark runner`. `permanent` are the addresses that it must leave. */
export function listForRunner(resource: IAzureResource, permanent: readonly IpRange[] = []): void {
  const stack = TerraformStack.of(resource);
  const firewalls = remember(firewallsByStack, stack, () => new Map<string, RunnerFirewall>());
  const keep = permanent.flatMap(({ rules }) => rules).filter((rule) => !isToken(rule));
  firewalls.set(keyOf(resource), { id: idFromNames(resource), keep });
  const sorted = [...firewalls].sort(([a], [b]) => compareText(a, b));
  stack.addOverride(
    `//.${METADATA_KEY}.runnerFirewalls`,
    sorted.map(([, firewall]) => firewall),
  );
}
