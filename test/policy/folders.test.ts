import { LAKE, SERVERLESS } from "./estates";
import { access, ANA, type Blocks, edit, TEAM } from "./support";

const [ROOT, PARENT, FOLDER] = ["filesystem.gold", "path.finance", "path.reports"].map(
  (it) => `storage_data_lake_gen2_${it}`,
) as [string, string, string];

const ace = (...entries: string[]) => ({
  ace: entries.map((entry) => {
    const [type, id, permissions] = entry.replace(/^default:/, "").split(":");
    return { scope: entry.startsWith("default:") ? "default" : "access", type, id: id || undefined, permissions };
  }),
});
const team = (permissions: string) => [`group:${TEAM}:${permissions}`, `default:group:${TEAM}:${permissions}`];
const inGold = { storage_account_id: LAKE, filesystem_name: "gold", resource: "directory" };

const SHARED = edit(SERVERLESS, {
  [ROOT]: { name: "gold", storage_account_id: LAKE, ...ace(`group:${TEAM}:--x`) },
  [PARENT]: { ...inGold, path: "finance", ...ace(`group:${TEAM}:--x`) },
  [FOLDER]: { ...inGold, path: "finance/reports", ...ace(...team("rwx")) },
});

test.each<[string, string, Blocks]>([
  ["rwx, with execute on each parent", "write", {}],
  ["r-x", "read", { [FOLDER]: ace(...team("r-x")) }],
  ["a mask that takes write away", "read", { [FOLDER]: ace(...team("rwx"), "mask::r-x") }],
  ["execute for everyone above", "write", { [ROOT]: ace("other::--x"), [PARENT]: ace("other::--x") }],
  ["no execute on the root", "blocked", { [ROOT]: ace(`user:${ANA}:--x`) }],
  ["no execute on the parent", "blocked", { [PARENT]: ace(`group:${TEAM}:r--`) }],
  ["a group's id in a user's entry", "blocked", { [FOLDER]: ace(`user:${TEAM}:rwx`, `default:user:${TEAM}:rwx`) }],
  ["no default entry, so each file decides", "unknown", { [FOLDER]: ace(`group:${TEAM}:rwx`) }],
  ["a parent that the input lacks", "unknown", { [PARENT]: undefined }],
  ["permissions from a variable", "unknown", { "var.it": {}, [FOLDER]: ace(...team("${var.it}")) }],
])("a folder with %s gives %s", (_, verdict, change) => {
  const filter = { identity: TEAM, data: "gold/finance/reports", compute: "serverless" };
  expect(access(edit(SHARED, change), filter)).toMatchObject([{ verdict }]);
});

test("execute alone gives nothing on the parent", () => {
  const filter = { identity: TEAM, data: "azurerm_storage_data_lake_gen2_path.finance", compute: "serverless" };
  expect(access(SHARED, filter)).toMatchObject([{ verdict: "blocked" }]);
});
