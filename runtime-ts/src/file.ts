import { fault } from "./fault.ts";
import { builtinModule, systemErrorCode } from "./host.ts";

const REASONS = new Map<unknown, string>([
  ["EACCES", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOENT", "there is no such file or folder"],
]);

/** Decodes UTF-8, with U+FFFD for bad bytes and without a byte-order mark. */
export function readFile(path: string): string {
  return withFiles("read", path, (fs) => fs.readFileSync(path, "utf8"))
    .replace(/^\ufeff/, "");
}

export function writeFile(path: string, text: string): void {
  withFiles("write", path, (fs) => fs.writeFileSync(path, text));
}

type Files = NonNullable<ReturnType<typeof builtinModule<"node:fs">>>;

function withFiles<T>(verb: string, path: string, use: (fs: Files) => T): T {
  let reason = "this host has no files";
  try {
    const fs = builtinModule("node:fs");
    if (fs !== undefined) return use(fs);
  } catch (error) {
    reason = REASONS.get(systemErrorCode(error)) ?? "the system refused";
  }
  return fault(`cannot ${verb} ${path}: ${reason}`);
}
