import type { Command } from "commander";
import { plain } from "../../policy/report/escape";
import type { Terminal } from "../terminal";
import { projectFiles } from "./project";
import { scenarioNames } from "./scenario";
import { writeNewFiles } from "./write";

interface Flags {
  readonly scenario: string;
  readonly dependency?: string;
}

export function addInit(program: Command, terminal: Terminal): void {
  program
    .command("init")
    .summary("start a project from a scenario")
    .description(
      "Writes an app, a test, and workflows for pull requests, deploys and drift. If any of its files exists, it writes nothing.",
    )
    .argument("<dir>", "the project's folder, which is created if need be. The stack is named after it")
    .option("--scenario <name>", "the scenario to start from", "serverless-passthrough")
    .option("--dependency <spec>", "a version or git URL of this package (default: a copy of it, in vendor/)")
    .addHelpText("after", () => `\nScenarios:\n  ${scenarioNames().join("\n  ")}`)
    .action((dir: string, { scenario, dependency }: Flags) => {
      const files = projectFiles(dir, scenario, dependency);
      writeNewFiles(dir, files);
      const list = [...files.keys()].sort().map((path) => `  ${path}\n`);
      terminal.out(`Wrote to ${plain(dir)}:\n${list.join("")}\nNext, in that folder: npm install && npm test\n`);
    });
}
