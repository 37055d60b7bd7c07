import type { IncomingMessage } from "node:http";
import { posix } from "node:path";

export type Answer = [status: number, headers?: Record<string, string | number>, body?: Buffer | string];

export function storageError(status: number, code: string): Answer {
  const body = `<?xml version="1.0" encoding="utf-8"?><Error><Code>${code}</Code><Message>${code}</Message></Error>`;
  return [status, { "x-ms-error-code": code, "content-type": "application/xml" }, body];
}

const VERSION = { etag: '"1"', "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" };

/** As much of Azure Files as its SDK needs to upload, read and rename. Azurite does not have that service. */
export class FileShares {
  /** By "/share/path". */
  readonly files = new Map<string, { content: Buffer; metadata: Record<string, string> }>();
  private readonly directories = new Set<string>();

  answer({ method, headers }: IncomingMessage, { pathname, searchParams: query }: URL, body: Buffer): Answer {
    const path = decodeURIComponent(pathname);
    const parent = posix.dirname(path);
    if (posix.dirname(parent) !== "/" && !this.directories.has(parent)) return storageError(404, "ParentNotFound");
    if (query.get("restype") === "directory") {
      if (this.directories.has(path)) return storageError(409, "ResourceAlreadyExists");
      this.directories.add(path);
      return [201, VERSION];
    }
    if (query.get("comp") === "rename") {
      const source = decodeURIComponent(new URL(String(headers["x-ms-file-rename-source"])).pathname);
      if (this.files.has(path) && headers["x-ms-file-rename-replace-if-exists"] !== "true")
        return storageError(409, "ResourceAlreadyExists");
      this.files.set(path, this.files.get(source)!);
      this.files.delete(source);
      return [200, VERSION];
    }
    if (method === "PUT" && !query.has("comp")) {
      // A new file has its full length, and is all zeros.
      const metadata = Object.entries(headers).filter(([name]) => name.startsWith("x-ms-meta-"));
      const content = Buffer.alloc(Number(headers["x-ms-content-length"]));
      this.files.set(path, { content, metadata: Object.fromEntries(metadata) as Record<string, string> });
      return [201, VERSION];
    }
    const file = this.files.get(path);
    if (file === undefined) return storageError(404, "ResourceNotFound");
    const { content, metadata } = file;
    if (method === "HEAD") return [200, { ...VERSION, ...metadata, "content-length": content.length }];
    const [from = 0, to = Infinity] =
      String(headers["x-ms-range"] ?? "")
        .match(/\d+/g)
        ?.map(Number) ?? [];
    if (method === "PUT") {
      body.copy(content, from);
      return [201, VERSION];
    }
    const part = content.subarray(from, to + 1);
    return [206, { ...VERSION, "content-range": `bytes ${from}-${from + part.length - 1}/${content.length}` }, part];
  }
}
