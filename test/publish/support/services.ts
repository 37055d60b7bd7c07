import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer, request as forward } from "node:https";
import type { StandIn } from "../../deploy/stand-in";
import { isWithin } from "../../deploy/stand-in/resource-ids";
import { accountKey, STORAGE_ACCOUNTS } from "../../deploy/stand-in/services/storage";
import { Azurite } from "../../spark/support/azurite";
import { Lake } from "../../spark/support/lake";
import { createCertificate, listen, routeToLoopback } from "../../spark/support/network";
import type { Certificate } from "../../spark/support/network";
import { FileShares, storageError } from "./file-shares";
import type { Answer } from "./file-shares";

const DATA_ROLES: Record<string, string> = {
  blob: "Storage Blob Data Contributor",
  file: "Storage File Data Privileged Contributor",
};
const CONTROL_HOSTS = ["management.azure.com", "login.microsoftonline.com"];

/** Gives the answer in place of the service, or "cut" to drop the connection. */
export type Fault = (request: string) => Answer | "cut" | undefined;

/**
 * What publish.py and Spark call, all on loopback: the stand-in for Resource Manager and sign-in, Azurite for blobs,
 * and small servers for file shares and lakes. Every other host is refused.
 */
export class Services {
  static async start(azure: StandIn, folder: string, accounts: string[]) {
    const hostsOf = (...services: string[]) =>
      accounts.flatMap((it) => services.map((s) => `${it}.${s}.core.windows.net`));
    const certificate = createCertificate(folder, [...CONTROL_HOSTS, ...hostsOf("blob", "file", "dfs")]);
    const self = new Services(azure, certificate);
    const front = await listen(createServer(certificate, (request, response) => void self.serve(request, response)));
    const lake = await self.lake.listen(certificate);
    const to = (port: number, hosts: string[]) => Object.fromEntries(hosts.map((host) => [host, port]));
    const storage = to(front.port, hostsOf("blob", "file"));
    const forPython = await routeToLoopback({ ...storage, ...to(front.port, CONTROL_HOSTS) }, certificate);
    const forSpark = await routeToLoopback(
      { ...storage, ...to(lake.port, [CONTROL_HOSTS[1]!, ...hostsOf("dfs")]) },
      certificate,
    );
    self.proxy = `http://127.0.0.1:${forPython.properties["https.proxyPort"]}`;
    self.javaProperties = forSpark.properties;
    self.stops.push(front.stop, lake.stop, forPython.stop, forSpark.stop);
    return self;
  }

  readonly shares = new FileShares();
  readonly lake = new Lake();
  /** As "PUT host/path?query". */
  readonly requests: string[] = [];
  fault: Fault | undefined;
  proxy = "";
  javaProperties: Record<string, string> = {};
  private readonly azurites = new Map<string, Promise<Azurite>>();
  private readonly containers = new Map<string, Promise<unknown>>();
  private readonly stops: (() => unknown)[] = [];

  private constructor(
    readonly azure: StandIn,
    readonly certificate: Certificate,
  ) {}

  account(name: string) {
    return this.azure.resources(STORAGE_ACCOUNTS).find((it) => it.name === name)!;
  }

  blobs(account: string) {
    if (!this.azurites.has(account))
      this.azurites.set(account, Azurite.start(account, accountKey(this.account(account).id), this.certificate));
    return this.azurites.get(account)!;
  }

  async stop() {
    this.stops.forEach((stop) => stop());
    for (const azurite of this.azurites.values()) await (await azurite).stop();
  }

  private async serve(request: IncomingMessage, response: ServerResponse) {
    const body = Buffer.concat(await request.toArray());
    const url = new URL(`https://${request.headers.host}${request.url}`);
    const line = `${request.method} ${url.hostname}${decodeURIComponent(url.pathname)}${url.search}`;
    this.requests.push(line);
    const answer = this.fault?.(line) ?? (await this.answer(request, url, body));
    if (answer === "cut") return request.socket.destroy();
    const [status, headers, content = ""] = answer;
    return response.writeHead(status, { "content-length": Buffer.byteLength(content), ...headers }).end(content);
  }

  private async answer(request: IncomingMessage, url: URL, body: Buffer): Promise<Answer> {
    if (CONTROL_HOSTS.includes(url.hostname)) {
      const isJson = String(request.headers["content-type"]).includes("json") && body.length > 0;
      const sent = isJson ? JSON.parse(String(body)) : Object.fromEntries(new URLSearchParams(String(body)));
      const reply = this.azure.request(request.method!, url.href, sent, request.headers);
      return [reply.status, { "content-type": "application/json", ...reply.headers }, JSON.stringify(reply.body)];
    }
    const [account, service] = url.hostname.split(".") as [string, string];
    const refusal = this.refusalOf(request, account, service);
    if (refusal !== undefined) return storageError(403, refusal);
    return service === "file" ? this.shares.answer(request, url, body) : this.toAzurite(account, request, url, body);
  }

  private refusalOf({ headers }: IncomingMessage, account: string, service: string) {
    const { id, properties } = this.account(account);
    const [scheme, token = ""] = headers.authorization?.split(" ") ?? [];
    if (properties.publicNetworkAccess === "Disabled") return "AuthorizationFailure";
    if (scheme === "SharedKey" && properties.allowSharedKeyAccess === false)
      return "KeyBasedAuthenticationNotPermitted";
    if (scheme !== "Bearer") return undefined;
    if (service === "file" && headers["x-ms-file-request-intent"] !== "backup") return "MissingRequiredHeader";
    const { oid } = JSON.parse(Buffer.from(token.split(".")[1]!, "base64url").toString());
    const isGranted = this.azure
      .grants()
      .some(
        ({ principalId, role, scope }) => principalId === oid && role === DATA_ROLES[service] && isWithin(id, scope),
      );
    return isGranted ? undefined : "AuthorizationPermissionMismatch";
  }

  /** Azurite checks no role and has no user delegation SAS, so such a request goes on with a SAS that it does take. */
  private async toAzurite(
    account: string,
    { method, headers }: IncomingMessage,
    url: URL,
    body: Buffer,
  ): Promise<Answer> {
    const azurite = await this.blobs(account);
    const container = url.pathname.split("/")[1]!;
    const key = `${account}/${container}`;
    if (!this.containers.has(key)) this.containers.set(key, azurite.createContainer(container));
    await this.containers.get(key);
    if (headers.authorization?.startsWith("Bearer") || url.searchParams.has("skoid")) {
      delete headers.authorization;
      url.searchParams.delete("skoid");
      new URLSearchParams(azurite.sas(container, "racwdl")).forEach((value, name) => url.searchParams.set(name, value));
    }
    const options = { method, headers, host: "127.0.0.1", port: azurite.port, path: url.pathname + url.search };
    const [reply] = await once(forward({ ...options, ca: this.certificate.cert, agent: false }).end(body), "response");
    for (const ofOneHop of ["connection", "transfer-encoding"]) Reflect.deleteProperty(reply.headers, ofOneHop);
    return [reply.statusCode, reply.headers, Buffer.concat(await reply.toArray())];
  }
}
