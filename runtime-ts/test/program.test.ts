import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

const folder = mkdtempSync(join(tmpdir(), "mochi (é) "));
after(() => rmSync(folder, { recursive: true }));

const IMPORTS = Object.entries({
  "deep-stack": "runOnDeepStack",
  fault: "fault",
  input: "readLine",
  locate: "locateFault",
  output: "print, printError",
  program: "startProgram",
}).map(([module, names]) =>
  `import { ${names} } from "${import.meta.resolve(`../src/${module}.ts`)}";\n`
).join("");

function writeProgram(body: string): string {
  const path = join(folder, "main.mts");
  writeFileSync(path, IMPORTS + body);
  return path;
}

function run(body: string, input: string | Buffer = "") {
  const { stdout, stderr, status } = spawnSync(process.execPath, [
    "--no-warnings",
    writeProgram(body),
  ], { input, encoding: "utf8" });
  return { stdout, stderr, status };
}

function start(body: string) {
  return spawn(process.execPath, ["--no-warnings", writeProgram(body)], {
    timeout: 30_000,
  });
}

test("output is flushed at exit and before an error line", () => {
  assert.deepEqual(
    run(
      `startProgram(); print("a"); printError("b"); process.stdout.write("c"); print("🍡");`,
    ),
    { stdout: "a\nc🍡\n", stderr: "b\n", status: 0 },
  );
});

test("a library's output is not buffered", () => {
  assert.equal(run(`print("a"); console.log("b");`).stdout, "a\nb\n");
});

test("a host without Node's modules gets the console and no input", () => {
  assert.deepEqual(
    run(
      `process.getBuiltinModule = undefined; startProgram(); print("%d" + readLine()); printError("b");`,
      "x",
    ),
    { stdout: "%d\n", stderr: "b\n", status: 0 },
  );
});

for (
  const [statement, message] of [
    ['fault("no")', "no"],
    ['await null; throw new Error("late")', "late"],
    ["(function f() { f(); })()", "stack overflow"],
  ]
) {
  test(`${statement} ends the program after its output`, () => {
    assert.deepEqual(run(`startProgram(); print("a"); ${statement};`), {
      stdout: "a\n",
      stderr: `fault: ${message}\n`,
      status: 1,
    });
  });
}

test("a fault is placed by the marker above the innermost frame", () => {
  const { stderr } = run(`
    startProgram(locateFault("a.mochi", "line", import.meta));
    function inner(): void {
      // line 3
      // line up the rest
      fault("no");
    }
    // line 9
    inner();`);
  assert.equal(stderr, "fault: no\n  at a.mochi:3\n");
});

test("the deep stack holds a million calls and keeps input, output and status", () => {
  const body = `
    await runOnDeepStack(import.meta);
    startProgram();
    const depth = (n) => n === 0 ? 0 : depth(n - 1) + 1;
    print(String(depth(Number(readLine()))));`;
  assert.deepEqual(run(body, "1000000"), {
    stdout: "1000000\n",
    stderr: "",
    status: 0,
  });
  assert.deepEqual(run(`${body} fault("no");`, "1"), {
    stdout: "1\n",
    stderr: "fault: no\n",
    status: 1,
  });
});

test("lines lose their endings, and bad bytes are replaced", () => {
  const long = "a" + "🍡".repeat(40_000);
  const input = Buffer.concat([
    Buffer.from(`\ufeffa\r\n\n${long}\nb\r`),
    Buffer.of(0xff, 0xf0, 0x9f),
  ]);
  const { stdout } = run(
    "print(JSON.stringify(Array.from({ length: 6 }, readLine)));",
    input,
  );
  assert.deepEqual(JSON.parse(stdout), [
    "\ufeffa",
    "",
    long,
    "b\r\ufffd\ufffd",
    "",
    "",
  ]);
});

test("a prompt appears before its answer is awaited, on non-blocking input too", async () => {
  const child = start(
    `process.stdin.pause(); startProgram(); print("name?"); print(readLine());`,
  );
  assert.equal(String(await once(child.stdout, "data")), "name?\n");
  const rest = text(child.stdout);
  child.stdin.end("x\n");
  assert.equal(await rest, "x\n");
});

test("a slow reader loses nothing from non-blocking output", async () => {
  const child = start(
    `process.stdout.write(""); startProgram(); for (let i = 0; i < 200000; i++) print("123456789");`,
  );
  await once(child.stdout, "readable");
  await setTimeout(100);
  assert.equal((await text(child.stdout)).length, 2_000_000);
});

test("a program ends quietly when its reader leaves", async () => {
  const child = start(`startProgram(); for (;;) print("y");`);
  const errors = text(child.stderr);
  await once(child.stdout, "data");
  child.stdout.destroy();
  assert.deepEqual(await once(child, "exit"), [141, null]);
  assert.equal(await errors, "");
});
