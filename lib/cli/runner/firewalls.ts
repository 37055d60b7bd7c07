import { API_VERSIONS } from "../../azure/dated-facts";
import { PolicyInputError } from "../../policy/errors";
import { asList, asObject, type JsonObject } from "../../util/collections";
import { RUNNER_RULE, type RunnerFirewall } from "../../util/metadata";
import { request, RequestError } from "./resource-manager";

/** One resource's firewall in Azure. */
export interface Firewall {
  readonly id: string;
  /** The runner addresses that it admits now. Undefined while the resource does not exist. */
  admitted(): string[] | undefined;
  admit(address: string): void;
  shutOut(addresses: readonly string[]): void;
}

/** From a range that is reserved for documentation, so that no request can come from it. */
const NOBODY = "192.0.2.0";

/** A Synapse workspace has one rule for each address. */
class RuleFirewall implements Firewall {
  constructor(readonly id: string) {}

  admitted(): string[] | undefined {
    return this.rules()?.flatMap(({ address }) => (address === NOBODY ? [] : address));
  }

  admit(address: string): void {
    const spare = this.rules()?.find((rule) => rule.address === NOBODY);
    this.write(spare?.name ?? `${RUNNER_RULE}-${address.replaceAll(".", "-")}`, address);
  }

  shutOut(addresses: readonly string[]): void {
    for (const { name } of this.rules()?.filter(({ address }) => addresses.includes(address)) ?? []) {
      try {
        request("delete", this.url(`/${name}`));
      } catch (error) {
        // A delete lock on the workspace covers its rules, but lets them change.
        if (!(error instanceof RequestError && error.message.includes("ScopeLocked"))) throw error;
        this.write(name, NOBODY);
      }
    }
  }

  private rules(): { name: string; address: string }[] | undefined {
    const list = request("get", this.url(""));
    return (list && asList(list.value).map(asObject))
      ?.map(({ name, properties }) => ({ name: String(name), address: String(asObject(properties).startIpAddress) }))
      .filter(({ name }) => name.startsWith(`${RUNNER_RULE}-`));
  }

  private write(name: string, address: string): void {
    request("put", this.url(`/${name}`), { properties: { startIpAddress: address, endIpAddress: address } });
  }

  private url(rule: string): string {
    return `${this.id}/firewallRules${rule}?api-version=${API_VERSIONS.synapse}`;
  }
}

const plainAddress = (rule: unknown): string => String(rule).replace(/\/32$/, "");

/** A vault or storage account has one list of addresses, in which only the runner's own can be told from the others. */
class ListFirewall implements Firewall {
  private readonly url: string;

  constructor(
    readonly id: string,
    version: string,
    private readonly runner: string,
  ) {
    this.url = `${id}?api-version=${version}`;
  }

  admitted(): string[] | undefined {
    const acls = this.read();
    return (
      acls &&
      this.rulesOf(acls)
        .map(({ value }) => plainAddress(value))
        .filter((it) => it === this.runner)
    );
  }

  admit(address: string): void {
    this.change((rules) => [...rules, { value: address }]);
  }

  shutOut(addresses: readonly string[]): void {
    this.change((rules) => rules.filter(({ value }) => !addresses.includes(plainAddress(value))));
  }

  private read(): JsonObject | undefined {
    const resource = request("get", this.url);
    return resource && asObject(asObject(resource.properties).networkAcls);
  }

  private rulesOf(acls: JsonObject): JsonObject[] {
    return asList(acls.ipRules).map(asObject);
  }

  private change(edit: (rules: JsonObject[]) => JsonObject[]): void {
    const acls = this.read() ?? {};
    request("patch", this.url, { properties: { networkAcls: { ...acls, ipRules: edit(this.rulesOf(acls)) } } });
  }
}

const RESOURCE_ID = /^\/subscriptions\/[0-9a-f-]{36}\/resourceGroups\/[\w.()-]+\/providers\/(\w+\.\w+\/\w+)\/[\w-]+$/i;

/** Undefined for a firewall that always admits the runner's address, and so has to stay as it is. */
export function firewallOf(listed: RunnerFirewall, runner: string): Firewall | undefined {
  if (listed.keep.includes(runner)) return undefined;
  switch (RESOURCE_ID.exec(listed.id)?.[1]) {
    case "Microsoft.Synapse/workspaces":
      return new RuleFirewall(listed.id);
    case "Microsoft.KeyVault/vaults":
      return new ListFirewall(listed.id, API_VERSIONS.keyVault, runner);
    case "Microsoft.Storage/storageAccounts":
      return new ListFirewall(listed.id, API_VERSIONS.storage, runner);
    default:
      throw new PolicyInputError(
        `The id ${listed.id} is not known before the deploy. Give its stack a literal subscription, and it a literal name.`,
      );
  }
}
