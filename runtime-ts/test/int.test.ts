import assert from "node:assert/strict";
import { test } from "node:test";
import {
  absInt,
  add,
  divide,
  type Int,
  intToFloat,
  multiply,
  negate,
  power,
  remainder,
  subtract,
} from "../src/int.ts";
import { multiplyMod } from "../src/multiply-mod.ts";
import {
  assertFault,
  canonical,
  MAX_INT,
  MIN_INT,
  randomBits,
} from "./support.ts";

const bits = randomBits(1n);

const EDGES: Int[] = [0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n]
  .flatMap((edge) => [edge - 1n, edge, edge + 1n])
  .flatMap((value) => [value, -value])
  .filter((value) => value >= MIN_INT && value <= MAX_INT)
  .map(canonical)
  .concat(-0);

function randomInt(width = Number(bits(6))): Int {
  return canonical(bits(1) ? bits(width) : -bits(width));
}

function checked(value: bigint): bigint {
  if (value < MIN_INT || value > MAX_INT) throw new Error("integer overflow");
  return value;
}

function nonzero(value: bigint): bigint {
  if (value === 0n) throw new Error("division by zero");
  return value;
}

function assertAgrees(
  actual: () => Int,
  model: () => bigint,
  operands: Int[],
): void {
  let expected: Int;
  try {
    expected = canonical(checked(model()));
  } catch (error) {
    return assertFault(actual, (error as Error).message);
  }
  assert.ok(actual() === expected, `${operands}: ${actual()}, not ${expected}`);
}

const OPERATIONS: [
  (a: Int, b: Int) => Int,
  (a: bigint, b: bigint) => bigint,
][] = [
  [add, (a, b) => a + b],
  [subtract, (a, b) => a - b],
  [multiply, (a, b) => a * b],
  [divide, (a, b) => a / nonzero(b)],
  [remainder, (a, b) => a % nonzero(b)],
  [negate, (a) => -a],
  [absInt, (a) => a < 0n ? -a : a],
];

for (const [operation, model] of OPERATIONS) {
  test(`${operation.name} agrees with bigint`, () => {
    const check = (a: Int, b: Int) =>
      assertAgrees(() => operation(a, b), () => model(BigInt(a), BigInt(b)), [
        a,
        b,
      ]);
    for (const a of EDGES) for (const b of EDGES) check(a, b);
    for (let i = 0; i < 5000; i++) check(randomInt(), randomInt());
  });
}

test("power agrees with bigint", () => {
  for (const base of [...EDGES, -10, -3, -2, 2, 3, 7]) {
    for (let exponent = 0; exponent <= 65; exponent++) {
      assertAgrees(
        () => power(base, exponent),
        () => BigInt(base) ** BigInt(exponent),
        [base, exponent],
      );
    }
  }
  assert.equal(power(-1, MAX_INT), -1);
  assertFault(() => power(2, MAX_INT), "integer overflow");
  assertFault(() => power(2, -1), "negative exponent");
});

function checkMultiplyMod(a: Int, b: Int, modulus: Int, addend: Int): void {
  assertAgrees(
    () => multiplyMod(a, b, modulus, addend),
    () =>
      checked(checked(BigInt(a) * BigInt(b)) + BigInt(addend)) %
      nonzero(BigInt(modulus)),
    [a, b, modulus, addend],
  );
}

test("multiplyMod agrees with bigint", () => {
  for (let i = 0; i < 5000; i++) {
    checkMultiplyMod(randomInt(), randomInt(), randomInt(), randomInt());
  }
  assert.equal(multiplyMod(7, 8, 5), 1);
  assertFault(() => multiplyMod(2 ** 32, 2 ** 31, 7), "integer overflow");
});

test("multiplyMod is exact for products between 2^53 and 2^63", () => {
  for (let i = 0; i < 50_000; i++) {
    const width = 11 + Number(bits(5));
    const a = randomInt(width);
    const b = randomInt(56 + Number(bits(3)) - width);
    const modulus = bits(Number(bits(16) % 53n)) + 1n;
    checkMultiplyMod(a, b, Number(modulus), randomInt(Number(bits(16) % 54n)));
    const toMultiple = -(BigInt(a) * BigInt(b) % modulus);
    checkMultiplyMod(a, b, Number(modulus), Number(toMultiple) + i % 3 - 1);
  }
});

test("an int of -0 becomes the float 0", () => {
  assert.equal(intToFloat(-0), 0);
});
