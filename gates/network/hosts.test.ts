// A library's host gives it a transport and variables, in each language.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { programPath } from "./probe.ts";
import { binary, printed, run, serve, work, write } from "./support.ts";

const stalled = Promise.withResolvers<void>();
const dropped = Promise.withResolvers<void>();
let waiting: [path: string, response: ServerResponse] | undefined;

const origin = await serve(async ({ url = "" }, response) => {
  if (url === "/stall") {
    response.on("close", dropped.resolve).write("the start");
    return stalled.resolve();
  }
  if (url === "/once-stalled") await stalled.promise;
  if (url === "/once-dropped") await dropped.promise;
  if (!url.startsWith("/pair/")) return response.end();
  // Neither of a pair is answered until both have come, and the later one first.
  if (waiting === undefined) return waiting = [url, response];
  const [path, earlier] = waiting;
  waiting = undefined;
  response.end(url, () => earlier.end(path));
});

const expected = `GET http://a.invalid/moved Bearer t
GET http://b.invalid/pieces none
aé
GET http://a.invalid/throws Bearer t
cannot fetch http://a.invalid/throws: the connection failed
GET http://a.invalid/cut Bearer t
cannot fetch http://a.invalid/cut: the reply was cut short
GET http://a.invalid/never Bearer t
cannot fetch http://a.invalid/never: it timed out after 0.05 s
/pair/a /pair/b
`;
const exchanges = ["/pair/a", "/pair/b"].map((path) => ({
  request: { method: "GET", url: origin + path },
  reply: { status: 200, text: path },
}));
const recording = JSON.stringify({ "mochi-cassette": 1, exchanges }, null, 2);

async function succeed(...command: string[]): Promise<string> {
  return printed(await run(command));
}

async function check(...command: string[]): Promise<void> {
  const cassette = write("cassette.json", "");
  assert.equal(await succeed(...command, origin, cassette), expected);
  assert.equal(readFileSync(cassette, "utf8"), recording + "\n");
}

const library = programPath("client.mochi");
await succeed(binary, "transpile", library, "--to", "ts,swift", "-o", "out");
cpSync(
  join(import.meta.dirname, "hosts/host.ts"),
  join(work, "out/ts/host.ts"),
);

test("the standard fetch and its kin have the type of a transport", async () => {
  const config = {
    extends: "./tsconfig.json",
    compilerOptions: { lib: ["ES2023", "DOM"] },
    include: ["host.ts"],
  };
  const path = write("out/ts/host.json", JSON.stringify(config));
  assert.equal(await succeed("tsc", "--project", path), "");
});

for (const command of [["node"], ["deno", "run", "--allow-all"], ["bun"]]) {
  test(`a host on ${command[0]}`, () => check(...command, "out/ts/host.ts"));
}

test("a host in Swift, which also cancels a request", async () => {
  // SwiftPM would take twice as long.
  const swiftc = [
    "swiftc",
    "-swift-version",
    "6",
    "-warnings-as-errors",
    "-I.",
  ];
  const modules = ["ClientMochiRuntime", "Client"];
  for (const name of modules) {
    const folder = join(work, "out/swift/Sources", name);
    const files = readdirSync(folder).map((file) => join(folder, file));
    const flags = ["-wmo", "-parse-as-library", "-emit-module", "-c"];
    await succeed(...swiftc, ...flags, "-module-name", name, ...files);
  }
  cpSync(
    join(import.meta.dirname, "hosts/host.swift"),
    join(work, "main.swift"),
  );
  const objects = modules.map((name) => `${name}.o`);
  await succeed(...swiftc, "main.swift", ...objects, "-o", "host");
  await check("./host");
});
