// Each case is one call of one program, which must give the same on every target.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { type Call, failure, type Outcome, probe } from "./probe.ts";
import { echoOf, site } from "./site.ts";
import { serve, targets } from "./support.ts";

export const here = await serve(site);
export const echo = `${here}/echo`;
const USUAL = { accept: "*/*", "accept-language": "*", "user-agent": "mochi" };
export const JSON_TYPE = { "content-type": "application/json" };
export const TEXT_TYPE = { "content-type": "text/plain; charset=utf-8" };

export const cases: [name: string, call: Call, expected: Outcome][] = [];

export function gives(name: string, call: Call, value: unknown): void {
  cases.push([name, call, { value }]);
}

export function sends(
  name: string,
  call: Call,
  line: string,
  headers = {},
  body = "",
) {
  const [method = "", target = ""] = line.split(" ");
  gives(name, call, echoOf(method, target, { ...USUAL, ...headers }, body));
}

export function fails(name: string, call: Call, reason: string): void {
  cases.push([name, call, failure(call.url, reason)]);
}

export function say(parts: Record<string, string | number>): string {
  return `${here}/say?${new URLSearchParams(parts as Record<string, string>)}`;
}

export function testCases(subject: string): void {
  for (const target of targets) {
    test(`${subject} on ${target}`, async () => {
      const outcomes = await probe(target, cases.map(([, call]) => call));
      const wrong = cases
        .map(([name, , expected], at) => ({
          name,
          expected,
          got: outcomes[at],
        }))
        .filter(({ expected, got }) => !isDeepStrictEqual(got, expected));
      assert.deepEqual(wrong, []);
    });
  }
}
