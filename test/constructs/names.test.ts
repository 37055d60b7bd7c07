import { AzureStack, cafNaming, DataLake, KeyVault, MlWorkspace, useNamingConvention } from "../../lib";
import type { NamingConvention } from "../../lib";
import { readHandOff } from "../handoff/support";
import { everything } from "../support/everything";
import { newApp, newStack, OTHER_SUBSCRIPTION, synth, synthAll, team } from "../support/synth";

const marked: NamingConvention = ({ hash }) => `zz${hash}`;

test("a convention names everything but what the program or Azure names", () => {
  const { blocks } = synth((stack) => everything(stack), { naming: marked });
  const names = blocks
    .filter(({ type }) => !type.startsWith("data."))
    .flatMap(({ values }) => values.name ?? values.display_name ?? []);
  expect(names.length).toBeGreaterThan(70);
  const others = names.filter((name) => !/^zz|^privatelink\./.test(name));
  expect(others.sort()).toEqual(["AllowAllWindowsAzureIps", "cpu", "data", "gold", "pool", "raw", "spark"]);
});

test("a convention that gives no name changes nothing", () => {
  const program = (stack: AzureStack) => everything(stack);
  expect(synth(program, { naming: () => undefined }).text).toBe(synth(program).text);
});

test("the CAF names have their abbreviations, and reach the hand-off", () => {
  const app = newApp();
  useNamingConvention(app, cafNaming({ environment: "prod", region: "weu" }));
  const stack = newStack(app);
  const lake = new DataLake(stack, "lake");
  new MlWorkspace(stack, "ml").serverlessSpark.connect(lake.addFilesystem("data"), { users: [team] });
  const result = synthAll(app)["test"]!;
  const nameOf = (type: string) => result.one(type).values.name;

  expect(["resource_group", "machine_learning_workspace", "application_insights"].map(nameOf)).toEqual([
    "rg-test-prod-weu",
    "mlw-test-ml-prod-weu",
    "appi-test-ml-prod-weu",
  ]);
  expect(lake.name).toMatch(/^st[a-z]+[0-9a-f]{8}$/);
  const files = readHandOff(app);
  expect(JSON.parse(files["config.json"]!)).toMatchObject({
    resource_group: "rg-test-prod-weu",
    workspace_name: "mlw-test-ml-prod-weu",
  });
  expect(files["spark_connections.py"]).toContain(lake.name);
});

test("a global CAF name differs by subscription", () => {
  const name = (props = {}) =>
    synth((stack) => new KeyVault(stack, "vault"), { naming: cafNaming(), ...props }).one("key_vault").values.name;
  expect(name({ subscriptionId: OTHER_SUBSCRIPTION })).not.toBe(name());
});

test("a name prop wins over the stack's convention, and that over the app's", () => {
  const app = newApp();
  useNamingConvention(app, cafNaming());
  const stack = newStack(app, "test", { naming: marked });
  expect(new DataLake(stack, "a", { name: "mine" }).name).toBe("mine");
  expect(new DataLake(stack, "b").name).toMatch(/^zz/);
  expect(new DataLake(newStack(app, "other"), "c").name).toMatch(/^stotherc/);
});

test.each<[string, NamingConvention, RegExp]>([
  [
    "a name that Azure refuses",
    ({ kind }) => (kind === "storageAccount" ? "St-1" : undefined),
    /convention's name.*"St-1"/,
  ],
  ["one name twice", ({ kind }) => (kind === "storageAccount" ? "same" : undefined), /"same"/],
  ["no text", (() => 7) as any, /convention's name/],
])("refused: %s", (_, naming, message) => {
  expect(() => synth((stack) => ["a", "b"].map((id) => new DataLake(stack, id)), { naming })).toThrow(message);
});

test("a convention that comes after a resource is refused", () => {
  const app = newApp();
  newStack(app);
  expect(() => useNamingConvention(app, cafNaming())).toThrow(/set the convention first/);
});
