import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { remember } from "../util/collections";

// The package's own Python, which is in python/.

const texts = new Map<string, string>();
let publisher: string[] | undefined;

function pathOf(name: string): string {
  return join(dirname(require.resolve("cdktf-azure-ml-spark/package.json")), "python", name);
}

export function pythonFile(name: string): string {
  return remember(texts, name, () => readFileSync(pathOf(name), "utf8").replaceAll("\r\n", "\n"));
}

/** publish.py, and all that it runs. */
export function publisherFiles(): string[] {
  publisher ??= readdirSync(pathOf("publisher")).flatMap((name) => (name.endsWith(".py") ? `publisher/${name}` : []));
  return ["publish.py", "smoke_job.py", ...publisher];
}

/** The code that follows "# %% name" in notebook_cells.py. */
export function notebookCell(name: string): string {
  return remember(texts, `%% ${name}`, () => {
    const cell = pythonFile("notebook_cells.py")
      .split("\n# %% ")
      .find((it) => it.startsWith(`${name}\n`));
    if (cell === undefined) throw new Error(`notebook_cells.py has no cell ${name}.`);
    return cell.slice(name.length).trim();
  });
}
