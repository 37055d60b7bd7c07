import { readFileSync } from "node:fs";
import { TerraformVariable } from "cdktf";
import * as lib from "../../lib";
import { fromRoot } from "../../scripts/root";
import { ana, newApp, newStack, synth, synthAll, team } from "../support/synth";
import { readHandOff } from "./support";

// test/publish runs publish.py itself.

test("the Python in a hand-off is the package's own, and the module only gains its data", () => {
  const app = newApp();
  new lib.MlWorkspace(newStack(app), "ml");
  expect(synthAll(app)["test"]!.json.output).toBeUndefined();
  const { "spark_connections.py": module, ...files } = readHandOff(app);
  const original = (path: string) => readFileSync(fromRoot("python", path), "utf8");
  const scripts = Object.keys(files).filter((path) => path.endsWith(".py"));
  expect(scripts).toEqual(expect.arrayContaining(["publish.py", "smoke_job.py", "publisher/manifest.py"]));
  for (const path of scripts) expect(files[path]).toBe(original(path));
  expect(module!.replace(original("spark_connections.py"), "")).toMatch(/^\s*CONNECTIONS\.update\(\{[^]*\}\)\n$/);
});

test("publish.py declares the versions that the tests run it with", () => {
  const declared = readFileSync(fromRoot("python/publish.py"), "utf8").match(/(?<=^# +").*(?=",$)/gm)!;
  const tested = readFileSync(fromRoot("test/spark/tools/requirements.txt"), "utf8").toLowerCase().split("\n");
  expect(declared.length).toBeGreaterThan(1);
  expect(tested).toEqual(expect.arrayContaining(declared));
});

test("a smoke job is told to write only where its identity may", () => {
  const app = newApp();
  const stack = newStack(app);
  const spark = new lib.MlWorkspace(stack, "ml", {
    serverlessSpark: { identity: new lib.UserAssignedIdentity(stack, "id") },
  }).serverlessSpark;
  const lake = new lib.DataLake(stack, "lake");
  const [read, mixed, jobs] = ["read", "mixed", "jobs"].map((name) => lake.addFilesystem(name));
  const access = lib.Access.READ_WRITE;
  for (const data of [read!, mixed!]) spark.connect(data, { users: [team] });
  spark.connect(mixed!, { users: [ana], access });
  spark.connect(jobs!, { users: [], access });
  app.synth();
  expect(JSON.parse(readHandOff(app)["publish.json"]!).computes[0].access).toEqual({
    user: { lake_read: "read", lake_mixed: "either", workspaceblobstore: "write" },
    managed: { lake_read: "read", lake_mixed: "write", lake_jobs: "write", workspaceblobstore: "write" },
  });
});

test("a name from a later stack is an output of that stack", () => {
  const app = newApp();
  const [first, later] = [newStack(app), newStack(app, "later")];
  later.addDependency(first);
  const name = new TerraformVariable(later, "account", {}).stringValue;
  const data = new lib.DataLake(later, "lake", { name }).addFilesystem("data");
  new lib.MlWorkspace(first, "ml").serverlessSpark.connect(data, { users: [team] });
  const stacks = synthAll(app);
  const [{ account }] = Object.values<any>(JSON.parse(readHandOff(app)["publish.json"]!).names);
  expect(account.$output[0]).toBe("later");
  expect(stacks["later"]!.json.output[account.$output[1]].value).toBe("${var.account}");
});

test("a named deployer gets the roles to publish to keyless storage, and only there", () => {
  const grants = (keylessStorage: boolean) =>
    synth((stack) => new lib.MlWorkspace(stack, "ml", { keylessStorage }), { deployer: ana }).grantsOf("ana");
  expect([grants(false), grants(true)]).toEqual([
    [],
    ["Storage Blob Data Contributor | ml/Storage", "Storage File Data Privileged Contributor | ml/Storage"],
  ]);
});
