import { spawnSync } from "node:child_process";
import { PolicyInputError } from "../../policy/errors";
import { asObject, type JsonObject } from "../../util/collections";

/** Resource Manager's refusal of one request. */
export class RequestError extends PolicyInputError {}

/** Calls Resource Manager as the Azure CLI is signed in. Undefined means that there is no such resource. */
export function request(
  method: "get" | "put" | "patch" | "delete",
  url: string,
  body?: object,
): JsonObject | undefined {
  const args = [
    "rest",
    "--method",
    method,
    "--url",
    url,
    "--output",
    "json",
    ...(body ? ["--body", JSON.stringify(body)] : []),
  ];
  const { status, stdout, stderr, error } = spawnSync("az", args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (error !== undefined) {
    throw new PolicyInputError(
      `The Azure CLI cannot be run (${error.message}). Install az on Linux or macOS, and sign in.`,
    );
  }
  if (status === 0) return asObject(JSON.parse(stdout.trim() || "{}"));
  if (method === "get" && /"(Resource|ResourceGroup|ParentResource|StorageAccount|Workspace)NotFound"/.test(stderr))
    return undefined;
  throw new RequestError(`${method.toUpperCase()} ${url} failed: ${stderr.trim().split("\n")[0]}`);
}
