// The compiler finds exports and imports by reading these files line by line.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const folder = new URL("../src/", import.meta.url);
const sources = new Map(
  readdirSync(folder).map((
    file,
  ) => [file, readFileSync(new URL(file, folder), "utf8")]),
);

function importsOf(file: string): string[] {
  const matches = sources.get(file)?.matchAll(/ from "(.*)";$/gm) ?? [];
  return Array.from(matches, (match) => match[1] as string);
}

test("each export is a declaration, named in one module only", () => {
  const owners = new Map<string, string>();
  for (const [file, source] of sources) {
    for (const line of source.match(/^export .*/gm) ?? []) {
      const name =
        /^export (?:(?:async )?function|const|class|type|interface) (\w+)/.exec(
          line,
        )?.[1];
      assert.ok(name, `${file}: ${line}`);
      assert.equal(owners.get(name) ?? file, file, name);
      owners.set(name, file);
    }
  }
});

test("modules import only their neighbours", () => {
  for (const file of sources.keys()) {
    for (const path of importsOf(file)) {
      assert.ok(path.startsWith("./") && sources.has(path.slice(2)), path);
    }
  }
});

test("a program that only prints needs three modules", () => {
  const needed = new Set(["program.ts", "output.ts"]);
  for (const file of needed) {
    for (const path of importsOf(file)) needed.add(path.slice(2));
  }
  assert.deepEqual([...needed], ["program.ts", "output.ts", "host.ts"]);
});
