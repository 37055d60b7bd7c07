import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import * as lib from "../../lib";
import { ana, scratchFolder, team } from "../support/synth";
import { folderWith, project } from "./support";
import type { Project } from "./support";

const { DataPath, DataType, JobIdentity, NetworkAccess } = lib;
const USES_WORKSPACE = "AzureML Data Scientist | ml";
const READS_RAW_WRITES_OUT = [
  "Reader | lake",
  "Storage Blob Data Contributor | lake/out",
  "Storage Blob Data Reader | lake/raw",
];
const rawToOut = ({ raw, out }: Project) => ({
  inputs: { source: DataPath.file(raw, "/in.csv") },
  outputs: { result: { data: DataPath.folder(out, "result") } },
});

describe("access", () => {
  test("a job as its user grants the users its inputs and outputs", () => {
    const p = project();
    p.job(rawToOut(p));
    const { terraform, yaml } = p.synth();
    expect(terraform.grantsOf("team")).toEqual([USES_WORKSPACE, ...READS_RAW_WRITES_OUT]);
    expect(yaml("jobs/job.yml")).toMatchObject({
      identity: { type: "user_identity" },
      inputs: { source: { type: "uri_file", path: "azureml://datastores/lake_raw/paths/in.csv", mode: "direct" } },
      outputs: { result: { type: "uri_folder", path: "azureml://datastores/lake_out/paths/result/", mode: "direct" } },
    });
    expect(
      terraform
        .all("machine_learning_datastore_datalake_gen2")
        .map(({ values }) => values.name)
        .sort(),
    ).toEqual(["lake_out", "lake_raw"]);
  });

  test("a managed job grants the data to the compute, and its users only the workspace", () => {
    const p = project();
    p.job({ ...rawToOut(p), compute: p.pool(), identity: JobIdentity.MANAGED, users: [ana] });
    const { terraform, yaml } = p.synth();
    expect(terraform.grantsOf("ana")).toEqual([USES_WORKSPACE]);
    expect(terraform.grantsOf("ml/spark")).toEqual(expect.arrayContaining(READS_RAW_WRITES_OUT));
    expect(yaml("jobs/job.yml")).toMatchObject({ compute: "azureml:spark", identity: { type: "managed" } });
  });

  test("a job and a training step can go through a connection that has a name of its own", () => {
    const p = project();
    p.compute.connect(p.raw, { users: [team], name: "landing" });
    const inputs = { source: DataPath.folder(p.raw, "in", { connectionName: "landing" }) };
    p.job({ inputs });
    p.train({ inputs });
    const { terraform, yaml } = p.synth();
    expect(terraform.one("machine_learning_datastore_datalake_gen2").values.name).toBe("landing");
    for (const job of [yaml("jobs/job.yml"), yaml("jobs/pipeline.yml").jobs.train]) {
      expect(job.inputs.source.path).toBe("azureml://datastores/landing/paths/in/");
    }
  });

  test("with keyless default storage, a job without data still gets the roles that stand in for the key", () => {
    const p = project((stack) => ({
      keylessStorage: true,
      serverlessSpark: { identity: new lib.UserAssignedIdentity(stack, "id") },
    }));
    p.job({ identity: JobIdentity.MANAGED });
    const { terraform } = p.synth();
    for (const who of ["team", "id"])
      expect(terraform.grantsOf(who)).toContain("Storage Blob Data Contributor | ml/Storage");
  });

  test("a job with a credential gets the secret, and the module with which to use it", () => {
    const p = project();
    const container = new lib.BlobStorage(p.stack, "blob", { name: "blobs" }).addContainer("drop");
    const credential = new lib.SasCredential(p.stack, "sas", { vault: new lib.KeyVault(p.stack, "vault"), container });
    p.job({ inputs: { source: DataPath.folder(container, "", { credential, datastore: false }) } });
    const { terraform, yaml, files } = p.synth();
    expect(terraform.grantsOf("team")).toEqual([USES_WORKSPACE, "Key Vault Secrets User | sas"]);
    expect(yaml("jobs/job.yml").inputs.source.path).toBe("wasbs://drop@blobs.blob.core.windows.net/");
    expect(files["jobs/job/code/spark_connections.py"]).toContain("fs.azure.sas.drop.blobs.");
  });

  test.each([
    [JobIdentity.MANAGED, "ml/cpu"],
    [JobIdentity.USER, "team"],
  ])("a training step as %s reads an asset and writes its output", (identity, who) => {
    const p = project();
    const source = new lib.DataAsset(p.stack, "asset", {
      workspace: p.workspace,
      data: DataPath.file(p.raw, "in.csv"),
      version: "3",
    });
    p.train({ ...rawToOut(p), inputs: { source }, identity });
    const { terraform, yaml } = p.synth();
    expect(terraform.grants.filter((grant) => grant.includes("| lake"))).toEqual(
      READS_RAW_WRITES_OUT.map((grant) => `${who} | ${grant}`),
    );
    expect(yaml("jobs/pipeline.yml").jobs.train.inputs.source).toEqual({ type: "uri_file", path: "azureml:asset:3" });
  });

  test("a training step gets a path to, and a role on, the closed lake that a pool's step wrote to", () => {
    const p = project(() => ({ managedNetwork: lib.ManagedNetworkMode.ALLOW_INTERNET_OUTBOUND }));
    const data = new lib.DataLake(p.stack, "closed", { networkAccess: NetworkAccess.private() }).addFilesystem("data");
    const pipeline = p.pipeline({ identity: JobIdentity.MANAGED });
    const prepare = pipeline.addSparkStep("prepare", {
      component: p.component({ outputs: { result: DataType.FOLDER } }),
      compute: p.pool(),
      outputs: { result: { data: DataPath.folder(data, "result") } },
    });
    p.train({ inputs: { source: prepare.output("result") } }, pipeline);
    const { terraform } = p.synth();
    expect(terraform.grantsOf("ml/cpu")).toEqual(["Reader | closed", "Storage Blob Data Reader | closed/data"]);
    const rules = terraform.all("machine_learning_workspace_network_outbound_rule_private_endpoint");
    expect(rules.map(({ values }) => values.sub_resource_target).sort()).toEqual(["blob", "dfs"]);
    expect(terraform.all("synapse_managed_private_endpoint")).toHaveLength(2);
  });

  test("a training step with a service principal goes through its datastore, and the principal may write", () => {
    const p = project();
    const servicePrincipal = new lib.ServicePrincipal(p.stack, "app");
    const credential = new lib.ServicePrincipalCredential(p.stack, "etl", {
      vault: new lib.KeyVault(p.stack, "vault"),
      servicePrincipal,
    });
    const at = (path: string) => DataPath.folder(p.raw, path, { credential });
    p.train({ inputs: { source: at("in") }, outputs: { result: { data: at("out") } } });
    const { terraform, yaml } = p.synth();
    expect(terraform.grantsOf("app")).toContain("Storage Blob Data Contributor | lake/raw");
    expect(terraform.grantsOf("ml/cpu")).toEqual([]);
    expect(yaml("jobs/pipeline.yml").jobs.train.outputs.result.path).toBe(
      "azureml://datastores/lake_raw_etl/paths/out/",
    );
  });
});

describe("files", () => {
  test("a job starts from its compute's session and Conda file, and its own settings win", () => {
    const p = project();
    const compute = p.pool({
      condaFile: "stacks/files/conda.yml",
      dynamicExecutors: { min: 1, max: 2 },
      sparkProperties: { "spark.a": "1" },
    });
    p.job({ compute, session: { executors: 1, sparkProperties: { "spark.b": "2" } } });
    p.job({ compute, environment: p.environment() }, "other");
    const { yaml, files } = p.synth();
    const linked = (job: string) => files[join("jobs", yaml(job).environment.conda_file)];
    expect(yaml("jobs/job.yml").conf).toMatchObject({ "spark.executor.instances": 1, "spark.a": "1", "spark.b": "2" });
    expect(yaml("jobs/job.yml").conf["spark.dynamicAllocation.enabled"]).toBeUndefined();
    expect(linked("jobs/job.yml")).toContain("pyjanitor");
    expect(linked("jobs/other.yml")).toContain("pandas");
    expect(linked("jobs/other.yml")).not.toContain("python=");
  });

  test("code is copied without hidden files, caches or Terraform's files", () => {
    const kept = ["main.py", "pkg/é b.py"];
    const left = [".amlignore", ".env", ".git/config", "pkg/__pycache__/a.pyc", "terraform.tfstate", "prod.tfvars"];
    const p = project();
    p.job({ code: folderWith(Object.fromEntries([...kept, ...left].map((name) => [name, name]))), entry: "./main.py" });
    const copied = Object.keys(p.synth().files).flatMap((path) => path.split("jobs/job/code/").slice(1));
    expect(copied.sort()).toEqual([...kept, "spark_connections.py"].sort());
  });

  test("a default version changes exactly when the content does", () => {
    const p = project();
    const versions = ["a", "a", "b"].map((text, index) => {
      const localPath = folderWith({ MLTable: text });
      const { workspace } = index === 0 ? p : project();
      return new lib.DataAsset(workspace, "asset", { workspace, localPath }).version;
    });
    expect(versions.map((version) => version === versions[0])).toEqual([true, true, false]);
    expect(p.synth().yaml("data/ml-asset.yml")).toMatchObject({ type: "mltable", version: versions[0] });
  });

  test("a Conda file that pins Python suits a cluster, and draws a warning on Spark", () => {
    const condaFile = join(folderWith({ "conda.yml": "dependencies: [python=3.10]" }), "conda.yml");
    const warnings = (use: (p: Project, environment: lib.MlEnvironment) => unknown) => {
      const p = project();
      use(p, new lib.MlEnvironment(p.stack, "pinned", { workspace: p.workspace, condaFile }));
      return p.synth().terraform.warnings;
    };
    expect(warnings((p, environment) => p.train({ environment }))).toEqual([]);
    expect(warnings((p, environment) => p.job({ environment }))).toEqual([
      expect.stringContaining("python=3.10 conflicts"),
    ]);
  });

  test("a scheduled Spark job is wrapped in a pipeline, and the page has a command only for what is not published", () => {
    const p = project();
    new lib.Schedule(p.stack, "daily", { job: p.job({ users: [team] }), cron: " 0  6 * * * " });
    new lib.DataAsset(p.stack, "asset", { workspace: p.workspace, data: DataPath.table(p.raw, "table") });
    const { yaml, files, terraform } = p.synth();
    const schedule = yaml("schedules/daily.yml");
    expect(schedule.trigger).toEqual({ type: "cron", expression: "0 6 * * *", time_zone: "UTC" });
    expect(yaml(join("schedules", schedule.create_job))).toMatchObject({
      type: "pipeline",
      jobs: { spark: { entry: { file: "prepare.py" } } },
    });
    expect(files["README.md"]!.match(/(?<=^az ml )\w+/gm)).toEqual(["job"]);
    expect(terraform.warnings).toEqual([expect.stringContaining("runs as its user")]);
  });

  test("any printable arguments come through YAML and a shell unchanged", () => {
    const unit = fc.constantFrom(..." '\"\\$`{}%#:-*~!&;|<>()=aé数🙂\u00a0");
    const text = fc.string({ unit, maxLength: 10 }).filter((arg) => !arg.includes("${{"));
    const args = fc.sample(text, { seed: 1, numRuns: 300 });
    const p = project();
    p.job({ args, displayName: args.join("") });
    const { yaml, terraform } = p.synth();
    const job = yaml("jobs/job.yml");
    expect(execFileSync("sh", ["-c", `printf '%s\\n' ${job.args}`], { cwd: scratchFolder(), encoding: "utf8" })).toBe(
      `${args.join("\n")}\n`,
    );
    expect(job.display_name).toBe(args.join(""));
    expect(terraform.warnings).toEqual([expect.stringContaining("needs quoting")]);
  });
});
