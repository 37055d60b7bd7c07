import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { fromRoot } from "../../scripts/root";
import { SCENARIOS } from "../../stacks/scenarios";
import { pack, Project } from "./support";

const tool = new Project();
const installed = new Project();

function init(project: Project, ...args: string[]) {
  project.run(tool.path("node_modules/.bin/ml-spark"), "init", ".", ...args);
}

beforeAll(() => {
  // Without its peers, since init needs none of them.
  tool.write("package.json", { private: true });
  tool.install("--legacy-peer-deps", pack());
  init(installed);
  installed.install();
});

test("a clone of the project installs from its lock file and passes its test", () => {
  const clone = new Project();
  cpSync(installed.folder, clone.folder, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
  clone.run("npm", "ci", "--prefer-offline", "--no-audit", "--no-fund");
  expect(clone.run("npm", "test")).toMatch(/pass 1\b/);

  const scenario = "stacks/serverless-passthrough.ts";
  const weakened = 'new DataLake(stack, "old").resource.minTlsVersion = "TLS1_0"; return stack;';
  clone.write(scenario, clone.read(scenario).replace("return stack;", weakened));
  expect(() => clone.run("npm", "test")).toThrow(/TLS/);
});

test.each(Object.keys(SCENARIOS))("a project from %s passes its test, synthesizes and checks clean", (scenario) => {
  const project = new Project();
  init(project, "--scenario", scenario);
  // The dependencies are the same for every scenario, so one install serves them all.
  const dependencies = (of: Project) => JSON.parse(of.read("package.json")).dependencies;
  expect(dependencies(project)).toEqual(dependencies(installed));
  symlinkSync(installed.path("node_modules"), project.path("node_modules"));

  expect(project.run("npm", "test")).toMatch(/pass 1\b/);
  project.run("npm", "run", "check");
  const { name } = JSON.parse(project.read("package.json"));
  expect(Object.keys(JSON.parse(project.read("cdktf.out/manifest.json")).stacks)).toEqual([name]);
});

test.each([
  ["policy", "pull-requests", /pull_request[^]*ml-spark diff .* --gate/],
  ["deploy", "ci", /environment: production[^]* deploy /],
  ["drift", "ci", /schedule:[^]*-refresh-only/],
])("the %s workflow is the manual's, and calls only scripts that the project has", (name, page, content) => {
  const workflow = installed.read(`.github/workflows/${name}.yml`);
  expect(workflow).toMatch(content);
  expect(readFileSync(fromRoot(`docs/${page}.md`), "utf8")).toContain(workflow);
  const called = workflow.match(/(?<=npm run (--silent )?)\w[\w:-]*/g) ?? [];
  expect(Object.keys(JSON.parse(installed.read("package.json")).scripts)).toEqual(expect.arrayContaining(called));
});
