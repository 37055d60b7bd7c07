import { Command, CommanderError } from "commander";
import { PolicyInputError } from "../policy/errors";
import { plain } from "../policy/report/escape";
import { addAccess } from "./access";
import { addCheck } from "./check";
import { addDiff } from "./diff";
import { addInit } from "./init/command";
import { addRules } from "./rules";
import { addRunner } from "./runner/command";
import { ExitCode, type Output, type Terminal } from "./terminal";
import { packageVersion } from "./version";

const COMMANDS = [addCheck, addAccess, addDiff, addRules, addInit, addRunner];

/** Runs `ml-spark` with these arguments, and returns its exit code. */
export async function run(args: readonly string[], output: Output): Promise<ExitCode> {
  const terminal: Terminal = { ...output, exitCode: ExitCode.CLEAN };
  const program = new Command("ml-spark")
    .description(
      "Checks Terraform for Azure Machine Learning and Spark: who reaches which data, and what a change destroys.",
    )
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError("Add --help to see the options.")
    .configureOutput({
      writeOut: output.out,
      writeErr: (text) => output.error(text.split("\n").map(plain).join("\n")),
    });
  COMMANDS.forEach((add) => add(program, terminal));
  try {
    await program.parseAsync(args, { from: "user" });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.CLEAN : ExitCode.UNUSABLE;
    const lines =
      error instanceof PolicyInputError
        ? [error.message]
        : ["The checker failed, so nothing was judged.", ...String((error as Error).stack).split("\n")];
    output.error(`ml-spark: ${lines.map(plain).join("\n")}\n`);
    return ExitCode.UNUSABLE;
  }
}
