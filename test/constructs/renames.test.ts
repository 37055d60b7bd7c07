import { Construct } from "constructs";
import { cafNaming, DataLake, MlWorkspace, NetworkAccess, renamed, SynapseWorkspace } from "../../lib";
import type { AzureStack } from "../../lib";
import { readHandOff } from "../handoff/support";
import { everything } from "../support/everything";
import { ana, newApp, newStack, synth, synthAll, team } from "../support/synth";
import type { Synthesized } from "../support/synth";

/** The name of each resource, by the address that Terraform has for it after the moves of `target`. */
function namesAfterMoves({ blocks }: Synthesized, target: Synthesized) {
  const moves = new Map<string, string>((target.json.moved ?? []).map(({ from, to }: any) => [from, to]));
  const follow = (address: string): string => (moves.has(address) ? follow(moves.get(address)!) : address);
  const resources = blocks.filter(({ type }) => !type.startsWith("data."));
  return Object.fromEntries(
    resources.map(({ address, values }) => [follow(address), values.name ?? values.display_name ?? null]),
  );
}

function expectOnlyMoves(before: Synthesized, after: Synthesized) {
  expect(namesAfterMoves(after, after)).toEqual(namesAfterMoves(before, after));
  const declared = new Set(after.blocks.map(({ address }) => address));
  expect((after.json.moved ?? []).filter(({ from }: any) => declared.has(from))).toEqual([]);
}

const IDS = "net vault logs key lake blob jobs ml synapse app etl sas auditors budget".split(" ");

const CHANGES: Record<string, (stack: AzureStack) => void> = {
  "every construct gets a new id"(stack) {
    for (const id of IDS) renamed(stack, { from: id, to: `new-${id}` });
    everything(stack, (id) => `new-${id}`);
  },
  "all are wrapped"(stack) {
    renamed(stack, { from: "", to: "prod" });
    everything(new Construct(stack, "prod"));
  },
  "a rename, and later a wrap"(stack) {
    renamed(stack, { from: "lake", to: "datalake" });
    renamed(stack, { from: "", to: "prod" });
    everything(new Construct(stack, "prod"), (id) => (id === "lake" ? "datalake" : id));
  },
};

describe.each([
  ["default names", {}],
  ["a convention", { naming: cafNaming() }],
])("with %s", (_, props) => {
  const before = synth((stack) => everything(stack), props);

  test.each(Object.entries(CHANGES))("only addresses move when %s", (_, change) => {
    const after = synth(change, props);
    expect(after.json.moved.length).toBeGreaterThan(100);
    expectOnlyMoves(before, after);
  });
});

test("a state from between two renames moves too", () => {
  const between = synth((stack) => {
    renamed(stack, { from: "lake", to: "datalake" });
    everything(stack, (id) => (id === "lake" ? "datalake" : id));
  });
  expectOnlyMoves(between, synth(CHANGES["a rename, and later a wrap"]!));
});

test("a construct can leave its wrapper", () => {
  const lake = (scope: Construct) => new DataLake(scope, "lake").addFilesystem("data").grantRead(team);
  const after = synth((stack) => {
    renamed(stack, { from: "data/lake", to: "lake" });
    lake(stack);
  });
  expectOnlyMoves(
    synth((stack) => lake(new Construct(stack, "data"))),
    after,
  );
});

test("another stack keeps its endpoints, grants, datastore and notebooks", () => {
  const [before, after] = ["lake", "datalake"].map((id) => {
    const app = newApp();
    const [platform, test] = [newStack(app, "platform"), newStack(app)];
    test.addDependency(platform);
    if (id !== "lake") renamed(platform, { from: "lake", to: id });
    const data = new DataLake(platform, id, { networkAccess: NetworkAccess.private() }).addFilesystem("data");
    const pool = new SynapseWorkspace(test, "synapse", { administrators: ana }).addSparkPool("pool");
    new MlWorkspace(test, "ml").attachSparkPool("spark", { pool }).connect(data, { users: [team] });
    return { stacks: synthAll(app), files: readHandOff(app) };
  });
  for (const name of ["platform", "test"]) expectOnlyMoves(before!.stacks[name]!, after!.stacks[name]!);
  expect(Object.keys(before!.files)).toContain("platform_lake_data.ipynb");
  expect(after!.files).toEqual(before!.files);
});

test.each<[string, string, string, string[], RegExp]>([
  ["a misspelt new path", "lake", "datalaek", ["datalake"], /no construct at that path/],
  [
    "the former path is used again",
    "lake",
    "datalake",
    ["datalake", "lake"],
    /former path stays taken|already has|same/,
  ],
  ["the same path", "lake", "lake", ["lake"], /other than the former one/],
  ["an empty segment", "a//b", "lake", ["lake"], /a construct path below test/],
])("refused: %s", (_, from, to, lakes, message) => {
  const program = (stack: AzureStack) => {
    renamed(stack, { from, to });
    lakes.forEach((id, at) => new DataLake(stack, id, { name: `lake${at}` }));
  };
  expect(() => synth(program)).toThrow(message);
});

test("a call that comes after the construct is refused", () => {
  const stack = newStack(newApp());
  new DataLake(stack, "datalake");
  expect(() => renamed(stack, { from: "lake", to: "datalake" })).toThrow(/call renamed before you create it/);
});
