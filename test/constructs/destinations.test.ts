import * as lib from "../../lib";
import { Graph } from "../support/graph";
import { SUBSCRIPTION, synth, team } from "../support/synth";
import { TRAIN } from "../workloads/support";

const PROVIDERS = `/subscriptions/${SUBSCRIPTION}/resourceGroups/others/providers`;
const SERVICE = "Microsoft.Network/privateLinkServices";

const rulesOf = (stack: lib.AzureStack, managedNetwork = lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY) =>
  new lib.MlWorkspace(stack, "ml", { managedNetwork }).outboundRules;
const synapseIn = (stack: lib.AzureStack) => new lib.SynapseWorkspace(stack, "synapse", { administrators: team });
const linkService = (stack: lib.AzureStack, props: object) =>
  new lib.ManagedPrivateEndpoint(stack, "db", {
    workspace: synapseIn(stack),
    targetResourceId: `${PROVIDERS}/${SERVICE}/db`,
    targetType: `${SERVICE}@2023-09-01`,
    endpointApproval: lib.EndpointApproval.MANUAL,
    ...props,
  });

test("the user's outbound rules and the library's are created once each, one after another", () => {
  const result = synth((stack) => {
    const workspace = new lib.MlWorkspace(stack, "ml", {
      managedNetwork: lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY,
    });
    for (const host of ["pypi.org", "*.anaconda.org", "PyPI.org"]) workspace.outboundRules.allowFqdn(host);
    workspace.serverlessSpark.connect(new lib.DataLake(stack, "lake").addFilesystem("data"), { users: [team] });
    workspace.outboundRules.allowServiceTag("AzureMonitor");
    workspace.outboundRules.allowPrivateEndpoint({
      target: `${PROVIDERS}/Microsoft.Sql/servers/a`,
      subResource: "sqlServer",
    });
  });
  const rules = result.blocks.filter(({ type, values }) => /outbound_?rule/i.test(`${type} ${values.type}`));
  const graph = new Graph(result.json);
  const earlier = rules.map((rule) => rules.filter((it) => graph.before(rule.address).includes(it.address)).length);
  expect(earlier.sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test("a training step warns until there is a host rule, and does not itself provision an existing network", () => {
  const [without, withRule] = [[], ["pypi.org"]].map((hosts) =>
    synth((stack) => {
      const managedNetwork = lib.ManagedNetworkMode.APPROVED_OUTBOUND_ONLY;
      const workspace = lib.MlWorkspace.fromAttributes(stack, "ml", { name: "old", managedNetwork });
      new lib.Pipeline(stack, "pipeline", { workspace, identity: lib.JobIdentity.MANAGED }).addTrainingStep("train", {
        ...TRAIN,
        cluster: workspace.addCpuCluster("cpu"),
        environment: new lib.MlEnvironment(stack, "env", { workspace, packages: ["pandas"] }),
      });
      for (const host of hosts) workspace.outboundRules.allowFqdn(host);
    }),
  );
  expect([without!.warnings, withRule!.warnings]).toEqual([[expect.stringContaining("needs FQDN rules")], []]);
  expect(without!.text).not.toContain("provisionManagedNetwork");
  expect(withRule!.text).toContain("provisionManagedNetwork");
});

test("an endpoint to a Private Link service has its host names, and no sub-resource", () => {
  const result = synth((stack) => linkService(stack, { fqdns: ["db.contoso.internal"] }));
  expect(result.one("synapse_managed_private_endpoint").values).toMatchObject({
    subresource_name: "",
    fully_qualified_domain_names: ["db.contoso.internal"],
  });
});

test("an account's lifecycle rules share one policy, and each covers only its own data", () => {
  const result = synth((stack) => {
    const lake = new lib.DataLake(stack, "lake");
    lake.addLifecycleRule("tmp", { data: lake.addFilesystem("logs"), prefix: "${tmp}/", deleteAfterDays: 7 });
    lake.addLifecycleRule("old", { data: lake.addSharedFilesystem("gold").addFolder("a/b"), coolAfterDays: 30 });
  });
  const { rule } = result.one("storage_management_policy").values;
  expect(rule.map(({ filters }: any) => filters.prefix_match)).toEqual([["gold/a/b/"], ["logs/$${tmp}/"]]);
});

function lifecycle(options: Partial<lib.LifecycleRuleOptions>, props: lib.DataLakeProps = {}) {
  return (stack: lib.AzureStack) => {
    const lake = new lib.DataLake(stack, "lake", props);
    lake.addLifecycleRule("rule", { data: lake.addFilesystem("data"), ...options });
  };
}

test.each<[string, (stack: lib.AzureStack) => unknown, RegExp]>([
  ["a URL as a host", (stack) => rulesOf(stack).allowFqdn("https://pypi.org/"), /host is "https/],
  ["a port out of range", (stack) => rulesOf(stack).allowServiceTag("Sql", { ports: "70000" }), /ports is "70000"/],
  [
    "a host rule that Azure would refuse",
    (stack) => rulesOf(stack, lib.ManagedNetworkMode.ALLOW_INTERNET_OUTBOUND).allowFqdn("pypi.org"),
    /needs ManagedNetworkMode.APPROVED_OUTBOUND_ONLY/,
  ],
  ["a Private Link service without hosts", (stack) => linkService(stack, {}), /at least one host name/],
  [
    "a package's local path",
    (stack) => synapseIn(stack).addSparkPool("pool", { workspacePackages: ["dist/a.whl"] }),
    /workspace-package upload/,
  ],
  ["a lifecycle rule without a step", lifecycle({}), /does nothing/],
  ["deleting before cooling", lifecycle({ coolAfterDays: 30, deleteAfterDays: 7 }), /later than the one before/],
  ["a wildcard prefix", lifecycle({ prefix: "*.csv", coolAfterDays: 1 }), /no wildcards/],
  [
    "archiving across zones",
    lifecycle({ archiveAfterDays: 9 }, { replication: lib.Replication.ZRS }),
    /no archive tier/,
  ],
])("refused: %s", (_, program, message) => {
  expect(() => synth(program)).toThrow(message);
});
