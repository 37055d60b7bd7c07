import { App } from "cdktf";
import * as lib from "../../../lib";
import { SUBSCRIPTION_ID } from "../stand-in";
import { check, shared } from "../support/checks";
import { Existing } from "../support/existing";
import { OTHER_SUBSCRIPTION_ID, TEAM_ID, TRIAL } from "../support/inputs";
import { expectClean, expectEmptyPlan, lifecycle } from "../support/lifecycle";
import { Sandbox } from "../support/sandbox";
import { Snapshot } from "../support/snapshot";
import { stackIn, synthProgram } from "../support/synth";

const PROVIDERS = `/subscriptions/${SUBSCRIPTION_ID}/resourceGroups/others/providers`;
const SERVICE = "Microsoft.Network/privateLinkServices";

/** What Spark reaches and installs beyond storage, for a group that is known by its name. */
function program(app: App, pool: lib.SparkPoolOptions): void {
  const stack = new lib.AzureStack(app, "destinations", TRIAL);
  const team = lib.Principal.groupNamed(stack, "grp-analysts");
  const workspace = new lib.MlWorkspace(stack, "ml", { managedNetwork: lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY });
  workspace.serverlessSpark.connect(new lib.DataLake(stack, "lake").addFilesystem("data"), { users: [team] });
  workspace.outboundRules.allowFqdn("*.anaconda.org");
  workspace.outboundRules.allowServiceTag("AzureOpenDatasets");
  workspace.outboundRules.allowPrivateEndpoint({
    target: `${PROVIDERS}/Microsoft.Sql/servers/sales`,
    subResource: "sqlServer",
  });

  const synapse = new lib.SynapseWorkspace(stack, "synapse", { administrators: team });
  synapse.addSparkPool("pool", pool);
  new lib.ManagedPrivateEndpoint(stack, "onprem", {
    workspace: synapse,
    targetResourceId: `${PROVIDERS}/${SERVICE}/onprem`,
    targetType: `${SERVICE}@2023-09-01`,
    fqdns: ["db.contoso.internal"],
    endpointApproval: lib.EndpointApproval.AUTOMATIC,
  });
}

const { deployed, settled } = lifecycle("destinations", {
  synth(sandbox) {
    const others = new Existing(sandbox.azure, "others");
    others.put("Microsoft.Sql/servers/sales");
    others.put(`${SERVICE}/onprem`);
    sandbox.azure.addGroup(TEAM_ID, "grp-analysts");
    synthProgram(sandbox, (app) => program(app, { workspacePackages: ["helpers-1.0-py3-none-any.whl", "udfs.jar"] }));
  },
  beforeDestroy: () => packagesAfterChanges(),
});

const packagesIn = (azure: Snapshot) =>
  azure.one("pool").properties.customLibraries?.map(({ name }: { name: string }) => name);

const packagesAfterChanges = shared(async () => {
  const { sandbox, stacks } = await settled();
  const after = async (pool: lib.SparkPoolOptions) => {
    synthProgram(sandbox, (app) => program(app, pool));
    expectClean(await stacks[0]!.apply());
    return packagesIn(new Snapshot(sandbox.azure));
  };
  const workspacePackages = ["helpers-1.1-py3-none-any.whl"];
  return [await after({ workspacePackages }), await after({ workspacePackages, nodeCount: 4 })];
});

check("destinations: each kind of outbound rule exists, and the endpoints are approved", async () => {
  const azure = await deployed();
  const types = azure.all("outbound rule").map(({ properties }) => properties.type);
  expect(types.sort()).toEqual(["FQDN", "PrivateEndpoint", "PrivateEndpoint", "PrivateEndpoint", "ServiceTag"]);
  const statusOn = (name: string) =>
    azure.resources
      .filter(
        ({ id, properties }) =>
          id.includes(`/${name}/privateEndpointConnections/`) && !properties.privateEndpoint.id.includes("stranger"),
      )
      .map(({ properties }) => properties.privateLinkServiceConnectionState.status);
  expect([statusOn("sales"), statusOn("onprem")]).toEqual([["Approved"], ["Approved"]]);
  expect(azure.grantsOf("team")).toContain("Storage Blob Data Reader on container data");
});

check("destinations: a pool has the packages that are listed, also after azurerm has updated it", async () => {
  expect(packagesIn(await deployed())).toEqual(["helpers-1.0-py3-none-any.whl", "udfs.jar"]);
  expect(await packagesAfterChanges()).toEqual([["helpers-1.1-py3-none-any.whl"], ["helpers-1.1-py3-none-any.whl"]]);
});

check("other subscription: with keepProvidersFor, the last resource there can be removed", async () => {
  const sandbox = await Sandbox.open("alias-removed");
  const resourceId = new Existing(sandbox.azure, "data", OTHER_SUBSCRIPTION_ID).account("contosolake", {
    isHnsEnabled: true,
  });
  const synth = (hasFilesystem: boolean, keepProvidersFor: string[] = []) =>
    synthProgram(sandbox, (app) => {
      const stack = new lib.AzureStack(app, "alias", { ...TRIAL, keepProvidersFor });
      if (hasFilesystem) lib.DataLake.fromAttributes(stack, "lake", { resourceId }).addFilesystem("scratch");
    });
  const stack = stackIn(sandbox, "alias");
  synth(true);
  await stack.init();
  expectClean(await stack.apply());

  synth(false);
  expect((await stack.plan()).problems[0]?.text).toContain("Provider configuration not present");
  synth(false, [OTHER_SUBSCRIPTION_ID]);
  await stack.init();
  expectClean(await stack.apply());
  expect(sandbox.azure.resources().filter(({ name }) => name === "scratch")).toEqual([]);
  synth(false);
  await expectEmptyPlan(stack);
});
