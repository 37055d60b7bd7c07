import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PolicyInputError } from "../../policy/errors";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly engines: Readonly<Record<string, string>>;
  readonly peerDependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

const manifestPath = require.resolve("cdktf-azure-ml-spark/package.json");

/** The checkout or the installed package. Both hold stacks/ and docs/, which a new project is made from. */
export const PACKAGE_ROOT = dirname(manifestPath);
export const MANIFEST = JSON.parse(readFileSync(manifestPath, "utf8")) as Manifest;
export const TARBALL_NAME = `${MANIFEST.name}-${MANIFEST.version}.tgz`;

export function readOwnFile(path: string): string {
  return readFileSync(join(PACKAGE_ROOT, path), "utf8").replaceAll("\r\n", "\n");
}

/** This very package as a tarball, so that a project installs wherever it is cloned, with no registry entry. */
export function packSelf(): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), "ml-spark-init-"));
  try {
    // npm picks from these by the manifest's "files".
    for (const entry of ["dist/lib", "docs", "python", "stacks", "README.md", "LICENSE"]) {
      const source = join(PACKAGE_ROOT, entry);
      if (existsSync(source)) cpSync(source, join(cwd, entry), { recursive: true });
    }
    // npm 10 runs "prepare" despite --ignore-scripts, and an installed package cannot be built again.
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ ...MANIFEST, scripts: undefined }, null, 2));
    // On Windows npm is a batch file, which needs a shell.
    const { status, stderr } = spawnSync("npm pack --offline --no-update-notifier", { cwd, shell: true });
    if (status !== 0) {
      const reason = String(stderr).trim().split("\n")[0];
      throw new PolicyInputError(`"npm pack" failed (${reason}). Repair npm, or pass --dependency with a git URL.`);
    }
    return readFileSync(join(cwd, TARBALL_NAME));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
