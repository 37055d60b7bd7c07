import { readFileSync } from "node:fs";
import { run } from "../../scripts/command";
import { fromRoot } from "../../scripts/root";
import { pack, Project } from "./support";

const page = readFileSync(fromRoot("docs/tutorial.md"), "utf8");

/** A command block as it is, and a program as the command that writes it. test/deploy takes those that need Azure. */
function commandOf(language: string, code: string) {
  if (language === "ts") return `cat > ${/^\/\/ (\S+)\n/.exec(code)![1]} <<'PROGRAM'\n${code}PROGRAM\n`;
  return code.startsWith("# Needs Azure") ? "" : code;
}

test("the tutorial runs from an empty folder", () => {
  const project = new Project();
  const blocks = [...page.matchAll(/^```(sh|ts)\n([^]*?)^```$/gm)];
  const script = blocks.map(([, language, code]) => commandOf(language!, code!)).join("");
  const env = {
    ...process.env,
    PACKAGE: pack(),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    ...Object.fromEntries(
      ["AUTHOR", "COMMITTER"].flatMap((who) => [
        [`GIT_${who}_NAME`, "test"],
        [`GIT_${who}_EMAIL`, "test@example.com"],
      ]),
    ),
  };
  const output = run("bash", ["-euc", script], { cwd: project.folder, env });

  expect(output).toMatch(/group 5555\S+ +serverless Spark in churn-ml +write/);
  expect(output).toMatch(/Blocked by 1 item[^]*The gate blocks this change\./);
  expect(Object.keys(JSON.parse(project.read("churn/cdktf.out/manifest.json")).stacks)).toEqual(["bootstrap", "churn"]);
  expect(project.read("churn/cdktf.out/stacks/bootstrap/cdk.tf.json").match(/"AZURE_\w+": \{/g)).toHaveLength(4);
});
