import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../lib/cli/program";
import { SCENARIOS } from "../../stacks/scenarios";

// test/package installs and runs what init writes.

const scratch = mkdtempSync(join(tmpdir(), "ml-spark-init-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const newFolder = () => mkdtempSync(join(scratch, "project "));

async function init(...args: string[]) {
  const result = { out: "", error: "" };
  const output = { out: (it: string) => (result.out += it), error: (it: string) => (result.error += it) };
  const code = await run(["init", "--dependency", "^9.0.0", ...args], output);
  return { code, ...result };
}

test("a project holds the scenario's source and the files that it names, and imports the package", async () => {
  const folder = join(newFolder(), "a/b");
  expect(await init(folder, "--scenario", "attached-pool")).toMatchObject({ code: 0, error: "" });

  expect(readdirSync(join(folder, "stacks")).sort()).toEqual(["attached-pool.ts", "common.ts", "files", "main.ts"]);
  expect(readdirSync(join(folder, "stacks/files"))).toEqual(["conda.yml"]);
  expect(readFileSync(join(folder, "stacks/attached-pool.ts"), "utf8")).toContain('from "cdktf-azure-ml-spark"');
  const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(dependencies["cdktf-azure-ml-spark"]).toBe("^9.0.0");
  expect(existsSync(join(folder, "vendor"))).toBe(false);
});

test.each([
  ["Café Churn_2", "cafe-churn-2"],
  ["数据", "attached-pool"],
])("in the folder %s, the package and the stack are called %s", async (name, id) => {
  const folder = join(newFolder(), name);
  await init(folder, "--scenario", "attached-pool");
  expect(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).name).toBe(id);
  expect(readFileSync(join(folder, "stacks/attached-pool.ts"), "utf8")).toContain(`trialStack(app, "${id}")`);
  expect(readdirSync(join(folder, ".github/workflows"))).toEqual(["deploy.yml", "drift.yml", "policy.yml"]);
});

test("an unknown scenario is refused with the list of them", async () => {
  const folder = newFolder();
  const { code, error } = await init(folder, "--scenario", "common");
  expect(code).toBe(2);
  expect(
    error
      .match(/Choose from: (.*)\./)![1]!
      .split(", ")
      .sort(),
  ).toEqual(Object.keys(SCENARIOS).sort());
  expect(readdirSync(folder)).toEqual([]);
});

test("one file in the way stops all writing", async () => {
  const folder = newFolder();
  writeFileSync(join(folder, "README.md"), "mine");
  expect(await init(folder)).toMatchObject({ code: 2, error: expect.stringContaining("already has README.md") });
  expect(readdirSync(folder)).toEqual(["README.md"]);
  expect(readFileSync(join(folder, "README.md"), "utf8")).toBe("mine");
});

test("a dangling link counts as a file", async () => {
  const folder = newFolder();
  symlinkSync(join(folder, "elsewhere"), join(folder, "cdktf.json"));
  expect(await init(folder)).toMatchObject({ code: 2, error: expect.stringContaining("already has cdktf.json") });
  expect(readdirSync(folder)).toEqual(["cdktf.json"]);
});

test("a file where a folder has to go is refused", async () => {
  const folder = newFolder();
  writeFileSync(join(folder, "test"), "mine");
  expect(await init(folder)).toMatchObject({ code: 2, error: expect.stringContaining("cannot be written") });
  expect(readdirSync(folder)).toEqual(["test"]);
});

test("other files may be there already", async () => {
  const folder = newFolder();
  mkdirSync(join(folder, "stacks"));
  writeFileSync(join(folder, "stacks/mine.ts"), "mine");
  expect((await init(folder)).code).toBe(0);
  expect(readFileSync(join(folder, "stacks/mine.ts"), "utf8")).toBe("mine");
});
