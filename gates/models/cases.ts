import assert from "node:assert/strict";
import { everywhere, keyOf, type Outcome, providerKeys } from "./support.ts";

/** A line of input for programs/cases.mochi, and what it prints: `= answer` or `! error`. */
export type Case = [input: string, output: string];

export const providers = ["openai", "anthropic", "google", "ollama"];
export const caseKeys = { ...providerKeys, MOCK_KEY: keyOf("mock") };

export async function check(cases: Case[]): Promise<Outcome> {
  const inputs = cases.map(([input]) => input);
  const outcome = await everywhere("cases", caseKeys, inputs);
  assert.deepEqual(inputs.map((x, i) => [x, outcome.lines[i]]), cases);
  return outcome;
}
