import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as lib from "../../lib";
import { newApp, newStack, team } from "../support/synth";
import { folderWith } from "../workloads/support";
import { python, run, SUITE } from "./support/toolchain";

jest.setTimeout(1_200_000);

const FILES = [
  "a.txt",
  "A.TXT",
  "b.log",
  "#c",
  "!d",
  "é f.txt",
  "data/a.txt",
  "data/deep/b.log",
  "src/data/a.txt",
  "src/b/x",
];
// prettier-ignore
const PATTERNS = [
  "*.txt", "/a.txt", "data", "data/", "/data", "data/*", "data/**", "**/deep", "src/**/a.txt", "src/*/", "b*", "?.log", "[ab].*",
  "*", "# c", "\\#c", "\\!d", "é*", "a.txt  ", "b/", "",
];
const line = fc.tuple(fc.boolean(), fc.constantFrom(...PATTERNS)).map(([keeps, it]) => (keeps && it ? `!${it}` : it));
const samples = fc.sample(fc.tuple(fc.array(line, { minLength: 1, maxLength: 4 }), fc.boolean()), {
  seed: 1,
  numRuns: 300,
});

test("synth copies what the SDK would upload, and the SDK then uploads all of the copy", () => {
  const app = newApp();
  const stack = newStack(app);
  const compute = new lib.MlWorkspace(stack, "ml").serverlessSpark;
  const sources = samples.map(([lines, hasBoth], at) => {
    const ignoring = hasBoth
      ? { ".amlignore": lines.join("\r\n"), ".gitignore": "*" }
      : { ".gitignore": lines.join("\n") };
    const code = folderWith({ ...Object.fromEntries([...FILES, "run.py"].map((it) => [it, ""])), ...ignoring });
    new lib.SparkJob(stack, `job${at}`, { compute, users: [team], code, entry: "run.py" });
    return code;
  });
  app.synth();
  const copies = samples.map((_, at) => join(app.outdir, `stacks/test/handoff/ml/jobs/job${at}/code`));
  const uploads = JSON.parse(run(python(), [join(SUITE, "python/upload_list.py"), ...sources, ...copies]));

  for (const [at, [lines]] of samples.entries()) {
    const wanted = [
      ...uploads[sources[at]!].filter((it: string) => FILES.includes(it)),
      "run.py",
      "spark_connections.py",
    ];
    expect({ lines, files: uploads[copies[at]!] }).toEqual({ lines, files: wanted.sort() });
    expect(readdirSync(copies[at]!, { recursive: true, withFileTypes: true }).filter((it) => it.isFile())).toHaveLength(
      wanted.length,
    );
  }
});
