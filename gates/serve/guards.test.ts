import assert from "node:assert/strict";
import { once } from "node:events";
import {
  chmodSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { folderWith, Session } from "./support.ts";

/** It answers anything as a chat of OpenAI's, and notes each request's key. */
async function startMock(t: TestContext) {
  const keys: (string | undefined)[] = [];
  const server = createServer((request, response) => {
    keys.push(request.headers.authorization);
    const message = { role: "assistant", content: "hello" };
    response.setHeader("content-type", "application/json");
    response.end(
      JSON.stringify({
        id: "one",
        choices: [{ index: 0, message, finish_reason: "stop" }],
      }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const variables = {
    OPENAI_API_KEY: "sk-made-up",
    OPENAI_BASE_URL: origin,
    UNRELATED: "private",
  };
  return { origin, keys, variables };
}

/** The line of `source` that needs the flag must be its last. */
async function assertNeeds(session: Session, flag: string, source: string) {
  const { status, stdout, diagnostics } = await session.eval(
    `print("early")\n${source}`,
  );
  assert.deepEqual([status, stdout], ["refused", ""], source);
  const line = source.split("\n").length + 1;
  const wanted =
    `^error\\[E0007\\].*\n *--> main\\.mochi:${line}:[^]*mochi serve ${flag}`;
  assert.match(diagnostics, new RegExp(wanted));
  assert.equal(diagnostics.match(/^error/gm)?.length, 1, diagnostics);
}

test("files need their flag, whatever else is allowed", async (t) => {
  const session = await Session.start(
    t,
    ["--allow-network", "--allow-extern"],
    (await startMock(t)).variables,
  );
  for (
    const source of [
      'print(read_file("a.txt"))',
      'write_file("a.txt", "")',
      'print(load "a.json" as int)',
      'save [1] to "a.json"',
      'print(map(["a.txt"], read_file))',
      'fun peek(text: string = read_file("a.txt")) { print(text) }; peek()',
      'stream Go { n: int }\nemit Go { n: 1 }\non Go { print(await async read_file("a.txt")) }',
      'print(generate text { prompt: "hi", cache: true })',
      'import "./money"',
    ]
  ) await assertNeeds(session, "--allow-files", source);
  assert.match(
    (await session.eval('import ts "./own.ts" as own')).text,
    /--allow-files/,
  );
});

test("the network needs its flag, whatever else is allowed", async (t) => {
  const { origin, keys, variables } = await startMock(t);
  const session = await Session.start(t, [
    "--allow-files",
    folderWith(),
    "--allow-extern",
  ], variables);
  for (
    const source of [
      `print(fetch "${origin}")`,
      'print(generate text { prompt: "hi" })',
      'print(generate embedding { text: "hi" })',
      'type Reply { n: int }\nprint(generate Reply { prompt: "hi" })',
      'for chunk in generate text { prompt: "hi", stream: true } { print(chunk) }',
    ]
  ) await assertNeeds(session, "--allow-network", source);
  assert.deepEqual(keys, []);
});

const EXTNAME = `import ts "node:path" as path
extern fun path.extname(file: string): string; print(path.extname("a.txt"))`;

test("extern needs its flag, whatever else is allowed", async (t) => {
  const refusing = await Session.start(t, [
    "--allow-files",
    folderWith(),
    "--allow-network",
  ]);
  await assertNeeds(refusing, "--allow-extern", EXTNAME);
  await assertNeeds(
    refusing,
    "--allow-extern",
    'import ts "node:os" as os\nextern let os.EOL: string; print(os.EOL)',
  );
  const allowing = await Session.start(t, ["--allow-extern"]);
  assert.equal(await allowing.printed(EXTNAME), ".txt\n");
});

test("math, the standard streams, checking and transpiling need no flag", async (t) => {
  const session = await Session.start(t);
  const source = `import go "math" as math
import python "math" as py
extern fun math.Sqrt(x: float): float
print(math.Sqrt(16.0), py.cos(0.0), now() > 0)
let rows = load with { format: "json" } as int
save rows with { format: "jsonl" }`;
  assert.equal(await session.printed(source, "[1, 2]"), "4 1 true\n1\n2\n");
  const reader = { source: 'print(read_file("a.txt"))' };
  assert.equal((await session.call("mochi_check", reader)).isError, false);
  assert.equal(
    (await session.call("mochi_transpile", { ...reader, to: "ts" })).isError,
    false,
  );
});

test("with the flag, files and imports inside the folder work", async (t) => {
  const folder = folderWith({
    "in.csv": "name,age\nal,40\n",
    "out.json": "old",
    "money/tax.mochi": "export fun tax(n: int): int { return n / parts }",
    "money/parts.mochi": "let parts = 5",
    "one.mochi": "export let n = 10",
  });
  chmodSync(join(folder, "out.json"), 0o640);
  const session = await Session.start(t, ["--allow-files", folder]);
  const source = `import "money"
import "./one"
type Row { name: string, age: int }
let rows = load "in.csv" as Row
save rows to "out.json"
write_file("note.txt", "noted")
print(read_file("note.txt"), money.tax(one.n))`;
  assert.equal(await session.printed(source), "noted 2\n");
  assert.deepEqual(JSON.parse(readFileSync(join(folder, "out.json"), "utf8")), [
    { age: 40, name: "al" },
  ]);
  assert.equal(statSync(join(folder, "out.json")).mode & 0o777, 0o640);
});

test("with the flag, what is outside the folder stays out of reach", async (t) => {
  const top = folderWith({
    "open/kept": "",
    "open-not/private.txt": "hidden",
    "open-not/private.mochi": 'print("hidden")',
  });
  const [inside, outside] = [join(top, "open"), join(top, "open-not")];
  symlinkSync(join(outside, "private.mochi"), join(inside, "link.mochi"));
  const session = await Session.start(t, ["--allow-files", inside]);
  const attempts = ["../open-not", outside].flatMap((folder) => [
    `print(read_file("${folder}/private.txt"))`,
    `write_file("${folder}/new.txt", "")`,
    `save [1] to "${folder}/new.json"`,
  ]).map((it) => `try { ${it} } catch problem { print(problem) }\n`).join("");
  // A recursive program runs on another thread.
  const recursion =
    "fun down(n: int): int { return if n < 1 then 0 else 1 + down(n - 1) }\nassert(down(len(input())) == 0)";
  for (const source of [attempts, attempts + recursion]) {
    assert.match(
      await session.printed(source),
      /^(cannot (read|write) .*\n){6}$/,
    );
  }
  assert.deepEqual(readdirSync(outside).sort(), [
    "private.mochi",
    "private.txt",
  ]);
  for (
    const path of ["../open-not", "../open-not/private", "open-not", "./link"]
  ) {
    assert.match(
      (await session.eval(`import "${path}" as other`)).text,
      /E0107.*there is no package/,
    );
  }
});

test("with the flag, fetch and generate work, and the cache is in the folder", async (t) => {
  const { origin, keys, variables } = await startMock(t);
  const session = await Session.start(t, ["--allow-network"], variables);
  const source = `type Reply { id: string }
let reply = fetch "${origin}" as Reply
print(reply.id, generate text { prompt: "hi", cache: false })`;
  assert.equal(await session.printed(source), "one hello\n");
  assert.deepEqual(keys, [undefined, "Bearer sk-made-up"]);

  const folder = folderWith();
  const caching = await Session.start(t, [
    "--allow-network",
    "--allow-files",
    folder,
  ], variables);
  const cached = 'print(generate text { prompt: "hi", cache: true })';
  assert.equal(
    await caching.printed(cached) + await caching.printed(cached),
    "hello\nhello\n",
  );
  assert.deepEqual([
    keys.length,
    readdirSync(join(folder, ".mochi-llm-cache")).length,
  ], [3, 1]);
});

test("Node itself gives a program only what the flags allow", async (t) => {
  const { variables } = await startMock(t);
  const folder = folderWith({
    "own.ts": `export function rights(): string {
  const { OPENAI_API_KEY, UNRELATED, HOME } = process.env;
  return [typeof fetch, process.permission.has("child"), OPENAI_API_KEY, UNRELATED, HOME].join();
}`,
  });
  const source =
    'import ts "./own.ts" as own\nextern fun own.rights(): string\nprint(own.rights())';
  const flags = ["--allow-extern", "--allow-files", folder];
  const offline = await Session.start(t, flags, variables);
  assert.equal(await offline.printed(source), "undefined,false,,,\n");
  const online = await Session.start(
    t,
    [...flags, "--allow-network"],
    variables,
  );
  assert.equal(await online.printed(source), "function,false,sk-made-up,,\n");

  const fileless = await Session.start(t, ["--allow-extern"]);
  const reader = `import ts "node:fs" as fs
extern fun fs.readFileSync(path: string, encoding: string): string
print(fs.readFileSync("${folder}/own.ts", "utf8"))`;
  assert.match(
    (await fileless.eval(reader)).stderr,
    /Access to this API has been restricted/,
  );
});
