// Cassettes in `mochi gate`, `mochi run` and `mochi test`.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { binary, printed, run, serve, work, write } from "./support.ts";

let requests = 0;
const origin = await serve(({ url }, response) => {
  requests++;
  if (url !== "/v1/chat/completions") return response.end("hello");
  const message = { role: "assistant", content: "an answer" };
  response.end(
    JSON.stringify({ choices: [{ message, finish_reason: "stop" }] }),
  );
});
const greeting = `let text: string = fetch "${origin}/greeting"\n`;

function mochi(line: string, env: Record<string, string> = {}) {
  return run([binary, ...line.split(" ")], { env });
}

/** What a command printed, and how many requests it made. */
async function counted(line: string, env = {}): Promise<[string, number]> {
  const before = requests;
  return [printed(await mochi(line, env)), requests - before];
}

test("the gate stays offline, but for one recording", async () => {
  write("suite/plain.mochi", "print(1)\n");
  write("suite/plain.out", "1\n");
  write("suite/greet.mochi", `${greeting}print(text)\n`);
  write("suite/greet.out", "hello\n");
  const before = requests;
  const offline = await mochi("gate suite", { MOCHI_CASSETTE_MODE: "record" });
  assert.match(offline.stdout, /FAIL greet.*the cassette has no requests/s);
  assert.equal(requests, before);

  const [report, count] = await counted(
    "gate suite --runtime node,bun --record",
  );
  assert.match(report, /^RECORDED suite.greet\.cassette\.json\n\n.*4 passed/s);
  assert.equal(count, 1);
  assert.ok(!existsSync(join(work, "suite/plain.cassette.json")));

  const path = join(work, "suite/greet.cassette.json");
  writeFileSync(path, readFileSync(path, "utf8").replace("hello", "edited"));
  const edited = await mochi("gate suite");
  assert.match(
    edited.stdout,
    /FAIL greet.*\+edited/s,
    "no cached pass hides it",
  );
});

test("a replay goes where its recording went, whoever runs it", async () => {
  write("ask.mochi", 'print(generate text { prompt: "a question" })\n');
  const key = "short";
  const own = {
    LLM_PROVIDER: "local",
    LLM_DSN: `${origin}/v1`,
    LLM_API_KEY: key,
  };
  const line = "run ask.mochi --cassette ask.json";
  assert.deepEqual(await counted(`${line} --record`, own), ["an answer\n", 1]);
  const recording = readFileSync(join(work, "ask.json"), "utf8");
  assert.ok(!recording.includes(key), recording);

  const other = { LLM_PROVIDER: "ollama", LLM_MODEL: "m", LLM_DSN: origin };
  assert.deepEqual(await counted(line, other), ["an answer\n", 0]);
  assert.deepEqual(await counted(`${line} --to swift`, other), [
    "an answer\n",
    0,
  ]);
  await counted(`${line} --to swift --record`, own);
  assert.equal(readFileSync(join(work, "ask.json"), "utf8"), recording);
});

test("`mochi test` records on its first runtime, and only one package", async () => {
  const source = `test "greets" {\n${greeting}expect text == "hello"\n}\n`;
  write("a.mochi", source);
  write("b.mochi", source);
  const line = "test a.mochi --runtime node,deno --cassette a.json";
  assert.equal((await counted(`${line} --record`))[1], 1);
  const [report, count] = await counted(line);
  assert.match(report, /2 passed, 0 failed/);
  assert.equal(count, 0);
  const both = await mochi(`${line} b.mochi --record`);
  assert.match(both.stderr, /with --record name only one/);
  assert.equal(both.status, 2);
});

test("Bun takes no variables from a .env file", async () => {
  write("greet.mochi", `${greeting}print(text)\n`);
  write(".env", "MOCHI_CASSETTE=missing.json\n");
  const line = "run greet.mochi --runtime bun";
  assert.deepEqual(await counted(line), ["hello\n", 1]);
});
