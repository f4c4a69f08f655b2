import assert from "node:assert/strict";
import { join } from "node:path";
import { printed, runOn, type Target, targets } from "../network/support.ts";
import { Mock, type Received } from "./mocks/server.ts";

export type Variables = Record<string, string>;

export interface Outcome {
  lines: string[];
  received: Received[];
}

export function keyOf(owner: string): string {
  return `sk-${owner}-0123456789abcdef`;
}

export const providerKeys: Variables = {
  OPENAI_API_KEY: keyOf("openai"),
  ANTHROPIC_API_KEY: keyOf("anthropic"),
  GEMINI_API_KEY: keyOf("google"),
};

/** A program reads the mock's origin and then the lines of `input`. `MOCK` in a variable is that origin. */
export async function linesOf(
  target: Target,
  program: string,
  mock: Mock,
  variables: Variables,
  input: string[] = [],
): Promise<string[]> {
  const path = join(import.meta.dirname, "programs", `${program}.mochi`);
  const env = { ...mock.addresses };
  for (const [name, value] of Object.entries(variables)) {
    env[name] = value.replace(/^MOCK/, mock.origin);
  }
  const lines = [mock.origin, ...input].join("\n");
  return printed(await runOn(target, path, { env, input: lines })).trimEnd()
    .split("\n");
}

/** Gives what happened, which must be the same on every target down to the bytes that were sent. */
export async function everywhere(
  program: string,
  variables: Variables,
  input: string[] = [],
): Promise<Outcome> {
  const runs = targets.map(async (target) => {
    const mock = await Mock.start();
    const lines = await linesOf(target, program, mock, variables, input);
    return { lines, received: mock.received };
  });
  // After a failure, the others must not run on into the next test.
  await Promise.allSettled(runs);
  const outcomes = await Promise.all(runs);
  const [first] = outcomes as [Outcome];
  for (const [index, target] of targets.entries()) {
    assert.deepEqual({ target, ...outcomes[index] }, { target, ...first });
  }
  return first;
}
