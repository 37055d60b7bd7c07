import { App, TerraformElement, TerraformStack } from "cdktf";
import type { IConstruct } from "constructs";
import { compareText, remember } from "../util/collections";
import { atSynth } from "./at-synth";
import { ValidationError, warn } from "./errors";
import { stacksIn } from "./tokens";

/** Two stacks whose shared grants and endpoints went in `later` for no reason but the order in which they are declared. */
interface Guess {
  readonly earlier: TerraformStack;
  readonly later: TerraformStack;
}

const guessesByApp = new WeakMap<IConstruct, Map<string, Guess>>();
const turnsByApp = new WeakMap<IConstruct, Map<string, Set<TerraformStack>>>();

/**
 * The stack for something that refers to all of these: the one that depends on the others. cdktf finds dependencies in
 * references only at synth, so where none is stated it is the one declared last.
 */
export function lastToDeploy(first: TerraformStack, ...others: TerraformStack[]): TerraformStack {
  if (others.every((other) => other === first)) return first;
  const stacks = [...new Set([first, ...others])];
  const candidates = stacks.filter((stack) => !stacks.some((other) => other.dependsOn(stack)));
  const later = candidates.reduce(declaredLater);
  for (const earlier of candidates) if (earlier !== later) recordGuess({ earlier, later });
  return later;
}

/** Orders the stack of one construct after that of another. */
export function orderStacks(follower: IConstruct, prerequisite: IConstruct): void {
  const [stack, needed] = [TerraformStack.of(follower), TerraformStack.of(prerequisite)];
  if (!needed.dependsOn(stack)) return stack.addDependency(needed);
  throw new ValidationError(
    follower,
    `It must come after ${prerequisite.node.path}, whose stack already has to deploy after ${stack.node.path}.`,
    `move one of the two. ${stateOrder(stack, needed)}`,
  );
}

/** Has the stacks that name the same thing deploy one after another, by name where they have no order already. */
export function takeTurns(scope: IConstruct, thing: string): void {
  const turns = remember(turnsByApp, scope.node.root, () => new Map<string, Set<TerraformStack>>());
  remember(turns, thing, () => new Set<TerraformStack>()).add(TerraformStack.of(scope));
  // By then cdktf knows every other dependency, so these cannot contradict one.
  atSynth(scope, () => {
    for (const [, all] of [...turns].sort(([a], [b]) => compareText(a, b))) {
      const stacks = [...all].sort((a, b) => compareText(a.node.path, b.node.path));
      stacks.forEach((stack, at) => {
        for (const before of stacks.slice(0, at).reverse()) {
          if (!stack.dependsOn(before) && !before.dependsOn(stack)) stack.addDependency(before);
        }
      });
    }
  });
}

function declaredLater(a: TerraformStack, b: TerraformStack): TerraformStack {
  const [scopesOfA, scopesOfB] = [a.node.scopes, b.node.scopes];
  const fork = scopesOfA.findIndex((scope, depth) => scope !== scopesOfB[depth]);
  const first = scopesOfA[fork - 1]?.node.children.find(
    (child) => child === scopesOfA[fork] || child === scopesOfB[fork],
  );
  return first === scopesOfA[fork] ? b : a;
}

function stateOrder(stack: TerraformStack, needed: TerraformStack): string {
  return `To have ${stack.node.path} deploy last, call its addDependency with ${needed.node.path} before you pass constructs between them.`;
}

function recordGuess(guess: Guess): void {
  const { earlier, later } = guess;
  const app = App.of(later);
  const guesses = remember(guessesByApp, app, () => new Map<string, Guess>());
  if (guesses.size === 0) explainCycles(app, guesses);
  guesses.set(`${earlier.node.path} ${later.node.path}`, guess);
  warn(
    later,
    `The grants, endpoints and datastores that involve both this stack and ${earlier.node.path} go here only because this one is declared later. ` +
      `Reordering them would move those resources. ${stateOrder(later, earlier)}`,
  );
}

// cdktf meets a cycle while it resolves references, before any validation or aspect, and cannot say what caused it.
function explainCycles(app: App, guesses: ReadonlyMap<string, Guess>): void {
  const synth = app.synth.bind(app);
  app.synth = (): void => {
    try {
      synth();
    } catch (error) {
      const isCycle = error instanceof Error && error.message.includes("would cause a circular dependency");
      throw (isCycle && [...guesses.values()].map(cycleError).find(Boolean)) || error;
    }
  };
}

/** The error for a guess that goes against what the earlier stack refers to. */
function cycleError({ earlier, later }: Guess): ValidationError | undefined {
  const reached = new Map<TerraformStack, IConstruct | undefined>([[earlier, undefined]]);
  for (const [stack, cause] of reached) {
    const elements = stack.node.findAll().filter(TerraformElement.isTerraformElement);
    const needs = [
      ...elements.flatMap((element) => stacksIn(stack, element.toTerraform()).map((it) => [it, element] as const)),
      ...stack.dependencies.map((it) => [it, stack] as const),
    ];
    for (const [needed, by] of needs) if (!reached.has(needed)) reached.set(needed, cause ?? by);
  }
  const cause = reached.get(later);
  return (
    cause &&
    new ValidationError(
      cause,
      `It needs the stack ${later.node.path}, which in turn holds the grants and endpoints that involve both, because it is declared later.`,
      `declare ${later.node.path} before ${earlier.node.path}. ${stateOrder(earlier, later)}`,
    )
  );
}
