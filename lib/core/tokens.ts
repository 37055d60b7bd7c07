import { DefaultTokenResolver, LazyBase, StringConcat, Token, Tokenization } from "cdktf";
import type { IPostProcessor, IResolvable, IResolveContext, TerraformStack } from "cdktf";
import type { IConstruct } from "constructs";
import { beforeRenames } from "./paths";

/** What the text of every string, list and map token contains. */
export const TOKEN_MARK = "{TfToken[";

/** Whether Terraform, not synth, decides the value. */
export function isToken(value: unknown): boolean {
  // Most values are plain text, and cdktf builds a parser for each.
  return (typeof value !== "string" || value.includes(TOKEN_MARK)) && Token.isUnresolved(value);
}

/** What a string with tokens stands for, independent of the order in which its tokens were made. */
export interface TokenTrace {
  readonly expression: string;
  /** The expression as it read before any construct in it was renamed. */
  readonly label: string;
  /** The stacks that hold what the tokens refer to. */
  readonly stacks: readonly TerraformStack[];
  /** Equal for equal ids and addresses, whether they are literals or tokens. */
  readonly key: string;
  /** Set if it holds a `Lazy`, which may give another value by synth. "empty" means that one gives none yet. */
  readonly lazy?: "empty" | "given";
}

class TracingResolver extends DefaultTokenResolver {
  public readonly stacks = new Set<TerraformStack>();
  public lazy: TokenTrace["lazy"];

  public override resolveToken(token: IResolvable, context: IResolveContext, postProcessor: IPostProcessor): unknown {
    // cdktf has no public way to ask where a reference comes from.
    const { originStack } = token as { originStack?: TerraformStack };
    if (originStack !== undefined) {
      this.stacks.add(originStack);
      // Seen from another stack, it turns into a remote state's output once synth has begun.
      Object.assign(context, { scope: originStack });
    }
    if (!(token instanceof LazyBase)) return super.resolveToken(token, context, postProcessor);
    let value: unknown;
    try {
      value = super.resolveToken(token, context, postProcessor);
    } catch {
      // It reads something that the program has yet to declare. If it still fails at synth, cdktf reports it.
    }
    this.lazy = (value ?? "") === "" ? "empty" : (this.lazy ?? "given");
    return value;
  }
}

function trace(scope: IConstruct, value: unknown): Pick<TokenTrace, "stacks" | "lazy"> & { resolved: unknown } {
  const resolver = new TracingResolver(new StringConcat());
  const resolved: unknown = Tokenization.resolve(value, { scope, resolver, preparing: false });
  return { resolved, stacks: [...resolver.stacks], lazy: resolver.lazy };
}

export function traceToken(scope: IConstruct, value: string): TokenTrace {
  if (!isToken(value)) return { expression: value, label: value, stacks: [], key: value.toLowerCase() };
  const { resolved, stacks, lazy } = trace(scope, value);
  const expression = String(resolved);
  const owners = stacks.map((stack) => stack.node.path).join(",");
  const label = stacks.reduce((text, stack) => beforeRenames(stack, text), expression);
  return { expression, label, stacks, lazy, key: stacks.length === 0 ? label.toLowerCase() : `${owners}:${label}` };
}

/** The stacks that the tokens anywhere in a value refer to. */
export function stacksIn(scope: IConstruct, value: unknown): readonly TerraformStack[] {
  return trace(scope, value).stacks;
}
