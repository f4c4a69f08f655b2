import assert from "node:assert/strict";
import { Fault } from "../src/fault.ts";
import type { Int } from "../src/int.ts";
import {
  floatType,
  intType,
  recordType,
  stringType,
  type Type,
  unionType,
} from "../src/type.ts";

export const MAX_INT = 2n ** 63n - 1n;
export const MIN_INT = -(2n ** 63n);

export function assertFault(action: () => unknown, message: string): void {
  assert.throws(action, (error) => {
    assert.ok(error instanceof Fault);
    assert.equal(error.message, message);
    return true;
  });
}

/** A seeded source of unsigned integers of up to 64 bits. */
export function randomBits(seed: bigint): (count: number) => bigint {
  let state = seed;
  return (count) => {
    state = BigInt.asUintN(128, state * 0xda942042e4dd58b5n + 1n);
    return state >> BigInt(128 - count);
  };
}

export function canonical(value: bigint): Int {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export interface Person {
  name: string;
  ageInYears: Int;
}

export const personType = recordType<Person>("Person", () => [
  ["name", stringType],
  ["age_in_years", intType, "ageInYears"],
]);

export type Chain =
  | { kind: "Link"; rest: Chain; weight: number }
  | { kind: "End" };

export const chainType: Type<Chain> = unionType(() => [
  ["Link", [["rest", chainType], ["weight", floatType]]],
  ["End", []],
]);

/** Far deeper than the call stack by default. */
export function chainOf(innermostWeight: number, length = 50_000): Chain {
  let chain: Chain = { kind: "End" };
  for (let i = 0; i < length; i++) {
    chain = {
      kind: "Link",
      rest: chain,
      weight: i === 0 ? innermostWeight : 0,
    };
  }
  return chain;
}
