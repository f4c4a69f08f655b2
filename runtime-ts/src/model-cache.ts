// The replies to requests with `cache: true`. Both targets read and write the same files.

import { MochiError } from "./error.ts";
import { readFile, withFiles } from "./file.ts";
import { builtinModule, type FileSystem, systemErrorCode } from "./host.ts";
import {
  jsonAt,
  jsonObject,
  jsonOfInt,
  type ModelJson,
  numberIn,
  parseModelJson,
  writeModelJson,
} from "./model-json.ts";
import { modelVariable } from "./model-target.ts";
import { replaceFile } from "./replace-file.ts";
import { sha256 } from "./sha256.ts";

const VERSION = 1;

/** Where there is no folder to use. */
const inMemory = new Map<string, ModelJson[]>();

export class ModelCacheEntry {
  readonly #folder = cacheFolder();
  readonly #name: string;

  /** Makes the folder now, so that a failure to do so costs no request. */
  constructor(url: string, body: string) {
    const digest = sha256(`mochi-llm-cache ${VERSION}\n${url}\n${body}`);
    const digits = digest.map((byte) => byte.toString(16).padStart(2, "0"));
    this.#name = `${digits.join("")}.json`;
    const folder = this.#folder;
    if (folder) withFiles("write", folder, (fs) => makeFolder(fs, folder));
  }

  /** Undefined if the entry is missing or damaged. */
  read(): ModelJson[] | undefined {
    if (this.#folder === undefined) return inMemory.get(this.#name);
    let entry: ModelJson;
    try {
      entry = parseModelJson(readFile(`${this.#folder}/${this.#name}`));
    } catch (error) {
      if (!(error instanceof MochiError)) throw error;
    }
    const events = jsonAt(entry, "events");
    const isCurrent = numberIn(jsonAt(entry, "version")) === VERSION;
    return isCurrent && Array.isArray(events) ? events : undefined;
  }

  write(events: ModelJson[]): void {
    if (this.#folder === undefined) {
      inMemory.set(this.#name, events);
      return;
    }
    const entry = jsonObject({ version: jsonOfInt(VERSION), events });
    replaceFile(`${this.#folder}/${this.#name}`, `${writeModelJson(entry)}\n`);
  }
}

function cacheFolder(): string | undefined {
  // A recording must have every request, and a replay must leave nothing behind.
  if (modelVariable("MOCHI_CASSETTE") || !builtinModule("node:fs")) {
    return undefined;
  }
  const home = modelVariable("HOME") ?? modelVariable("USERPROFILE");
  return modelVariable("MOCHI_LLM_CACHE") ??
    (home && `${home}/.cache/mochi/llm`);
}

/** Private to the user, as replies may be. */
function makeFolder(fs: FileSystem, path: string): void {
  type Folders = { mkdirSync(path: string, options: object): void };
  try {
    (fs as FileSystem & Folders).mkdirSync(path, {
      recursive: true,
      mode: 0o700,
    });
  } catch (error) {
    if (systemErrorCode(error) !== "EEXIST") throw error;
  }
}
