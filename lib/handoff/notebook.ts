import { placeholdersIn } from "./description";
import type { ComputeDescription, ConnectionDescription } from "./description";
import { notebookCell } from "./python-files";
import { MODULE_FILE, renderModule } from "./python-module";
import { code, pythonString, table } from "./quoting";

/** The cells that follow `connect`, by what the notebook's users may do. */
const CELLS = {
  read: ["sample", "read_what_is_there", "wrangle"],
  write: ["sample", "read_own_sample", "wrangle", "write"],
  "some write": ["sample", "read_what_is_there", "wrangle", "write_on_request"],
};

const ACCESS_NOTES = {
  read: "This connection is read-only, so the notebook writes nothing.",
  write: "The notebook writes only to a new folder under `getting-started/`.",
  "some write": "Not everyone may write here, so the notebook writes only if you set `WRITE_BACK`.",
};

const METADATA = JSON.stringify({
  kernelspec: { name: "synapse_pyspark", display_name: "Synapse PySpark", language: "python" },
  language_info: { name: "python" },
});

/** A notebook that reads, wrangles and, where its users may, writes back. */
export function renderNotebook(connection: ConnectionDescription, people: keyof typeof ACCESS_NOTES): string {
  const cells = [
    markdownCell("about", introduction(connection, ACCESS_NOTES[people])),
    // A Spark session's working directory is not the notebook's folder, so an import would not find the module.
    codeCell("module", renderModule([connection]), { jupyter: { source_hidden: true } }),
    codeCell("connect", connectCode(connection)),
    ...CELLS[people].map((name) => codeCell(name.replace(/_.*/, ""), notebookCell(name))),
  ];
  return `{"nbformat":4,"nbformat_minor":5,"metadata":${METADATA},"cells":[\n${cells.join(",\n")}\n]}\n`;
}

function introduction(connection: ConnectionDescription, accessNote: string): string {
  return [
    `# ${code(connection.name)}`,
    `Spark reaches ${code(connection.uri)} as ${connection.signsInAs}. ${accessNote}`,
    "Choose a compute from the **Compute** menu, enter its settings under **Configure session**, and run all cells.",
    ...connection.computes.map(sessionSection),
    `The folded cell is a copy of ${code(MODULE_FILE)} with this one connection, so the notebook runs on its own.`,
  ].join("\n\n");
}

function sessionSection({ name, session }: ComputeDescription): string {
  const rows = (session?.settings ?? []).map(([setting, value]) => [code(setting), code(value)]);
  if (session?.conda !== undefined) rows.push(["Upload conda file", code(session.conda.fileName)]);
  return `## ${code(name)}\n\n${table(["Setting", "Value"], rows)}`;
}

function connectCode({ name, uri, vault = "" }: ConnectionDescription): string {
  const blanks = placeholdersIn(uri + vault).map((value) => `${value}=""`);
  const note = blanks.length === 0 ? "" : "# Leave the blanks as they are if publish.py uploaded this notebook.\n";
  return note + notebookCell("connect").replace('"connection"', () => [pythonString(name), ...blanks].join(", "));
}

function markdownCell(id: string, source: string): string {
  return JSON.stringify({ id, cell_type: "markdown", metadata: {}, source });
}

function codeCell(id: string, source: string, metadata: object = {}): string {
  return JSON.stringify({ id, cell_type: "code", metadata, execution_count: null, outputs: [], source });
}
