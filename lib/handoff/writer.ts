import { rmSync } from "node:fs";
import { join } from "node:path";
import { Manifest, TerraformStack } from "cdktf";
import type { ISynthesisSession } from "cdktf";
import type { IConstruct } from "constructs";
import { ValidationError } from "../core/errors";
import { pathInStack } from "../core/paths";
import { idFor } from "../core/placement";
import { TOKEN_MARK } from "../core/tokens";
import type { HandOffFile } from "./description";
import { syncFolder } from "./folder";

// Terraform reads only the files at the top of its working directory.
const FOLDER = "handoff";

interface Source {
  readonly owner: IConstruct;
  /** It is given a name that no other source in the app has. */
  readonly render: (name: string) => readonly HandOffFile[];
}

/** Each stack's sources, by folder name. */
const sourcesByStack = new WeakMap<TerraformStack, Map<string, Source>>();
const clearedSessions = new WeakSet<ISynthesisSession>();

/** Has each synth write a construct's files to a folder of their own, beside its stack's output. */
export function writeAtSynth(owner: IConstruct, render: Source["render"]): void {
  const sources = sourcesOf(TerraformStack.of(owner));
  const path = pathInStack(owner);
  const plain = path.join(".").toLowerCase();
  const usable = /^[\w-][\w.-]{0,99}$/.test(plain) && !sources.has(plain);
  sources.set(usable ? plain : idFor(`x-${plain}`, owner.node.path), { owner, render });
}

function sourcesOf(stack: TerraformStack): Map<string, Source> {
  const known = sourcesByStack.get(stack);
  if (known !== undefined) return known;
  const sources = new Map<string, Source>();
  sourcesByStack.set(stack, sources);
  const inner = stack.synthesizer;
  stack.synthesizer = {
    synthesize(session: ISynthesisSession): void {
      const files = [...sources].flatMap(([name, source]) =>
        checked(source, name).map((file) => ({ ...file, path: `${name}/${file.path}` })),
      );
      // It throws for a failed validation or an error annotation, and the last good hand-off then stays.
      inner.synthesize(session);
      clearStacksWithoutSources(stack, session);
      syncFolder(folderOf(stack, session), files);
    },
  };
  return sources;
}

function folderOf(stack: TerraformStack, session: ISynthesisSession): string {
  // Asking the manifest would record the dependencies of a stack before they are final.
  return join(session.outdir, Manifest.stacksFolder, stack.node.id, FOLDER);
}

/** A stack whose last workspace has moved away has no hook of its own left. */
function clearStacksWithoutSources({ node }: TerraformStack, session: ISynthesisSession): void {
  if (clearedSessions.has(session)) return;
  clearedSessions.add(session);
  for (const stack of node.root.node.children.filter(TerraformStack.isStack)) {
    if (!sourcesByStack.has(stack)) rmSync(folderOf(stack, session), { recursive: true, force: true });
  }
}

function checked({ owner, render }: Source, folder: string): readonly HandOffFile[] {
  const { id } = TerraformStack.of(owner).node;
  // The name goes into a path on a file share, and into tags.
  const files = render(/^[\w-]{1,100}$/.test(id) ? `${id}.${folder}` : idFor(id, `${id}/${folder}`));
  const unresolved = files.find((file) => "text" in file && file.text.includes(TOKEN_MARK));
  if (unresolved === undefined) return files;
  const problem = `The hand-off file ${unresolved.path} would hold a value that only the deploy knows.`;
  throw new ValidationError(owner, problem, "pass a literal for it.");
}
