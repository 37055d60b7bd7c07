import { join } from "node:path";
import * as lib from "../../lib";
import { runtimeConflicts, specsForOtherSystems } from "../../lib/azure/spark-packages";
import { team } from "../support/synth";
import { folderWith, project } from "./support";
import type { Project } from "./support";

const fileWith = (name: string, text: string) => join(folderWith({ [name]: text }), name);

// test/spark compares the patterns with the SDK's own upload list.
describe("ignore files", () => {
  const copied = (files: Record<string, string | Buffer>, options = {}) => {
    const p = project();
    p.job({ code: folderWith({ "run.py": "", ...files }), entry: "run.py", ...options });
    return Object.keys(p.synth().files).flatMap((it) => it.split("jobs/job/code/")[1] ?? []);
  };

  test("ignored files stay behind, and nothing can drop a named file or the module from the upload", () => {
    const files = { ".gitignore": "dist/\n*.py\nlocal.json\n", "dist/a.whl": "", "dist/b.whl": "", "local.json": "" };
    expect(copied(files, { pyFiles: ["./dist/a.whl"] })).toEqual(["dist/a.whl", "run.py", "spark_connections.py"]);
  });

  test("they are not counted against the limit", () => {
    const samples = Object.fromEntries(Array.from({ length: 2001 }, (_, at) => [`samples/${at}`, ""]));
    expect(copied({ ".amlignore": Buffer.from("\uFEFFsamples\r\n", "utf16le"), ...samples })).toHaveLength(2);
  });
});

test.each([
  ["python=3.8", true],
  ["conda-forge::python 3.10.*", true],
  ["python=3.10.12=h955ad1f_0", true],
  ["python=3.1", true],
  ["python<3.11", true],
  ["python>=3.12", true],
  ["python!=3.11.*", true],
  ["PySpark[sql] == 3.2.0", true],
  ["pyspark~=3.4.1", true],
  ["pyspark>=3.2,<3.5", true],
  ["python", false],
  ["python=3", false],
  ["python=3.11.7", false],
  ["python>=3.8,<3.12", false],
  ["python=3.10|3.11", false],
  ["pyspark~=3.4", false],
  ["pyspark==3.5.*", false],
  ["pyspark==3.2.0; python_version < '3.9'", false],
  ["pyspark-stubs==3.0.0", false],
  ["python-dateutil==2.8.2", false],
])("%s conflicts with the runtime: %s", (spec, conflicts) => {
  expect(runtimeConflicts([spec], "3.5")).toHaveLength(Number(conflicts));
  expect(runtimeConflicts([spec], "4.0")).toEqual([]);
});

test("a package for another system counts only without a marker", () => {
  const specs = ["vs2015_runtime=14.27=h5e58377_2", "pywin32==306; sys_platform == 'win32'", "appnope", "vcrpy"];
  expect(specsForOtherSystems(specs)).toEqual([specs[0], "appnope"]);
});

const conda = (spec: string) => fileWith("conda.yml", `dependencies:\n  - pip:\n      - ${spec}\n`);
const poolIn = (p: Project, options: lib.SparkPoolOptions, props = {}) =>
  new lib.SynapseWorkspace(p.stack, "synapse", { administrators: team, ...props }).addSparkPool("pool", options);
const environment = (p: Project, spec: string) =>
  new lib.MlEnvironment(p.stack, "env", { workspace: p.workspace, packages: [spec] });

const PLACES: Record<string, (p: Project, spec: string) => unknown> = {
  "a pool's Conda file": (p, spec) => poolIn(p, { condaFile: conda(spec) }),
  "a pool's requirements": (p, spec) => poolIn(p, { requirementsFile: fileWith("r.txt", `${spec}  # why\n`) }),
  "an attached pool's session": (p, spec) => p.pool({ condaFile: conda(spec) }),
  "an existing workspace's session": (p, spec) =>
    lib.MlWorkspace.fromAttributes(p.stack, "old", {
      name: "old",
      serverlessSpark: { session: { condaFile: conda(spec) } },
    }),
  "a job's environment": (p, spec) => p.job({ environment: environment(p, spec) }),
  "a step's environment": (p, spec) =>
    p
      .pipeline()
      .addSparkStep("a", { component: p.component({ environment: environment(p, spec) }), compute: p.compute }),
};

describe.each([
  ["pyspark==3.2.0", /conflicts with Spark 3\.5/, "error runtime-pin-conflict"],
  ["pywin32==306", /only for Windows or macOS/, "warning packages-not-for-linux"],
])("%s", (spec, warning, finding) => {
  test.each(Object.entries(PLACES))("in %s draws a warning from synth, and a finding from check", (_, place) => {
    const p = project();
    place(p, spec);
    expect(p.synth().terraform.warnings).toContainEqual(expect.stringMatching(warning));
    expect(lib.checkTerraform(p.app.outdir).findings.map((it) => `${it.severity} ${it.rule}`)).toEqual([finding]);
  });
});

describe("session settings", () => {
  const warnings = (build: (p: Project) => unknown, props: lib.MlWorkspaceProps = {}) => {
    const p = project(() => props);
    build(p);
    return p.synth().terraform.warnings;
  };

  test("Maven coordinates draw a warning only where there is no way out", () => {
    const sparkProperties = { "spark.jars.packages": "io.delta:delta-spark_2.12:3.2.0" };
    const closed = { managedNetwork: lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY };
    const job =
      (more = {}) =>
      (p: Project) =>
        p.job({ session: { sparkProperties: { ...sparkProperties, ...more } } });
    const maven = [expect.stringContaining("Maven Central")];
    expect(warnings(job(), closed)).toEqual(maven);
    expect(warnings((p) => poolIn(p, { sparkProperties }, { exfiltrationProtection: true }))).toEqual(maven);
    expect([warnings(job()), warnings(job({ "spark.jars.repositories": "https://mirror.example" }), closed)]).toEqual([
      [],
      [],
    ]);
  });

  test("more memory than a node offers Spark draws a warning", () => {
    expect(warnings((p) => p.pool({ executorMemoryGb: 28 }))).toEqual([]);
    expect(warnings((p) => p.pool({ driverMemoryGb: 29 }))).toEqual([
      expect.stringMatching(/driverMemoryGb is 29.*28 GB/),
    ]);
  });

  test("a property that names a vault or its secret is no secret, unless it holds a key", () => {
    const p = project();
    const sparkProperties = {
      "spark.synapse.logAnalytics.keyVault.key.secret": "name-of-the-secret",
      "spark.synapse.diagnostic.emitter.logs.secret.keyVault": "teamvault",
      "spark.synapse.diagnostic.emitter.logs.secret.keyVault.secretName": "logs-key",
    };
    poolIn(p, { sparkProperties });
    p.synth();
    expect(lib.checkTerraform(p.app.outdir).findings).toEqual([]);
    const key = { "spark.synapse.logAnalytics.keyVault.key.secret": `${"A".repeat(86)}==` };
    for (const secret of [key, { "spark.synapse.logAnalytics.secret": "name" }])
      expect(() => poolIn(project(), { sparkProperties: secret })).toThrow(/holds a secret/);
  });
});
