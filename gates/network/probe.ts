import assert from "node:assert/strict";
import { join } from "node:path";
import { type Finished, printed, runOn, type Target } from "./support.ts";

/** One request of programs/probe.mochi. Only the shape "text" takes every option. */
export interface Call {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
  timeout?: number;
  shape?: "text" | "order" | "optional" | "any" | "int" | "record" | "fault";
}

export type Outcome = { value: unknown } | { error: string };

export function programPath(name: string): string {
  return join(import.meta.dirname, "programs", name);
}

export function runProbe(
  target: Target,
  calls: Call[],
  env: Record<string, string> = {},
): Promise<Finished> {
  const defaults = { headers: {}, query: {}, timeout: 120, shape: "text" };
  const lines = calls.map((call) => {
    const method = call.body === undefined ? "GET" : "POST";
    return JSON.stringify({ ...defaults, method, ...call }) + "\n";
  });
  const input = lines.join("");
  return runOn(target, programPath("probe.mochi"), { input, env });
}

export async function probe(
  target: Target,
  calls: Call[],
  env: Record<string, string> = {},
): Promise<Outcome[]> {
  const lines = printed(await runProbe(target, calls, env)).split("\n");
  assert.equal(lines.pop(), "");
  assert.equal(lines.length, calls.length, lines.join("\n"));
  return lines.map((line) =>
    line.startsWith("[")
      ? { value: JSON.parse(line === "[nil]" ? "[null]" : line)[0] }
      : { error: line }
  );
}

/** What a call gives when it fails for this reason. */
export function failure(url: string, reason: string): Outcome {
  return { error: `cannot fetch ${url.replace(/\?.*/, "")}: ${reason}` };
}
