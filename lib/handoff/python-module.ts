import type { ConnectionDescription, PropertyDescription } from "./description";
import { pythonFile } from "./python-files";
import { pythonString } from "./quoting";

export const MODULE_FILE = "spark_connections.py";

/** The module as it is in python/, followed by its data. */
export function renderModule(connections: readonly ConnectionDescription[]): string {
  return `${pythonFile(MODULE_FILE)}\n\n${["CONNECTIONS.update({", ...connections.map(renderEntry), "})"].join("\n")}\n`;
}

function renderEntry(connection: ConnectionDescription): string {
  const { name, uri, datastoreUri, writable, vault, properties, claim, hints } = connection;
  const fields = [
    `name=${pythonString(name)},`,
    `uri=${pythonString(uri)},`,
    `writable=${writable ? "True" : "False"},`,
    ...(datastoreUri === undefined ? [] : [`datastore_uri=${pythonString(datastoreUri)},`]),
    ...(vault === undefined ? [] : [`vault=${pythonString(vault)},`]),
    ...(properties.length === 0 ? [] : ["properties=(", ...properties.map(renderProperty), "),"]),
    ...(claim === undefined ? [] : [`claim=(${pythonString(claim.storage)}, ${pythonString(claim.credential)}),`]),
    "hints={",
    ...Object.entries(hints).map(([kind, hint]) => `    "${kind}": ${pythonString(hint)},`),
    "},",
  ];
  return `    ${pythonString(name)}: Connection(\n        ${fields.join("\n        ")}\n    ),`;
}

function renderProperty({ key, value, secret }: PropertyDescription): string {
  return `    Property(${[key, value, ...(secret === undefined ? [] : [secret])].map(pythonString).join(", ")}),`;
}
