import { ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { relative, sep } from "node:path";
import { RUNS } from "./paths";

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** No long sleep follows it, so it lets others go first. */
  readonly canWait?: boolean;
  /** Output that shows the process is done computing and now mostly sleeps. */
  readonly idleAfter?: RegExp;
  /** Asked every second, with the output so far. Once it holds, the process gets what Ctrl-C sends. */
  readonly interruptWhen?: (stdout: string) => boolean;
}

const running = new Set<ChildProcess>();
const waiting: { rank: number; start: () => void }[] = [];
const ranks = new Map<string, number>();
let freeCores = availableParallelism() + 1;

/** The deployment that asked first always goes first, so that the longest ones never queue behind the others. */
function rankOf({ cwd, canWait }: RunOptions): number {
  const [deployment = ""] = relative(RUNS, cwd).split(sep);
  if (!ranks.has(deployment)) ranks.set(deployment, ranks.size);
  return canWait ? Number.MAX_SAFE_INTEGER : ranks.get(deployment)!;
}

/** A provider that shares a core with dozens of others misses Terraform's deadline for starting up. */
async function takeCore(rank: number): Promise<() => void> {
  if (freeCores > 0) freeCores--;
  else await new Promise<void>((start) => waiting.push({ rank, start }));
  let held = true;
  return () => {
    if (!held) return;
    held = false;
    const next = waiting.sort((a, b) => a.rank - b.rank).shift();
    if (next) next.start();
    else freeCores++;
  };
}

export async function run(command: string, args: readonly string[], options: RunOptions): Promise<Finished> {
  const release = await takeCore(rankOf(options));
  const child = spawn(command, args, { cwd: options.cwd, env: options.env, stdio: ["ignore", "pipe", "pipe"] });
  running.add(child);
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    stdout += text;
    if (options.idleAfter?.test(text)) release();
  });
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  const watch = setInterval(() => !child.killed && options.interruptWhen?.(stdout) && child.kill("SIGINT"), 1000);
  try {
    const [status] = await once(child, "close");
    return { status, stdout, stderr };
  } finally {
    clearInterval(watch);
    running.delete(child);
    release();
  }
}

export async function runOrThrow(command: string, args: readonly string[], options: RunOptions): Promise<Finished> {
  const finished = await run(command, args, options);
  if (finished.status !== 0) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${(finished.stdout + finished.stderr).slice(-4000)}`);
  }
  return finished;
}

/** Ends what a test that timed out has left behind. */
export function stopProcesses(): void {
  running.forEach((child) => child.kill());
}
