import { spawn } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { request } from "node:https";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { azuriteScript } from "./toolchain";
import type { Certificate } from "./network";

const VERSION = "2020-12-06";

/** Azurite's Blob service on loopback, in memory, with one account. */
export class Azurite {
  static async start(account: string, key: string, certificate: Certificate) {
    const listen = [
      "--blobHost",
      "127.0.0.1",
      "--blobPort",
      "0",
      "--cert",
      certificate.file,
      "--key",
      certificate.keyFile,
    ];
    const child = spawn(
      process.execPath,
      [
        "--require",
        join(__dirname, "loopback-only.js"),
        azuriteScript(),
        ...listen,
        "--inMemoryPersistence",
        "--disableTelemetry",
        // The SDKs are newer than the last Azurite that runs on Node 20.
        "--skipApiVersionCheck",
        "--silent",
      ],
      {
        cwd: certificate.folder,
        env: { AZURITE_ACCOUNTS: `${account}:${key}`, NODE_EXTRA_CA_CERTS: certificate.file },
        stdio: ["ignore", "pipe", "inherit"],
      },
    );
    const stop = async () => {
      if (child.exitCode === null && child.kill("SIGKILL")) await once(child, "exit");
    };
    for await (const line of createInterface(child.stdout)) {
      const port = /listens on https:\/\/127\.0\.0\.1:(\d+)/.exec(line)?.[1];
      if (port) return new Azurite(account, key, certificate, Number(port), stop);
    }
    throw new Error("Azurite ended before it listened.");
  }

  private constructor(
    private readonly account: string,
    private readonly key: string,
    private readonly certificate: Certificate,
    readonly port: number,
    readonly stop: () => Promise<void>,
  ) {}

  /** A container SAS, with the leading "?" that azurerm gives it. */
  sas(container: string, sp: string, se = "2099-01-01T00:00:00Z") {
    const resource = `/blob/${this.account}/${container}`;
    const sig = this.sign([sp, "", se, resource, "", "", "https", VERSION, "c", "", "", "", "", "", "", ""]);
    return `?${new URLSearchParams({ sv: VERSION, sr: "c", se, sp, spr: "https", sig })}`;
  }

  createContainer(name: string) {
    return this.send("PUT", name, "restype=container");
  }

  put(path: string, text: string) {
    return this.send("PUT", path, "", text);
  }

  get(path: string) {
    return this.send("GET", path, "");
  }

  async list(container: string) {
    const xml = await this.send("GET", container, "restype=container&comp=list");
    return Array.from(xml.matchAll(/<Name>(.*?)<\/Name>/g), (match) => match[1]!);
  }

  private sign(fields: string[]) {
    return createHmac("sha256", Buffer.from(this.key, "base64")).update(fields.join("\n")).digest("base64");
  }

  private async send(method: string, path: string, query: string, body = "") {
    const [sp, se] = ["rwdlc", "2099-01-01T00:00:00Z"];
    const sig = this.sign([this.account, sp, "b", "sco", "", se, "", "", VERSION, "", ""]);
    const sas = new URLSearchParams({ sv: VERSION, ss: "b", srt: "sco", sp, se, sig });
    const call = request({
      method,
      host: "127.0.0.1",
      port: this.port,
      path: `/${encodeURI(path)}?${sas}&${query}`,
      ca: this.certificate.cert,
      agent: false,
      headers: { host: `${this.account}.blob.core.windows.net`, "x-ms-blob-type": "BlockBlob" },
    });
    const [response] = await once(call.end(body), "response");
    const text = Buffer.concat(await response.toArray()).toString();
    if (response.statusCode >= 300) throw new Error(`Azurite answered ${response.statusCode}: ${text}`);
    return text;
  }
}
