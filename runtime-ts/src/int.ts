// Each operation is a fast path small enough to inline, with the bigint case kept apart.

import { fault } from "./fault.ts";

/**
 * An exact 64-bit integer: a number whenever it is a safe integer, and a bigint only beyond,
 * so `===` compares two. The number may be -0, which means 0.
 */
export type Int = number | bigint;

export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum >= -9007199254740991 && sum <= 9007199254740991) return sum;
  }
  return addWide(a, b);
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference >= -9007199254740991 && difference <= 9007199254740991) {
      return difference;
    }
  }
  return subtractWide(a, b);
}

export function multiply(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product >= -9007199254740991 && product <= 9007199254740991) {
      return product;
    }
  }
  return multiplyWide(a, b);
}

/** Truncates toward zero. */
export function divide(a: number, b: Int): number;
export function divide(a: Int, b: Int): Int;
export function divide(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && b !== 0) {
    // A quotient of safe integers is never rounded up to the next whole number.
    return Math.trunc(a / b);
  }
  return divideWide(a, b);
}

/** Has the sign of `a`. */
export function remainder(a: number, b: Int): number;
export function remainder(a: Int, b: number): number;
export function remainder(a: Int, b: Int): Int;
export function remainder(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && b !== 0) {
    // Past 32 bits, `%` is a slow library call.
    return (a | 0) === a && (b | 0) === b
      ? (a | 0) % (b | 0) | 0
      : a - Math.trunc(a / b) * b;
  }
  return remainderWide(a, b);
}

export function negate(a: number): number;
export function negate(a: Int): Int;
export function negate(a: Int): Int {
  return typeof a === "number" ? 0 - a : bigintToInt(-a);
}

export function absInt(a: number): number;
export function absInt(a: Int): Int;
export function absInt(a: Int): Int {
  return a < 0 ? negate(a) : a;
}

export function minInt(a: Int, b: Int): Int {
  return b < a ? b : a;
}

export function maxInt(a: Int, b: Int): Int {
  return b > a ? b : a;
}

export function power(base: Int, exponent: Int): Int {
  if (exponent < 0) fault("negative exponent");
  let result: Int = 1;
  let square = base;
  for (let bits = exponent; bits > 0; bits = divide(bits, 2)) {
    if (remainder(bits, 2) === 1) result = multiply(result, square);
    // A square that no later bit uses must not overflow.
    if (bits > 1) square = multiply(square, square);
  }
  return result;
}

export function bigintToInt(value: bigint): Int {
  if (value >= -9007199254740991n && value <= 9007199254740991n) {
    return Number(value);
  }
  return BigInt.asIntN(64, value) === value ? value : fault("integer overflow");
}

export function intToFloat(value: Int): number {
  // Adding zero turns -0 into 0.
  return Number(value) + 0;
}

function addWide(a: Int, b: Int): Int {
  return bigintToInt(BigInt(a) + BigInt(b));
}

function subtractWide(a: Int, b: Int): Int {
  return bigintToInt(BigInt(a) - BigInt(b));
}

function multiplyWide(a: Int, b: Int): Int {
  return bigintToInt(BigInt(a) * BigInt(b));
}

function divideWide(a: Int, b: Int): Int {
  if (b === 0) fault("division by zero");
  return bigintToInt(BigInt(a) / BigInt(b));
}

function remainderWide(a: Int, b: Int): Int {
  if (b === 0) fault("division by zero");
  return bigintToInt(BigInt(a) % BigInt(b));
}
