import assert from "node:assert/strict";
import { test } from "node:test";
import {
  absBigint,
  divideBigint,
  powerBigint,
  remainderBigint,
} from "../src/bigint.ts";
import { nowInNanoseconds } from "../src/clock.ts";
import { compareRationals } from "../src/compare.ts";
import { formatDecimal, formatFloat } from "../src/float-text.ts";
import { floatToInt } from "../src/float-to-int.ts";
import { roundFloat } from "../src/float.ts";
import { powerFloat } from "../src/math-float-power.ts";
import {
  textToBigint,
  textToFloat,
  textToFloatOrNull,
  textToInt,
  textToIntOrNull,
} from "../src/parse.ts";
import {
  addRationals,
  divideRationals,
  multiplyRationals,
  rational,
  rationalToBigint,
  rationalToFloat,
  subtractRationals,
} from "../src/rational.ts";
import { assertFault, MAX_INT, MIN_INT, randomBits } from "./support.ts";

test("floats are written bare and inside collections", () => {
  const cases: [number, string, string][] = [
    [314, "314", "314.0"],
    [999999, "999999", "999999.0"],
    [1e6, "1e+06", "1000000.0"],
    [123456789.5, "1.234567895e+08", "123456789.5"],
    [0.0001, "0.0001", "0.0001"],
    [-0.00001234, "-1.234e-05", "-0.00001234"],
    [1.5e22, "1.5e+22", "15000000000000000000000.0"],
    [5e-324, "5e-324", `0.${"0".repeat(323)}5`],
    [0, "0", "0.0"],
    [-0, "-0", "-0.0"],
    [NaN, "NaN", "NaN"],
    [Infinity, "+Inf", "+Inf"],
    [-Infinity, "-Inf", "-Inf"],
  ];
  for (const [value, bare, inside] of cases) {
    assert.deepEqual([formatFloat(value), formatDecimal(value)], [
      bare,
      inside,
    ]);
  }
});

test("powerFloat multiplies from the low bit and keeps C's special cases", () => {
  const square = 1.1 * 1.1;
  assert.equal(powerFloat(1.1, 7), 1.1 * square * (square * square));
  assert.equal(powerFloat(1.1, -3), 1 / (1.1 * square));
  assert.equal(powerFloat(2, 0.5), Math.SQRT2);
  assert.equal(powerFloat(16, 0.25), 2);
  assert.equal(powerFloat(100, 11.5), 1e23);
  assert.equal(powerFloat(NaN, 0), 1);
  assert.equal(powerFloat(1, NaN), 1);
  assert.equal(powerFloat(-1, -Infinity), 1);
  assert.equal(powerFloat(-1, NaN), NaN);
});

test("halves round away from zero", () => {
  assert.deepEqual([2.5, -2.5, 0.49999999999999994, -0.2].map(roundFloat), [
    3,
    -3,
    0,
    -0,
  ]);
});

test("floatToInt truncates or faults", () => {
  assert.deepEqual([-2.9, 2 ** 53, -(2 ** 63)].map(floatToInt), [
    -2,
    2n ** 53n,
    MIN_INT,
  ]);
  assertFault(() => floatToInt(NaN), "NaN does not fit in an int");
  assertFault(
    () => floatToInt(2 ** 63),
    "9.223372036854776e+18 does not fit in an int",
  );
});

test("text becomes a number only in plain decimal", () => {
  assert.deepEqual(["+007", "-12", `${MAX_INT}`].map(textToInt), [
    7,
    -12,
    MAX_INT,
  ]);
  assert.deepEqual(["1", "-.5", "2.", "1E+2"].map(textToFloat), [
    1,
    -0.5,
    2,
    100,
  ]);
  assert.equal(textToBigint("+18446744073709551616"), 2n ** 64n);
  for (
    const text of ["", " 1", "1\n", "0x1", "1_0", "-", ".", "1e", "NaN", "٣"]
  ) {
    assert.equal(textToIntOrNull(text), null);
    assert.equal(textToFloatOrNull(text), null);
  }
  assert.equal(textToIntOrNull(`${MAX_INT + 1n}`), null);
  assertFault(() => textToInt("1.0"), '"1.0" is not an int');
  assertFault(() => textToFloat("x"), '"x" is not a float');
  assertFault(() => textToBigint(""), '"" is not a bigint');
});

test("bigint operations fault instead of throwing RangeError", () => {
  assert.deepEqual([
    divideBigint(-7n, 2n),
    remainderBigint(-7n, 2n),
    powerBigint(2n, 70),
    absBigint(-1n),
  ], [-3n, -1n, 2n ** 70n, 1n]);
  assertFault(() => divideBigint(1n, 0n), "division by zero");
  assertFault(() => remainderBigint(1n, 0n), "division by zero");
  assertFault(() => powerBigint(2n, -1n), "negative exponent");
  assertFault(
    () => powerBigint(2n, MAX_INT),
    "the power is too large for a bigint",
  );
});

test("rationals stay in lowest terms", () => {
  const half = rational(1n, 2n);
  const sixth = rational(1n, 6n);
  assert.deepEqual(rational(6n, -4n), { numerator: -3n, denominator: 2n });
  assert.deepEqual(addRationals(half, sixth), rational(2n, 3n));
  assert.deepEqual(subtractRationals(half, half), rational(0n));
  assert.deepEqual(multiplyRationals(half, sixth), rational(1n, 12n));
  assert.deepEqual(divideRationals(half, sixth), rational(3n));
  assert.equal(compareRationals(sixth, half), -1);
  assert.equal(rationalToBigint(rational(-7n, 2n)), -3n);
  assertFault(() => divideRationals(half, rational(0n)), "division by zero");
});

test("rationalToFloat rounds as reading a decimal does", () => {
  const bits = randomBits(2n);
  for (let i = 0; i < 2000; i++) {
    const digits = bits(60) + 1n;
    const exponent = bits(16) % 660n - 350n;
    const exact = exponent < 0n
      ? rational(-digits, 10n ** -exponent)
      : rational(-digits * 10n ** exponent);
    assert.equal(rationalToFloat(exact), Number(`-${digits}e${exponent}`));
  }
  assert.equal(rationalToFloat(rational(2n ** 53n + 1n)), 2 ** 53);
  assert.equal(rationalToFloat(rational(3n, 2n ** 1075n)), 1e-323);
});

test("the clock counts nanoseconds since 1970", () => {
  assert.ok(Math.abs(Number(nowInNanoseconds()) / 1e6 - Date.now()) < 60_000);
});
