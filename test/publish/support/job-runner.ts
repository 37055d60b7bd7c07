import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Resource } from "../../deploy/stand-in";
import { isWithin, parentOf } from "../../deploy/stand-in/resource-ids";
import { JOBS } from "../../deploy/stand-in/services/ml-jobs";
import { accountKey } from "../../deploy/stand-in/services/storage";
import { startSession } from "../../spark/support/session";
import type { Session } from "../../spark/support/session";
import type { Services } from "./services";

const LAKE_ROLES = { "Storage Blob Data Reader": "read", "Storage Blob Data Contributor": "write" } as const;

/** Does Azure ML's part: it runs a submitted job's uploaded code on local Spark, with the roles and secrets that exist. */
export class JobRunner {
  private readonly session: Session;

  constructor(
    private readonly services: Services,
    private readonly root: string,
  ) {
    this.session = startSession(root, services.javaProperties);
  }

  /** Runs each job that is submitted until `work` is done. `principalId` is who the jobs run as. */
  async during<T>(principalId: string, work: Promise<T>): Promise<T> {
    const done = work.then(() => true);
    while (!(await Promise.race([done, sleep(200, false)]))) {
      for (const job of this.services.azure.resources(JOBS))
        if (job.properties.status === "Starting") await this.run(job, principalId);
    }
    return work;
  }

  stop() {
    return this.session.stop();
  }

  private async run({ id, properties }: Resource, principalId: string) {
    const { azure } = this.services;
    this.mirrorAccess(principalId);
    const code = await this.download(azure.outOfBand("GET", properties.codeId).properties.codeUri);
    // A direct output is given as a storage URI, and the session has the datastore's key for it.
    const store = azure.outOfBand("GET", `${parentOf(id)}/datastores/workspaceblobstore`).properties;
    const host = `${store.accountName}.blob.core.windows.net`;
    const uriOf = (name: string) =>
      properties.outputs[name].uri.replace(/^.*workspaceblobstore\/paths/, `wasbs://${store.containerName}@${host}`);
    const args = properties.args.replace(/\$\{\{outputs\.(\w+)\}\}/g, (_: string, name: string) => uriOf(name));
    const key = accountKey(this.services.account(store.accountName).id);
    const cells = [
      "import runpy\nfrom pyspark.sql import SparkSession",
      `SparkSession.active()._jsc.hadoopConfiguration().set("fs.azure.account.key.${host}", "${key}")`,
      `runpy.run_path(${JSON.stringify(properties.entry.file)}, run_name="__main__")`,
    ];
    const { error, trace } = await this.session.run(cells, code, [properties.entry.file, ...args.split(" ")]);
    if (error && !error.startsWith("SystemExit")) throw new Error(trace);
    azure.outOfBand("PATCH", id, { properties: { status: error ? "Failed" : "Completed" } });
  }

  private async download(codeUri: string) {
    const { hostname, pathname } = new URL(codeUri);
    const [, container, ...folder] = pathname.split("/");
    const azurite = await this.services.blobs(hostname.split(".")[0]!);
    const target = mkdtempSync(join(this.root, "job-"));
    for (const name of await azurite.list(container!)) {
      const file = join(target, ...name.split("/").slice(folder.length));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, await azurite.get(`${container}/${name}`));
    }
    return target;
  }

  /** Gives the lake and the token library what the stand-in has now. The lake calls the job's own identity "user". */
  private mirrorAccess(principalId: string) {
    const { azure, lake } = this.services;
    const grants = azure.grants();
    const holders = new Map([[principalId, "user"]]);
    for (const { objectId, clientId, secret } of azure.servicePrincipals()) {
      holders.set(objectId, clientId);
      lake.clientSecrets.set(clientId, secret);
    }
    lake.roles.clear();
    for (const [role, access] of Object.entries(LAKE_ROLES)) {
      for (const grant of grants.filter((it) => it.role === role))
        lake.roles.set(`${holders.get(grant.principalId)} ${grant.scope.split("/").at(-1)}`, access);
    }
    rmSync(join(this.root, "vaults"), { recursive: true, force: true });
    for (const { id, name, properties } of azure.resources("Microsoft.KeyVault/vaults/secrets")) {
      const mayRead = grants.some(
        (it) => it.principalId === principalId && it.role === "Key Vault Secrets User" && isWithin(id, it.scope),
      );
      const vault = join(this.root, "vaults", parentOf(id).split("/").at(-1)!);
      mkdirSync(vault, { recursive: true });
      if (mayRead) writeFileSync(join(vault, name), properties.value);
    }
  }
}
