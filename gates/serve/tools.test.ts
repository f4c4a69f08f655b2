import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { binary, folderWith, Session } from "./support.ts";

for (const mode of ["legacy", "auto"] as const) {
  test(`a client that negotiates as "${mode}" finds and calls the tools`, async (t) => {
    const session = await Session.start(t, [], {}, {
      versionNegotiation: { mode },
    });
    const { tools } = await session.client.listTools();
    assert.deepEqual(
      tools.map((tool) => tool.name),
      ["mochi_eval", "mochi_cheatsheet", "mochi_check", "mochi_transpile"],
    );
    assert.match(tools[0]!.description!, /512 MiB.*may not use `fetch`/);
    assert.equal(await session.printed("print(6 * 7)"), "42\n");
  });
}

test("the cheat sheet is the command's", async (t) => {
  const session = await Session.start(t);
  const { text } = await session.call("mochi_cheatsheet", {});
  assert.match(text, /^# Mochi on one page/);
  assert.equal(
    text,
    execFileSync(binary, ["cheatsheet"], { encoding: "utf8" }),
  );
});

test("a program gets its input, and its streams stay apart", async (t) => {
  const session = await Session.start(t);
  const source = 'print(upper(input()))\neprint("aside")\nprint(len(input()))';
  const { stdout, stderr, texts } = await session.eval(source, "né🍡\r\n");
  assert.deepEqual([stdout, stderr], ["NÉ🍡\n0\n", "aside\n"]);
  assert.deepEqual(texts, [stdout, stderr]);
  assert.equal(await session.printed("print(len(input()))"), "0\n");
  assert.equal(
    await session.printed("print(1)", "unread\n".repeat(200_000)),
    "1\n",
  );
  assert.equal((await session.eval("")).text, "The program printed nothing.");
  assert.deepEqual(readdirSync(session.scratch), []);
});

test("deep recursion and tasks run as under `mochi run`", async (t) => {
  const session = await Session.start(t);
  const source =
    `fun depth(n: int): int { return if n == 0 then 0 else 1 + depth(n - 1) }
print(await async depth(200000), input())`;
  assert.equal(await session.printed(source, "in"), "200000 in\n");
});

test("errors refuse a program, and warnings do not", async (t) => {
  const session = await Session.start(t);
  const wrong = 'print("early")\nlet n: int = "one"';
  const refused = await session.eval(wrong);
  assert.deepEqual([refused.status, refused.isError, refused.stdout], [
    "refused",
    true,
    "",
  ]);
  assert.match(refused.text, /error\[E0201\][^]*main\.mochi:2:14/);
  const checked = await session.call("mochi_check", { source: wrong });
  assert.deepEqual([checked.isError, checked.text], [
    true,
    refused.diagnostics,
  ]);

  const doubtful = "let n = 1\nprint(n == nil)";
  const warned = await session.eval(doubtful);
  assert.deepEqual([warned.status, warned.stdout], ["ok", "false\n"]);
  assert.match(warned.diagnostics, /warning\[W0001\]/);
  const accepted = await session.call("mochi_check", { source: doubtful });
  assert.deepEqual([accepted.isError, accepted.text], [
    false,
    warned.diagnostics,
  ]);

  const library = await session.eval("export fun one(): int { return 1 }");
  assert.match(library.diagnostics, /library, so it has nothing to run/);
});

test("a fault names its line, after what was printed", async (t) => {
  const session = await Session.start(t);
  const outcome = await session.eval(
    'print("before")\nlet xs = [1]\nprint(xs[len(input()) + 3])',
  );
  assert.deepEqual([outcome.status, outcome.isError, outcome.stdout], [
    "fault",
    true,
    "before\n",
  ]);
  assert.match(outcome.stderr, /^fault: .*\n {2}at main\.mochi:3\b/);
});

test("transpiling gives the program's files, or a package that runs", async (t) => {
  const session = await Session.start(t);
  const source = "fun twice(n: int): int { return n * 2 }\nprint([twice(21)])";
  const transpile = (input: object) =>
    session.call("mochi_transpile", { source, ...input });
  const swift = await transpile({ to: "swift" });
  assert.match(swift.text, /==> Package\.swift <==[^]*func twice/);
  assert.doesNotMatch(swift.text, /==> Sources\/MochiRuntime/);
  const short = await transpile({ to: "ts" });
  assert.match(short.text, /==> src\/main\.ts <==[^]*function twice/);
  assert.doesNotMatch(short.text, /==> src\/runtime/);

  const { texts } = await transpile({ to: "ts", runtime: true });
  const files = texts.map((text) =>
    /^==> (.*) <==\n([^]*)/.exec(text)!.slice(1)
  );
  const main = join(folderWith(Object.fromEntries(files)), "src/main.ts");
  assert.equal(
    spawnSync(process.execPath, [main], { encoding: "utf8" }).stdout,
    "[42]\n",
  );

  const refused = await transpile({ source: "print(nobody)", to: "swift" });
  assert.deepEqual([refused.isError, /E0101/.test(refused.text)], [true, true]);
});

test("wrong calls are told what is wrong", async (t) => {
  const session = await Session.start(t);
  for (
    const [name, input, message] of [
      ["mochi_eval", {}, /missing field `source`/],
      ["mochi_eval", { source: 1 }, /expected a string/],
      [
        "mochi_eval",
        { source: "", input: "" },
        /unknown field `input`.*`stdin`/,
      ],
      ["mochi_transpile", { source: "", to: "go" }, /`go`.*`swift`/],
    ] as const
  ) {
    const answer = await session.call(name, input);
    assert.equal(answer.isError, true);
    assert.match(answer.text, message);
  }
  await assert.rejects(session.call("mochi_fly", {}), /no tool "mochi_fly"/);
});

test("without Node, only running fails", async (t) => {
  const session = await Session.start(t, [], { PATH: folderWith() });
  assert.match(
    (await session.eval("print(1)")).text,
    /`node` is not on the PATH/,
  );
});

test("wrong flags stop the server before it starts", () => {
  const file = join(folderWith({ file: "" }), "file");
  for (
    const [flags, status, message] of [
      [["--allow-files", `${file}-absent`], 1, /cannot use/],
      [["--allow-files", file], 1, /not a folder/],
      [
        ["--allow-files", join(folderWith({ "a*/b": "" }), "a*")],
        1,
        /has a `\*`/,
      ],
      [["--timeout", "0"], 2, /--timeout/],
      [["--max-memory", "1"], 2, /--max-memory/],
      [[], 0, /^$/],
    ] as const
  ) {
    const ended = spawnSync(binary, ["serve", ...flags], { encoding: "utf8" });
    assert.deepEqual([ended.status, ended.stdout], [status, ""]);
    assert.match(ended.stderr, message);
  }
});
