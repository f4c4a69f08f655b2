import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import {
  createServer,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { text } from "node:stream/consumers";
import { after } from "node:test";

export const targets = ["node", "deno", "bun", "swift"] as const;
export type Target = typeof targets[number];

export const binary = process.env.MOCHI ?? assert.fail("set MOCHI");

/** A folder that goes when the file's tests end. Commands run in it. */
export const work = mkdtempSync(join(tmpdir(), "mochi-network-"));
after(() => rmSync(work, { recursive: true, force: true }));

/** Gives the file's whole path. */
export function write(name: string, contents: string): string {
  const path = join(work, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

export interface RunOptions {
  input?: string;
  env?: Record<string, string>;
}

export interface Finished {
  stdout: string;
  stderr: string;
  status: number | null;
}

/** The developer's own keys, providers and proxies must not reach a test. */
const inherited = Object.entries(process.env).filter(([name]) =>
  !/^(LLM_|MOCHI_CASSETTE|NODE_TEST_CONTEXT)|_(API_KEY|PROXY)$/i.test(name)
);

/** It does not block, as the servers are in this process. */
export async function run(
  [program = "", ...args]: string[],
  { input = "", env = {} }: RunOptions = {},
): Promise<Finished> {
  const child = spawn(program, args, {
    cwd: work,
    env: { ...Object.fromEntries(inherited), NO_COLOR: "1", ...env },
    timeout: 600_000,
  });
  // A program may end without reading its input.
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { stdout, stderr, status };
}

/** Runs a Mochi file. The compiler's cache builds it once for each target. */
export function runOn(
  target: Target,
  path: string,
  options: RunOptions = {},
): Promise<Finished> {
  const flags = target === "swift" ? ["--to", "swift"] : ["--runtime", target];
  return run([binary, "run", path, ...flags], options);
}

/** The output of a command that must succeed. */
export function printed({ stdout, stderr, status }: Finished): string {
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

export type Handler = (
  request: IncomingMessage,
  response: ServerResponse,
  body: string,
) => unknown;

/** Gives the origin of a server on loopback, which stops with the test or file that starts it. */
export async function serve(handler: Handler): Promise<string> {
  const server = createServer(async (request, response) => {
    await handler(request, response, await text(request));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
