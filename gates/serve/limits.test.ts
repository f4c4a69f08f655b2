import assert from "node:assert/strict";
import { test } from "node:test";
import { folderWith, Session } from "./support.ts";

test("an endless loop is stopped, and keeps its output", async (t) => {
  const session = await Session.start(t, ["--timeout", "8"]);
  const recursive =
    `fun fib(n: int): int { return if n < 2 then n else fib(n - 1) + fib(n - 2) }
print("begun")
print(fib(90))`;
  const sources = ['print("begun")\nwhile true {}', recursive];
  for (
    const outcome of await Promise.all(sources.map((it) => session.eval(it)))
  ) {
    assert.deepEqual([outcome.status, outcome.isError, outcome.stdout], [
      "time_limit",
      true,
      "begun\n",
    ]);
    assert.match(outcome.text, /limit of 8 s \(--timeout\)/);
  }
});

test("a flood is cut at the limit, between characters", async (t) => {
  const session = await Session.start(t, ["--max-output", "1002"]);
  const flood = await session.eval('while true { print("🍡") }');
  assert.deepEqual([flood.status, flood.stdout], [
    "output_limit",
    "🍡\n".repeat(200),
  ]);
  assert.match(flood.text, /limit of 1002 bytes of output \(--max-output\)/);
  const errors = await session.eval('while true { eprint("ab") }');
  assert.deepEqual([errors.status, errors.stderr], [
    "output_limit",
    "ab\n".repeat(334),
  ]);
  assert.equal(
    (await session.printed('print(repeat("a", 1001))')).length,
    1002,
  );
});

const HOGS = {
  lists:
    "var rows: list<list<int>> = []\nwhile true { push(rows, [len(rows), 1, 2]) }",
  strings: `var texts: list<string> = []
while true { push(texts, upper(repeat("a", 20000000) + str(len(texts)))) }`,
  "one string": 'print(len(upper(repeat("a", 500000000))))',
  stack: "fun down(n: int): int { return 1 + down(n + 1) }\nprint(down(0))",
  "typed arrays": `import ts "./hog.ts" as hog
extern fun hog.grow()
while true { hog.grow() }`,
};

for (const [name, source] of Object.entries(HOGS)) {
  test(`memory in ${name} counts`, async (t) => {
    const folder = folderWith({
      "hog.ts": `const kept: Uint8Array[] = [];
export function grow(): void {
  if (kept.push(new Uint8Array(1 << 20).fill(1)) > 2000) throw new Error("nothing stops it");
}`,
    });
    const session = await Session.start(t, [
      "--max-memory",
      "200",
      "--allow-extern",
      "--allow-files",
      folder,
    ]);
    const outcome = await session.eval(`print("begun")\n${source}`);
    assert.deepEqual([outcome.status, outcome.stdout, outcome.stderr], [
      "memory_limit",
      "begun\n",
      "",
    ]);
    assert.match(outcome.text, /limit of 200 MiB of memory \(--max-memory\)/);
  });
}

test("a list that V8 will not allocate is told as the limit, without V8's report", async (t) => {
  const folder = folderWith({
    "hog.ts": 'export function grow(): void { "a".repeat(140e6).split(""); }',
  });
  const session = await Session.start(t, [
    "--max-memory",
    "4096",
    "--allow-extern",
    "--allow-files",
    folder,
  ]);
  const source =
    'import ts "./hog.ts" as hog\nextern fun hog.grow()\neprint("begun")\nhog.grow()';
  const { status, stderr } = await session.eval(source);
  assert.deepEqual([status, stderr], ["memory_limit", "begun\n"]);
});

test("garbage does not count", async (t) => {
  const session = await Session.start(t, ["--max-memory", "200"]);
  const source = `var total = 0
for i in 0..1000 { total += len(upper(repeat("a", 1000000))) }
print(total)`;
  assert.equal(await session.printed(source), "1000000000\n");
});

test("a source that is huge, deep or full of errors gets a short answer", async (t) => {
  const session = await Session.start(t);
  for (
    const [source, message] of [
      ["print(1)\n".repeat(30_000), /larger than 256 KiB/],
      [`print(${"[".repeat(20_000)}1${"]".repeat(20_000)})`, /E0003/],
      ["print(nobody)\n".repeat(500), /and 480 more/],
      ['\0\u{feff}\u{202e}"', /E000[12]/],
    ] as const
  ) {
    const { isError, text } = await session.eval(source);
    assert.match(text, message);
    assert.ok(isError && text.length < 10_000);
  }
});
