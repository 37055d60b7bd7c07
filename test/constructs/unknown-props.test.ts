import { Construct } from "constructs";
import * as lib from "../../lib";
import { everything } from "../support/everything";
import { newApp, newStack, synth, team } from "../support/synth";

// As JavaScript sees it.
const js: any = lib;

const constructs = Object.entries<any>(lib).filter(([, it]) => it.prototype instanceof Construct);

test.each(constructs.flatMap(([name, it]) => (name === "ServerlessSpark" ? [] : [[name, it]])))(
  "new %s looks at its props before it uses them",
  (_, Class) => {
    const app = newApp();
    const isStack = Class.prototype instanceof lib.AzureStack || Class === lib.AzureStack;
    const nearMisses = {
      nmae: "x",
      worksapce: "x",
      vualt: "x",
      trsut: "x",
      deployerIp: "x",
      jobb: "x",
      displayname: "x",
    };
    expect(
      () =>
        new Class(isStack ? app : newStack(app), "it", { ...nearMisses, ...(isStack && { location: "westeurope" }) }),
    ).toThrow(/\/?it\] There is no prop \w+\. Fix: write \w+\./);
  },
);

test.each(constructs.filter(([, it]) => it.fromAttributes))("%s.fromAttributes does too", (_, Class) => {
  const nearMisses = { nmae: "x", clientID: "x", subnetID: "x" };
  expect(() => Class.fromAttributes(newStack(newApp()), "it", nearMisses)).toThrow(/There is no prop/);
});

const dataIn = (stack: Construct) => new lib.DataLake(stack, "lake").addFilesystem("data");

test.each<[string, (stack: lib.AzureStack) => unknown]>([
  ["networkAccess", (s) => new js.DataLake(s, "lake", { networkAcess: lib.NetworkAccess.private() })],
  ["deleteLock", (s) => new js.DataLake(s, "lake", { delete_lock: true })],
  [
    "serverlessSpark.session.dynamicExecutors.max",
    (s) => new js.MlWorkspace(s, "ml", { serverlessSpark: { session: { dynamicExecutors: { min: 1, maxx: 2 } } } }),
  ],
  ["access", (s) => new js.MlWorkspace(s, "ml").serverlessSpark.connect(dataIn(s), { users: [team], acess: "read" })],
  [
    "nodeSize",
    (s) => new js.SynapseWorkspace(s, "s", { administrators: team }).addSparkPool("p", { nodesize: "Large" }),
  ],
  ["maxNodes", (s) => new js.MlWorkspace(s, "ml").addCpuCluster("cpu", { maxNode: 2 })],
  ["anyoneMayTraverse", (s) => new js.DataLake(s, "lake").addSharedFilesystem("gold", { anyoneMayTravers: true })],
  ["contributor", (s) => (dataIn(s) as any).grantReadWrite(team, { contributer: true })],
  ["outputs.result.registerAs", (s) => new js.SparkJob(s, "job", { outputs: { result: { registeras: "x" } } })],
  ["backend.containerName", (s) => newStack(s.node.root as any, "b", { backend: { containername: "c" } as any })],
  ["failOnUnknown", (s) => js.enforcePolicy(s.node.root, { failOnUnkown: true })],
])("a near miss of %s is an error that names it", (meant, program) => {
  expect(() => synth(program)).toThrow(meant);
});

test("any other unknown prop is a warning, without its value", () => {
  const { warnings } = synth((stack) => new js.DataLake(stack, "lake", { password: "hunter2" }));
  expect(warnings).toEqual([expect.stringContaining("lake: There is no prop password")]);
  expect(warnings.join()).not.toContain("hunter2");
});

test("the keys of tags and the like are the user's own", () => {
  expect(synth((stack) => new lib.DataLake(stack, "lake", { tags: { nmae: "x" } })).warnings).toEqual([]);
});

test("the library passes no unknown prop to itself", () => {
  expect(synth((stack) => everything(stack)).warnings.filter((it) => it.includes("no prop"))).toEqual([]);
});
