import { randomUUID } from "node:crypto";
import { basename, resolve } from "node:path";
import { MANIFEST, packSelf, readOwnFile, TARBALL_NAME } from "./own-package";
import { readScenario } from "./scenario";
import type { Scenario } from "./scenario";
import type { Files } from "./write";

const VENDORED = `vendor/${TARBALL_NAME}`;

const TSCONFIG = {
  compilerOptions: {
    target: "ES2022",
    module: "Node16",
    rootDir: ".",
    outDir: "dist",
    strict: true,
    skipLibCheck: true,
    incremental: true,
    types: ["node"],
  },
  include: ["stacks", "test"],
};

// State holds account keys, so it must never be committed.
const GITIGNORE = "node_modules/\ndist/\ncdktf.out/\n.terraform/\n*.tfstate\n*.tfstate.*\n";

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** Everything in a new project. Without a `dependency` to install this package from, the project holds a copy. */
export function projectFiles(folder: string, scenarioName: string, dependency: string | undefined): Files {
  const project = projectName(folder) ?? scenarioName;
  const scenario = readScenario(scenarioName, project);
  const cdktf = {
    language: "typescript",
    app: "npm start --silent",
    projectId: randomUUID(),
    sendCrashReports: "false",
  };
  const files: Files = new Map([
    ...scenario.files,
    ["stacks/main.ts", app(scenario)],
    ["test/policy.test.ts", test(scenario)],
    ["package.json", json(manifest(project, dependency ?? `file:${VENDORED}`))],
    ["cdktf.json", json(cdktf)],
    ["tsconfig.json", json(TSCONFIG)],
    [".gitignore", GITIGNORE],
    ...workflowsIn("docs/pull-requests.md"),
    ...workflowsIn("docs/ci.md"),
    ["README.md", readme(project, scenario)],
  ]);
  return dependency === undefined ? files.set(VENDORED, packSelf()) : files;
}

/** The folder's name as a stack id and a package name. Undefined if nothing of it is left. */
function projectName(folder: string): string | undefined {
  const plain = basename(resolve(folder)).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join("-");
}

function manifest(name: string, dependency: string): object {
  const { engines, peerDependencies, devDependencies } = MANIFEST;
  return {
    name,
    private: true,
    engines,
    scripts: {
      start: "tsc && node dist/stacks/main.js",
      check: "npm start --silent && ml-spark check cdktf.out",
      test: "tsc && node --test dist/test/policy.test.js",
    },
    dependencies: { ...peerDependencies, [MANIFEST.name]: dependency },
    devDependencies: { "@types/node": devDependencies["@types/node"], typescript: devDependencies["typescript"] },
  };
}

/** The GitHub workflows that a page of the manual shows, so that the two cannot differ. Each starts with its path. */
function workflowsIn(page: string): [path: string, text: string][] {
  const blocks = readOwnFile(page).matchAll(/(?<=^```yaml\n)# (\.github\/workflows\/\w+\.yml)\n[^]*?(?=^```$)/gm);
  const found = [...blocks].map(([text, path = ""]): [string, string] => [path, text]);
  if (found.length === 0) throw new Error(`${page} has no GitHub Actions workflow.`);
  return found;
}

function app({ name, functionName }: Scenario): string {
  return `import { App } from "cdktf";
import { ${functionName} } from "./${name}";

const app = new App();
${functionName}(app);
app.synth();
`;
}

function test({ name, functionName }: Scenario): string {
  return `import assert from "node:assert/strict";
import { test } from "node:test";
import { Testing } from "cdktf";
import { checkApp, formatFindings } from "${MANIFEST.name}";
import { ${functionName} } from "../stacks/${name}";

test("the stack passes the default rules", () => {
  const app = Testing.app();
  ${functionName}(app);

  const report = checkApp(app);
  assert.ok(report.passed, formatFindings(report));
});
`;
}

function readme(project: string, { name }: Scenario): string {
  return `# ${project}

Azure Machine Learning with Spark, defined in \`stacks/${name}.ts\`. After \`npm install\`, the manual is in
\`node_modules/${MANIFEST.name}/docs\`.

\`\`\`sh
npm install      # commit package-lock.json, and vendor/ if there is one: the workflow installs from them
npm test
npm run check    # synthesizes to cdktf.out, and checks that
npx ml-spark access cdktf.out
\`\`\`

## Deploying

**The stack starts out disposable, with local state:** \`cdktf destroy\` deletes and purges its data. Before it holds
any that matters, remove \`disposable\` in \`stacks/common.ts\` and add a \`backend\`. See \`production.md\` in the manual.

You need Terraform and \`cdktf-cli\` 0.21. \`scenarios.md\` lists the permissions and the quota.

\`\`\`sh
az login
export ARM_SUBSCRIPTION_ID=...
export TF_VAR_team_group_id=...   # the object id of the group that will use the workspace
export TF_VAR_deployer_ip=...     # your public IPv4 address, if the deploy asks for it
cdktf deploy
\`\`\`

Then publish the notebooks and jobs, with [uv](https://docs.astral.sh/uv/). \`--smoke\` also runs a small Spark job that
reads each connection, which costs a few Spark minutes. See \`publishing.md\` in the manual.

\`\`\`sh
for script in cdktf.out/stacks/*/handoff/*/publish.py; do uv run "$script" --smoke; done
\`\`\`

The deploy and drift workflows do nothing until the repository has their variables. \`tutorial.md\` in the manual sets
them up.
`;
}
