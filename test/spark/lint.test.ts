import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/synth";
import { codeCells, filesIn, handOffs } from "./support/programs";
import { python, ROOT, run } from "./support/toolchain";

jest.setTimeout(1_200_000);

const committed = ["python", "stacks", "test/spark/python"].flatMap((folder) => filesIn(join(ROOT, folder), /\.py$/));
const folders = Object.values(handOffs());
const notebooks = folders.flatMap((folder) => filesIn(folder, /\.ipynb$/));
const modules = folders.map((folder) => join(folder, "spark_connections.py"));

const ruff = (command: string[], files: string[]) =>
  run(python(), ["-m", "ruff", ...command, "--no-cache", "--config", join(ROOT, "ruff.toml"), ...files]);

test("ruff passes committed Python", () => {
  expect(ruff(["check"], committed)).toContain("All checks passed");
  expect(ruff(["format", "--check"], committed)).toContain(`${committed.length} files already formatted`);
});

test("ruff passes the generated modules and notebooks", () => {
  // Their lines are as long as the names in them.
  expect(ruff(["check", "--ignore", "E501"], [...modules, ...notebooks])).toContain("All checks passed");
});

test("strict mypy passes committed and generated Python", () => {
  const scratch = scratchFolder();
  const sources = [
    ...modules.map((file) => readFileSync(file, "utf8")),
    ...notebooks.map((file) => codeCells(file).join("\n")),
  ];
  const generated = sources.map((source, index) => {
    const file = join(scratch, `generated_${index}.py`);
    writeFileSync(file, source);
    return file;
  });
  const options = ["--config-file", join(ROOT, "mypy.ini"), "--cache-dir", join(ROOT, ".cache/spark/mypy")];
  const files = [...committed, ...generated];
  expect(run(python(), ["-m", "mypy", ...options, ...files])).toContain(
    `no issues found in ${files.length} source files`,
  );
});
