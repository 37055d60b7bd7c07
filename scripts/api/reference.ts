import { dirname, relative, sep } from "node:path";
import ts from "typescript";

/** The heading for each folder of lib/, in reading order. A folder that is not listed comes last, under its name. */
const AREAS: Readonly<Record<string, string>> = {
  core: "Stacks",
  access: "Identities and grants",
  storage: "Storage",
  secrets: "Secrets",
  network: "Networks",
  ml: "Machine Learning",
  synapse: "Synapse",
  workloads: "Jobs and pipelines",
  ci: "Deploying from CI",
  handoff: "Hand-off",
  validation: "Policy in an app",
  policy: "Policy rules and findings",
  azure: "Azure's own terms",
};

const INTRODUCTION = `# API reference

Everything that \`cdktf-azure-ml-spark\` exports. \`npm run api\` generates this page from the typings; edit the comments
in \`lib/\`. What a class inherits from \`constructs\` and \`cdktf\` is left out.`;

const link = (name: string): string => `[\`${name}\`](#${name.toLowerCase()})`;
const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
const row = (cells: readonly string[]): string =>
  `| ${cells.map((it) => oneLine(it).replaceAll("|", "\\|")).join(" | ")} |`;

function signatureOf(declaration: ts.Node): string {
  const text = declaration.getText().replace(/\/\*\*[^]*?\*\/|import\("[^"]+"\)\./g, "");
  return oneLine(text)
    .replace(/^(export |declare |abstract |readonly )+|;$/g, "")
    .replace(/^get (\w+)\(\)/, "$1");
}

function isPublic(declaration: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(declaration);
  if (name !== undefined && ts.isPrivateIdentifier(name)) return false;
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) === 0;
}

class Reference {
  private readonly checker: ts.TypeChecker;
  private readonly exported: readonly ts.Symbol[];

  public constructor(private readonly entryPoint: string) {
    const program = ts.createProgram([entryPoint], { module: ts.ModuleKind.Node16, strict: true, types: ["node"] });
    this.checker = program.getTypeChecker();
    const file = program.getSourceFile(entryPoint);
    const module = file && this.checker.getSymbolAtLocation(file);
    if (module === undefined) throw new Error(`${entryPoint} is missing. Run "npm run build".`);
    this.exported = this.checker
      .getExportsOfModule(module)
      .map((symbol) => this.resolve(symbol))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
  }

  public render(): string {
    const areas = [...new Set([...Object.keys(AREAS), ...this.exported.map((symbol) => this.folderOf(symbol))])]
      .map((folder) => ({
        title: AREAS[folder] ?? folder,
        symbols: this.exported.filter((it) => this.folderOf(it) === folder),
      }))
      .filter(({ symbols }) => symbols.length > 0);
    const index = areas.map(({ title, symbols }) => {
      const values = symbols.filter((symbol) => symbol.flags & ts.SymbolFlags.Value);
      return row([title, (values.length > 0 ? values : symbols).map(({ name }) => link(name)).join(", ")]);
    });
    const sections = areas.flatMap(({ title, symbols }) => [`## ${title}`, ...symbols.flatMap((it) => this.entry(it))]);
    return `${[INTRODUCTION, ["| Area | Exports |", "|---|---|", ...index].join("\n"), ...sections].join("\n\n")}\n`;
  }

  private resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** The folder of lib/ that declares it, or ".." for what another package declares. */
  private folderOf(symbol: ts.Symbol): string {
    const file = symbol.declarations?.[0]?.getSourceFile().fileName;
    return file === undefined ? ".." : (relative(dirname(this.entryPoint), file).split(sep)[0] ?? "..");
  }

  private entry(symbol: ts.Symbol): string[] {
    const isObjectType = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum);
    const signatures = isObjectType ? [] : (symbol.declarations ?? []).map((it) => `\`${signatureOf(it)}\``);
    const parents = this.parentsOf(symbol);
    const names = parents.map((it) => (this.exported.includes(it) ? link(it.name) : `\`${it.name}\``));
    return [
      `### ${symbol.name}`,
      ...signatures,
      ts.displayPartsToString(symbol.getDocumentationComment(this.checker)),
      parents.length > 0 ? `Has the members of ${names.join(", ")}.` : "",
      isObjectType ? this.memberTable(symbol, parents) : "",
    ].filter(Boolean);
  }

  /** What it extends or implements, looking through the base classes that the package does not export. */
  private parentsOf(symbol: ts.Symbol): ts.Symbol[] {
    const visible = (symbol.declarations ?? [])
      .flatMap((it) => (ts.isClassDeclaration(it) || ts.isInterfaceDeclaration(it) ? (it.heritageClauses ?? []) : []))
      .flatMap((clause) => clause.types.flatMap((type) => this.checker.getSymbolAtLocation(type.expression) ?? []))
      .map((parent) => this.resolve(parent))
      .filter((parent) => !["Construct", "IConstruct", "Omit", "Partial", "Pick"].includes(parent.name))
      .flatMap((it) => (this.exported.includes(it) || this.folderOf(it) === ".." ? [it] : this.parentsOf(it)));
    const ancestors = (of: ts.Symbol): ts.Symbol[] => this.parentsOf(of).flatMap((it) => [it, ...ancestors(it)]);
    const implied = visible.filter((parent) => this.exported.includes(parent)).flatMap(ancestors);
    return [...new Set(visible)].filter((parent) => !implied.includes(parent));
  }

  private memberTable(symbol: ts.Symbol, parents: readonly ts.Symbol[]): string {
    const { checker } = this;
    const typeText = (member: ts.Symbol): string => checker.typeToString(checker.getTypeOfSymbol(member));
    const isListedElsewhere = (member: ts.Symbol): boolean =>
      parents.some((parent) => {
        const inherited = checker.getDeclaredTypeOfSymbol(parent).getProperty(member.name);
        return inherited !== undefined && typeText(inherited) === typeText(member);
      });
    const valueType = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
    const instance = symbol.flags & ts.SymbolFlags.Enum ? [] : checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    const members = [...(valueType?.getProperties() ?? []), ...instance.filter((it) => !isListedElsewhere(it))];

    const constructors = (valueType?.getConstructSignatures() ?? []).flatMap(({ declaration }) =>
      declaration && isPublic(declaration)
        ? [[`\`${signatureOf(declaration).replace("constructor", `new ${symbol.name}`)}\``, "", ""]]
        : [],
    );
    const rows = [
      ...constructors,
      ...members.filter((it) => this.folderOf(it) !== "..").flatMap((it) => this.memberRows(it)),
    ];
    if (rows.length === 0) return "";
    const columns = ["Member", "Description", "Default"].slice(0, rows.some((cells) => cells[2]) ? 3 : 2);
    const lines = rows.map((cells) => row(cells.slice(0, columns.length)));
    return [row(columns), `${"|---".repeat(columns.length)}|`, ...lines].join("\n");
  }

  private memberRows(member: ts.Symbol): string[][] {
    const description = ts.displayPartsToString(member.getDocumentationComment(this.checker));
    const tag = member.getJsDocTags(this.checker).find(({ name }) => name === "default");
    const fallback = ts.displayPartsToString(tag?.text).replace(/^- /, "");
    return (member.declarations ?? [])
      .filter((declaration) => isPublic(declaration) && !ts.isSetAccessor(declaration))
      .map((declaration) => [`\`${signatureOf(declaration)}\``, description, fallback]);
  }
}

/** The Markdown reference of what a declaration file exports. */
export function renderReference(entryPoint: string): string {
  return new Reference(entryPoint).render();
}
