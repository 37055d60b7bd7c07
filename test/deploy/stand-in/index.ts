import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requireServedVersion } from "./api-versions";
import { requireManagementRole } from "./authorization";
import { createCertificate } from "./certificate";
import { Cloud, DEFAULT_DELAYS, Delays } from "./cloud";
import { graph, GRAPH_HOST } from "./graph";
import { Call, Json, notModelled, Refusal, Reply } from "./http";
import { DFS_SUFFIX, lakeDataPlane } from "./lake-data-plane";
import { Proxy, startProxy } from "./proxy";
import { requireValidBody } from "./request-bodies";
import { MANAGEMENT_HOST, resourceManager } from "./resource-manager";
import { VAULT_SUFFIX } from "./services/key-vault";
import { Grant, grantsIn } from "./services/roles";
import { registerEverything } from "./services/subscription";
import { SYNAPSE_SUFFIX } from "./services/synapse";
import { Caller, DEPLOYER, LOGIN_HOST, signIn, SUBSCRIPTION_ID, TENANT_ID } from "./sign-in";
import { BLOB_SUFFIX, stateBlobs } from "./state-blobs";
import { Resource } from "./store";
import { synapseDataPlane } from "./synapse-data-plane";
import { vaultDataPlane } from "./vault-data-plane";

export { DEPLOYER, SUBSCRIPTION_ID, TENANT_ID };
export type { Caller, Grant, Json, Resource };

const HOSTS: Readonly<Record<string, (cloud: Cloud, call: Call) => Reply>> = {
  [LOGIN_HOST]: (cloud, call) => signIn(cloud.caller, call),
  [MANAGEMENT_HOST]: (cloud, call) => {
    requireServedVersion(cloud, call);
    requireManagementRole(cloud, call);
    requireValidBody(call);
    return resourceManager(cloud, call);
  },
  [GRAPH_HOST]: graph,
  [`*.${BLOB_SUFFIX}`]: stateBlobs,
  [`*.${DFS_SUFFIX}`]: lakeDataPlane,
  [`*.${VAULT_SUFFIX}`]: vaultDataPlane,
  [`*.${SYNAPSE_SUFFIX}`]: synapseDataPlane,
};

export interface StandInOptions {
  readonly delays?: Partial<Delays>;
  /** Terraform runs inside the virtual network, so private endpoints let it in. @default false */
  readonly deployerOnPrivateNetwork?: boolean;
  /** Every resource provider is registered already. @default false, as in a new subscription */
  readonly registered?: boolean;
}

/** One request and its answer. */
export interface Exchange extends Call {
  readonly status: number;
  readonly reply: Json;
  /** Azure's error code, if the answer was an error. */
  readonly code?: string;
}

/** A small Azure on loopback, for the real Terraform and providers. Instances share nothing. */
export class StandIn {
  static async start(options: StandInOptions = {}): Promise<StandIn> {
    const standIn = new StandIn(options);
    standIn.proxy = await startProxy(standIn.certificate, (call) => standIn.answer(call));
    return standIn;
  }

  /** Everything that came through the proxy, in order. */
  readonly requests: Exchange[] = [];
  private readonly directory = mkdtempSync(join(tmpdir(), "stand-in-"));
  private readonly certificate = createCertificate(this.directory, Object.keys(HOSTS));
  private readonly cloud: Cloud;
  private proxy!: Proxy;

  private constructor({ delays, deployerOnPrivateNetwork = false, registered = false }: StandInOptions) {
    this.cloud = new Cloud({ ...DEFAULT_DELAYS, ...delays }, deployerOnPrivateNetwork);
    if (registered) registerEverything(this.cloud, `/subscriptions/${SUBSCRIPTION_ID}`);
  }

  /**
   * The whole environment for Terraform. Do not merge it with `process.env`: it leaves out real credentials, and any
   * `NO_PROXY` that would let a request past the stand-in.
   */
  get env(): Record<string, string> {
    const { PATH = "", TF_CLI_CONFIG_FILE } = process.env;
    return {
      PATH,
      ...(TF_CLI_CONFIG_FILE && { TF_CLI_CONFIG_FILE }),
      HOME: this.directory,
      HTTPS_PROXY: this.proxy.url,
      HTTP_PROXY: this.proxy.url,
      SSL_CERT_FILE: this.certificate.file,
      ARM_TENANT_ID: TENANT_ID,
      ARM_SUBSCRIPTION_ID: SUBSCRIPTION_ID,
      ARM_CLIENT_ID: DEPLOYER.clientId,
      ARM_CLIENT_SECRET: "made-up",
      ARM_USE_CLI: "false",
      ARM_USE_MSI: "false",
      ARM_USE_OIDC: "false",
      CHECKPOINT_DISABLE: "1",
      TF_IN_AUTOMATION: "1",
      TF_INPUT: "0",
    };
  }

  /** The requests that were refused. A 404 is how a provider learns that a name is free, and a 401 asks for a token. */
  get refusals(): Exchange[] {
    return this.requests.filter(
      ({ status, method }) => status >= 400 && status !== 401 && (status !== 404 || !["GET", "HEAD"].includes(method)),
    );
  }

  /** A copy of what exists now, with the secrets that a GET would hide. */
  resources(type?: string): Resource[] {
    return structuredClone(this.cloud.store.list(type));
  }

  /** The Azure role assignments that exist now, with roles by name. */
  grants(): Grant[] {
    return grantsIn(this.cloud);
  }

  /** The paths of the applications and service principals that exist now. */
  directoryObjects(): string[] {
    return [...this.cloud.directory.keys()].filter((path) => !path.startsWith("groups/"));
  }

  /** The service principals that have a password, with that password. */
  servicePrincipals(): { objectId: string; clientId: string; secret: string }[] {
    return [...this.cloud.directory]
      .filter(([path, { appId }]) => path.startsWith("servicePrincipals/") && this.cloud.passwords.has(appId))
      .map(([, { id, appId }]) => ({ objectId: id, clientId: appId, secret: this.cloud.passwords.get(appId)! }));
  }

  addGroup(id: string, displayName: string): void {
    this.cloud.directory.set(`groups/${id}`, {
      id,
      displayName,
      securityEnabled: true,
      mailEnabled: false,
      groupTypes: [],
    });
  }

  /** From now on every request is this identity's, from its address. All but `DEPLOYER` have only the roles assigned. */
  signInAs(caller: Caller): void {
    this.cloud.caller = caller;
  }

  /** Calls Resource Manager as someone outside Terraform would. It is not recorded, and throws when refused. */
  outOfBand(method: string, url: string, body?: Json): Json {
    const { pathname: path, searchParams: query } = new URL(url, `https://${MANAGEMENT_HOST}`);
    return resourceManager(this.cloud, { method, host: MANAGEMENT_HOST, path, query, headers: {}, text: "", body })
      .body;
  }

  /** Runs a step as before the announced retirements of API versions. Otherwise they are all in force. */
  async beforeRetirements<T>(step: () => Promise<T>): Promise<T> {
    this.cloud.servesRetiredVersions = true;
    return step().finally(() => (this.cloud.servesRetiredVersions = false));
  }

  /** Answers one request as it would through the proxy. */
  request(method: string, url: string, body?: Json, headers: Call["headers"] = {}): Reply {
    const { hostname: host, pathname: path, searchParams: query } = new URL(url, `https://${MANAGEMENT_HOST}`);
    return this.answer({ method, host, path, query, headers, text: "", body });
  }

  /** Skips the waiting: every role, rule and connection that is on its way takes effect. */
  settleNow(): void {
    this.cloud.advance(Infinity);
  }

  async stop(): Promise<void> {
    await this.proxy.close();
    rmSync(this.directory, { recursive: true, force: true });
  }

  private answer(call: Call): Reply {
    this.cloud.advance();
    let reply: Reply;
    try {
      const service = HOSTS[call.host] ?? HOSTS[call.host.replace(/^[^.]+/, "*")];
      if (!service) throw notModelled(call);
      reply = service(this.cloud, call);
    } catch (error) {
      const { status, code, message } =
        error instanceof Refusal ? error : new Refusal(400, "StandInFault", String((error as Error).stack));
      reply = { status, body: { error: { code, message } } };
    }
    this.requests.push({
      ...call,
      status: reply.status,
      reply: structuredClone(reply.body),
      code: reply.body?.error?.code,
    });
    return reply;
  }
}
