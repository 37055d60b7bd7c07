import { relative, sep } from "node:path";
import ts from "typescript";
import { fromRoot } from "../root";

const HEADER = `// "npm run api" generates this file from the public types. Each prop maps to the type of the object in it, if it has one.`;

/** The checker validates its own options. */
const OTHER_FOLDERS = ["policy", "validation"];

/** The source of the module that lists the props of each type of props, options and attributes. */
export function renderPropShapes(): string {
  const entryPoint = fromRoot("lib/index.ts");
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, strict: true, types: ["node"] };
  const program = ts.createProgram([entryPoint], options);
  const checker = program.getTypeChecker();
  const shapes = new Map<string, string[]>();

  /** The name of a type that callers write as an object literal. Constructs and principals are passed as they are. */
  function add(given: ts.Type): string | undefined {
    const type = checker.getNonNullableType(given);
    const item = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    if (item !== undefined) return add(item);
    if (!(type.flags & ts.TypeFlags.Object) || type.isClass() || type.getCallSignatures().length > 0) return undefined;
    const name = checker.typeToString(type);
    if (/^I[A-Z]/.test(name)) return undefined;
    if (shapes.has(name)) return name;

    const values = type.getStringIndexType();
    const inRecord = values && add(values);
    if (values !== undefined && inRecord === undefined) return undefined;
    const props = checker.getPropertiesOfType(type).map((prop) => [prop.name, add(checker.getTypeOfSymbol(prop))]);
    const entries = values === undefined ? props : [['"*"', inRecord]];
    shapes.set(name, entries.map(([prop, inner = ""]) => `${prop}: ${JSON.stringify(inner)}`).sort());
    return name;
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(entryPoint) as ts.SourceFile) as ts.Symbol;
  for (const alias of checker.getExportsOfModule(module)) {
    const symbol = checker.getAliasedSymbol(alias);
    const [folder = ""] = relative(fromRoot("lib"), symbol.declarations?.[0]?.getSourceFile().fileName ?? "").split(
      sep,
    );
    if (/(Props|Options|Attributes)$/.test(symbol.name) && !OTHER_FOLDERS.includes(folder))
      add(checker.getDeclaredTypeOfSymbol(symbol));
  }
  const rows = [...shapes].map(([name, props]) => `  ${JSON.stringify(name)}: { ${props.join(", ")} },\n`).sort();
  return `${HEADER}\n// prettier-ignore\nexport const PROP_SHAPES = {\n${rows.join("")}} as const;\n`;
}
