import { readFileSync } from "node:fs";
import * as lib from "../../lib";
import { addCompany } from "../../stacks/examples/company";
import { ana, newApp, newStack, SUBSCRIPTION, synth, synthAll, team, TEAM_ID } from "../support/synth";

function bootstrapped(props: Partial<lib.BootstrapStackProps> = {}) {
  const app = newApp();
  const bootstrap = new lib.BootstrapStack(app, "bootstrap", {
    subscriptionId: SUBSCRIPTION,
    location: "westeurope",
    trust: lib.PipelineTrust.github("contoso/data"),
    administrators: team,
    ...props,
  });
  new lib.MlWorkspace(new lib.AzureStack(app, "churn", bootstrap.propsFor("churn")), "ml");
  const stacks = synthAll(app);
  const subjects = (part: string) =>
    stacks["bootstrap"]!.all("federated_identity_credential", `ci/${part}`).map(({ values }) => values.subject);
  return { app, bootstrap: stacks["bootstrap"]!, churn: stacks["churn"]!, subjects };
}

test("only the protected environment may deploy, only main may plan, and nothing has a secret", () => {
  const { bootstrap, subjects } = bootstrapped();
  expect(subjects("deployer")).toEqual(["repo:contoso/data:environment:production"]);
  expect(subjects("planner")).toEqual(["repo:contoso/data:ref:refs/heads/main"]);
  expect(bootstrap.text).not.toMatch(/password|client_secret/);
  expect(bootstrap.one("storage_account").values.shared_access_key_enabled).toBe(false);
});

test("the planner only reads, and the deployer can change neither the bootstrap stack nor who is Owner", () => {
  const { bootstrap } = bootstrapped();
  const readsIdentities = ["Reader | ci/deployer", "Reader | ci/planner"];
  expect(bootstrap.grantsOf("ci/planner")).toEqual([
    "Reader | Group-churn",
    ...readsIdentities,
    "Storage Blob Data Reader | state/terraform",
  ]);
  expect(bootstrap.grantsOf("ci/deployer")).toEqual([
    "Contributor | Group-churn",
    "Locks Contributor | Group-churn",
    "Reader | ci/deployer",
    "Reader | ci/planner",
    "Role Based Access Control Administrator | Group-churn",
    "Storage Blob Data Contributor | state/terraform",
  ]);
  const [condition] = bootstrap.all("role_assignment").flatMap(({ values }) => values.condition ?? []);
  expect(condition).toMatch(/roleAssignments\/write.*GuidNotEquals \{8e3af657-a8ff-443c-a75c-2fe8c4bcb635/);
});

test("a deployed stack keeps its state in the bootstrap stack's storage, and does not read that stack's", () => {
  const { app, bootstrap, churn } = bootstrapped();
  expect(churn.json.terraform.backend.azurerm).toMatchObject({
    storage_account_name: bootstrap.one("storage_account").values.name,
    use_azuread_auth: true,
  });
  expect(churn.all("data.terraform_remote_state")).toEqual([]);
  expect(lib.checkTerraform(app.outdir)).toMatchObject({ findings: [], unknown: [] });
});

test("Azure Pipelines' service connections are trusted as they are given", () => {
  const connection = (subject: string) => ({ issuer: "https://login.example.com/tenant/v2.0", subject });
  const trust = lib.PipelineTrust.azurePipelines({ deployer: connection("sc/deploy"), planner: connection("sc/plan") });
  const { subjects } = bootstrapped({ trust });
  expect([subjects("deployer"), subjects("planner")]).toEqual([["sc/deploy"], ["sc/plan"]]);
  expect(() => bootstrapped({ trust, hostedRunner: true })).toThrow(/trust\.firewallOpener/);
  expect(() => lib.PipelineTrust.azurePipelines({ deployer: connection("a"), planner: connection("a") })).toThrow(
    /whoever may plan could deploy/,
  );
});

test.each<[string, lib.GitHubTrustOptions]>([
  ["contoso/*", {}],
  ["https://github.com/contoso/data", {}],
  ["contoso/data", { branch: "release/*" }],
  ["contoso/data", { environments: [] }],
])("GitHub trust refuses %s with %j", (repository, options) => {
  expect(() => lib.PipelineTrust.github(repository, options)).toThrow(lib.ValidationError);
});

test("a hosted runner is admitted by one address, which check accepts", () => {
  const app = newApp();
  const stack = newStack(app, "test", { deployerIps: [], hostedRunner: true });
  new lib.SynapseWorkspace(stack, "synapse", { administrators: team });
  expect(synthAll(app)["test"]!.one("synapse_firewall_rule").values).toMatchObject({
    start_ip_address: "${var.runner_ip}",
    end_ip_address: "${var.runner_ip}",
  });
  expect(lib.checkTerraform(app.outdir)).toMatchObject({ findings: [], unknown: [] });
});

test("a deployer is made a Synapse administrator only if someone else was the creator", () => {
  const grants = (creator?: lib.IPrincipal) =>
    synth((stack) => new lib.SynapseWorkspace(stack, "synapse", { administrators: team, creator }), {
      deployer: ana,
    }).grantsOf("ana");
  const other = lib.Principal.user("77777777-7777-7777-7777-777777777777");
  expect([grants(), grants(ana), grants(other)]).toEqual([[], [], ["Synapse Administrator | synapse"]]);
});

describe("the company example", () => {
  const app = newApp();
  const groups = { platform: TEAM_ID, finance: TEAM_ID.replaceAll("5", "a"), pricing: TEAM_ID.replaceAll("5", "b") };
  addCompany(app, { subscriptionId: SUBSCRIPTION, repository: "contoso/data", groups });
  const stacks = synthAll(app);

  test("is under 80 lines, synthesizes without a warning and passes check", () => {
    expect(readFileSync(require.resolve("../../stacks/examples/company"), "utf8").split("\n").length).toBeLessThan(80);
    expect(Object.values(stacks).flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(lib.checkTerraform(app.outdir)).toMatchObject({ findings: [], unknown: [] });
  });

  test.each([
    ["finance", "gold/finance", "serverless", "write"],
    ["finance", "gold/pricing", "serverless", "read"],
    ["pricing", "gold/pricing", "attached", "write"],
    ["pricing", "gold/finance", "attached", "blocked"],
  ] as const)("%s on %s from %s: %s", (group, data, compute, verdict) => {
    const rows = lib.analyzeAccess(app.outdir, { identity: groups[group], data, compute });
    expect(rows.map((row) => row.verdict)).toContain(verdict);
    expect(rows.filter((row) => ![verdict, "blocked"].includes(row.verdict))).toEqual([]);
  });
});
