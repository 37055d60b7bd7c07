import { App } from "cdktf";
import * as lib from "../../../lib";
import { StandIn } from "../stand-in";
import { SYNAPSE_ADMINISTRATOR_ID } from "../stand-in/services/synapse-roles";
import { check } from "../support/checks";
import { assignOutOfBand, Existing } from "../support/existing";
import { TEAM_ID, TRIAL } from "../support/inputs";
import { expectClean, expectEmptyPlan, expectNoRefusals, idsIn } from "../support/lifecycle";
import { Sandbox } from "../support/sandbox";
import { stackIn, synthProgram } from "../support/synth";

const DATA_ROLE = "bbbbbbbb-0000-4000-8000-000000000001";
const SYNAPSE_ROLE = "bbbbbbbb-0000-4000-8000-000000000002";
const team = lib.Principal.group(TEAM_ID);

/** Made by hand, with several settings that the library would choose otherwise and that Azure cannot change. */
function makeByHand(azure: StandIn): void {
  const old = new Existing(azure, "rg-old");
  const encryption = { keySource: "Microsoft.Storage", requireInfrastructureEncryption: true };
  const lake = old.account("stoldlake", { isHnsEnabled: true, encryption });
  const logs = old.put("Microsoft.OperationalInsights/workspaces/log-old", {
    properties: { sku: { name: "PerGB2018" }, features: { enableLogAccessUsingOnlyResourcePermissions: true } },
  });
  old.mlWorkspace("mlw-old", {
    storageAccount: old.account("stoldml"),
    keyVault: old.vault("kv-old", { softDeleteRetentionInDays: 7 }),
    applicationInsights: old.put("Microsoft.Insights/components/appi-old", {
      kind: "web",
      properties: { Application_Type: "other", WorkspaceResourceId: logs },
    }),
    hbiWorkspace: true,
  });
  old.synapse("synw-old", "stoldlake", {
    admitDeployer: true,
    sqlAdministratorLogin: "admin1",
    azureADOnlyAuthentication: true,
  });
  old.put("Microsoft.Synapse/workspaces/synw-old/bigDataPools/pool", {
    properties: { nodeSize: "Small", nodeSizeFamily: "MemoryOptimized", nodeCount: 3, sparkVersion: "3.5" },
  });
  azure.settleNow();
  const holder = { principalId: TEAM_ID, principalType: "Group", description: "Ticket 4711" };
  assignOutOfBand(
    azure,
    `${lake}/blobServices/default/containers/data`,
    lib.AzureRole.BLOB_DATA_CONTRIBUTOR,
    holder,
    DATA_ROLE,
  );
  azure.request("PUT", `https://synw-old.dev.azuresynapse.net/roleAssignments/${SYNAPSE_ROLE}`, {
    roleId: SYNAPSE_ADMINISTRATOR_ID,
    principalId: TEAM_ID,
    principalType: "Group",
    scope: "workspaces/synw-old",
  });
}

function program(app: App): void {
  const stack = new lib.AzureStack(app, "adoption", { ...TRIAL, disposable: false, resourceGroupName: "rg-old" });
  const replication = lib.Replication.LRS;
  const lake = new lib.DataLake(stack, "lake", { name: "stoldlake", replication });
  const data = lake.addFilesystem("data");
  const storage = new lib.BlobStorage(stack, "storage", { name: "stoldml", replication });
  const vault = new lib.KeyVault(stack, "vault", { name: "kv-old" });
  const logs = new lib.LogAnalytics(stack, "logs", { name: "log-old" });
  const applicationInsights = new lib.AppInsights(stack, "insights", { name: "appi-old", logs });
  const workspace = new lib.MlWorkspace(stack, "ml", { name: "mlw-old", storage, vault, applicationInsights });
  const synapse = new lib.SynapseWorkspace(stack, "synapse", {
    name: "synw-old",
    administrators: team,
    filesystem: data,
    managedNetwork: false,
  });
  const pool = synapse.addSparkPool("pool");
  for (const it of [
    stack.resourceGroup,
    lake,
    data,
    storage,
    vault,
    logs,
    applicationInsights,
    workspace,
    synapse,
    pool,
  ])
    lib.adopt(it);

  workspace.attachSparkPool("spark", { pool }).connect(data, { users: [team], access: lib.Access.READ_WRITE });
  lib.adopt(lib.Grant.role(data, lib.AzureRole.BLOB_DATA_CONTRIBUTOR, team), { id: DATA_ROLE });
  lib.adopt(synapse.grant(lib.SynapseRole.ADMINISTRATOR, team), { id: SYNAPSE_ROLE });
}

check("adoption: resources made outside Terraform are taken over, and nothing is replaced", async () => {
  const sandbox = await Sandbox.open("adoption");
  const { azure } = sandbox;
  makeByHand(azure);
  const existing = idsIn(azure);
  synthProgram(sandbox, program);
  const stack = stackIn(sandbox, "adoption");
  await stack.init();

  const planned = Object.values(await stack.plannedValues());
  expect(planned.filter(({ importing }) => importing)).toHaveLength(12);
  expect(planned.filter(({ actions }) => actions.includes("delete"))).toEqual([]);
  expectClean(await stack.apply());
  expect(azure.requests.filter(({ method }) => method === "DELETE")).toEqual([]);
  expect(idsIn(azure)).toEqual(expect.arrayContaining(existing));
  expect(azure.resources("Microsoft.OperationalInsights/workspaces")).toHaveLength(1);
  expect(azure.resources("Microsoft.Insights/components")).toHaveLength(1);
  expectNoRefusals(azure);
  await expectEmptyPlan(stack);
});

check("adoption: a deployed filesystem becomes a shared one, and keeps its data and roles", async () => {
  const sandbox = await Sandbox.open("shared-later");
  const synth = (stage: "plain" | "shared") =>
    synthProgram(sandbox, (app) => {
      const lake = new lib.DataLake(new lib.AzureStack(app, "later", TRIAL), "lake");
      const gold = stage === "shared" ? lake.addSharedFilesystem("gold") : lake.addFilesystem("gold");
      gold.grantRead(team);
      if (!(gold instanceof lib.SharedFilesystem)) return;
      lib.adopt(gold);
      gold.addFolder("finance").grantReadWrite(team);
    });
  const stack = stackIn(sandbox, "later");
  synth("plain");
  await stack.init();
  expectClean(await stack.apply());

  synth("shared");
  await stack.init();
  expect((await stack.apply()).succeeded).toBe(true);
  expect(sandbox.azure.requests.filter(({ method }) => method === "DELETE")).toEqual([]);
  await expectEmptyPlan(stack);
  const paths = sandbox.azure.resources().filter(({ properties }) => properties.acl?.includes(TEAM_ID));
  expect(paths.map(({ properties }) => properties.path)).toEqual([[], ["finance"]]);
});
