// Runs the TextMate grammar on the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path: string) => readFileSync(new URL(path, import.meta.url));

await oniguruma.loadWASM(
  read("../node_modules/vscode-oniguruma/release/onig.wasm"),
);
const text = read("../mochi.tmLanguage.json").toString();
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () =>
    Promise.resolve(textmate.parseRawGrammar(text, "mochi.json")),
}).loadGrammar("source.mochi");

/** Each token that has a scope, with the first two parts of its innermost one. */
function scoped(line: string): string[] {
  assert(grammar);
  return grammar.tokenizeLine(line, null).tokens
    .filter(({ scopes }) => scopes.length > 1)
    .map(({ startIndex, endIndex, scopes }) =>
      `${line.slice(startIndex, endIndex)} ${
        scopes.at(-1)?.split(".", 2).join(".")
      }`
    );
}

test("a declaration gets its scopes", () => {
  assert.deepEqual(
    scoped(
      'export fun f(p: Point): int { return g("a\\n", 1.5e3, p.if) } # so',
    ),
    [
      "export keyword.other",
      "fun storage.type",
      "f entity.name",
      "Point entity.name",
      "int support.type",
      "return keyword.control",
      "g entity.name",
      '" string.quoted',
      "a string.quoted",
      "\\n constant.character",
      '" string.quoted',
      "1.5e3 constant.numeric",
      "if variable.other",
      "# so comment.line",
    ],
  );
});

test("a contextual keyword is a name elsewhere", () => {
  assert.deepEqual(scoped("for order in from x in xs select order"), [
    "for keyword.control",
    "in keyword.control",
    "from keyword.other",
    "in keyword.control",
    "select keyword.other",
  ]);
  assert.deepEqual(scoped("[type, match]"), []);
});

test("every keyword of the parser is known", () => {
  const nodes: { type: string; named: boolean }[] = JSON.parse(
    read("../../../crates/grammar/src/node-types.json").toString(),
  );
  const keywords = nodes.filter(({ type, named }) =>
    !named && /^\w+$/.test(type)
  );
  assert(keywords.length > 50);
  for (const { type } of keywords) {
    const tokens = [`a ${type} b`, `a ${type} = "b"`].flatMap(scoped);
    assert(tokens.some((token) => token.startsWith(`${type} `)), type);
  }
});
