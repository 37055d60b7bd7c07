import { Json } from "./http";
import { Caller, DEPLOYER } from "./sign-in";
import { Resource, Store } from "./store";

/** How long Azure takes, in seconds. */
export interface Delays {
  /** From a role assignment until a data plane honours it. */
  readonly role: number;
  /** From a Synapse firewall rule until the development endpoint honours it. */
  readonly firewallRule: number;
  /** How long a managed private endpoint takes to provision. Its connection then shows on the target. */
  readonly connection: number;
  /** How long an outbound rule keeps its workspace busy. */
  readonly outboundRule: number;
}

/** azurerm itself waits 20 s after a role assignment, which must not be enough, and 40 s after a firewall rule. */
export const DEFAULT_DELAYS: Delays = { role: 65, firewallRule: 30, connection: 40, outboundRule: 5 };

/** All that one stand-in remembers. */
export class Cloud {
  readonly store = new Store();
  /** Soft-deleted resources by id, each followed by what it held. */
  readonly softDeleted = new Map<string, Resource[]>();
  /** Microsoft Graph's objects by path. */
  readonly directory = new Map<string, Json>();
  /** `<subscription>/providers/<namespace>`, in lower case. */
  readonly registrations = new Set<string>();
  /** Each application's newest password, by client id. Graph shows it only once. */
  readonly passwords = new Map<string, string>();
  /** Who every request comes from. */
  caller: Caller = DEPLOYER;
  /** True until the announced retirements have come into force. */
  servesRetiredVersions = false;
  private readonly settling = new Map<string, { until: number; then?: () => void }>();

  constructor(
    readonly delays: Delays,
    readonly deployerOnPrivateNetwork: boolean,
  ) {}

  /** Starts a change that takes time to come into effect. */
  settle(key: string, seconds: number, then?: () => void): void {
    this.settling.set(key, { until: performance.now() + seconds * 1000, then });
  }

  isSettling(key: string): boolean {
    return this.settling.has(key);
  }

  /** Brings into effect the changes that are due at that time. */
  advance(time = performance.now()): void {
    for (const [key, { until, then }] of this.settling) {
      if (until > time) continue;
      this.settling.delete(key);
      then?.();
    }
  }
}
