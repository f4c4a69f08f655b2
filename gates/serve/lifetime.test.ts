import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test, type TestContext } from "node:test";
import { setTimeout } from "node:timers/promises";
import { folderWith, Session } from "./support.ts";

/** It tells its process id, and runs until there is a file `go`. */
const WAITER = `import ts "./own.ts" as own
extern fun own.id(): int
write_file("id", str(own.id()))
while true {
  try {
    print(read_file("go"))
    break
  } catch {}
}`;

async function until(holds: () => boolean): Promise<void> {
  for (let tries = 0; !holds(); tries++) {
    assert.ok(tries < 1200, `it never came to ${holds}`);
    await setTimeout(50);
  }
}

/** A process that has ended and that nobody has waited for is in state Z. */
function hasEnded(id: string): boolean {
  const listed = spawnSync("ps", ["-o", "stat=", "-p", id], {
    encoding: "utf8",
  });
  return /^\s*(Z|$)/.test(listed.stdout ?? assert.fail("ps is missing"));
}

async function startWaiter(t: TestContext) {
  const folder = folderWith({
    "own.ts": "export function id(): number { return process.pid; }",
  });
  const session = await Session.start(t, [
    "--allow-extern",
    "--allow-files",
    folder,
  ]);
  const [cancel, file] = [new AbortController(), join(folder, "id")];
  const answer = session.call("mochi_eval", { source: WAITER }, cancel.signal)
    .then(({ text }) => text, () => "no answer");
  await until(() => existsSync(file) && readFileSync(file, "utf8") !== "");
  const id = readFileSync(file, "utf8");
  assert.equal(hasEnded(id), false);
  return { session, folder, cancel, answer, id };
}

test("other calls are answered while one runs", async (t) => {
  const { session, folder, answer } = await startWaiter(t);
  const numbers = [1, 2, 3, 4, 5, 6];
  assert.deepEqual(
    await Promise.all(numbers.map((n) => session.printed(`print(${n})`))),
    numbers.map((n) => `${n}\n`),
  );
  writeFileSync(join(folder, "go"), "");
  assert.equal(await answer, "\n");
});

test("cancelling a call ends its program", async (t) => {
  const { session, cancel, answer, id } = await startWaiter(t);
  cancel.abort();
  assert.equal(await answer, "no answer");
  await until(() => hasEnded(id) && readdirSync(session.scratch).length === 0);
  assert.equal(await session.printed("print(1)"), "1\n");
});

test("closing the client ends the program", async (t) => {
  const { session, id } = await startWaiter(t);
  await session.client.close();
  await until(() => hasEnded(id) && readdirSync(session.scratch).length === 0);
});

test("the end of the input alone ends the server and the program", async (t) => {
  const { session, id } = await startWaiter(t);
  // The client's own `close` follows this with a signal.
  Reflect.get(session.transport, "_process").stdin.end();
  await until(() => hasEnded(id) && session.transport.pid === null);
  assert.deepEqual(readdirSync(session.scratch), []);
});

test("killing the server ends the program", {
  skip: process.platform !== "linux" && "only Linux tells a child of that",
}, async (t) => {
  const { session, id } = await startWaiter(t);
  process.kill(session.transport.pid!, "SIGKILL");
  await until(() => hasEnded(id) && session.transport.pid === null);
});
