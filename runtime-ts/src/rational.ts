import { absBigint } from "./bigint.ts";
import { fault } from "./fault.ts";

/** Mochi's bigrat: in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const SIGNIFICAND_BITS = 53;
/** The smallest float is 2 to this power. */
const MIN_EXPONENT = -1074;

export function rational(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 0n) fault("division by zero");
  const common = greatestCommonDivisor(numerator, denominator);
  const divisor = denominator < 0n ? -common : common;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function addRationals(a: Rational, b: Rational): Rational {
  return rational(
    a.numerator * b.denominator + b.numerator * a.denominator,
    a.denominator * b.denominator,
  );
}

export function subtractRationals(a: Rational, b: Rational): Rational {
  return addRationals(a, negateRational(b));
}

export function multiplyRationals(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function divideRationals(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.denominator, a.denominator * b.numerator);
}

export function negateRational(value: Rational): Rational {
  return { numerator: -value.numerator, denominator: value.denominator };
}

/** Truncates toward zero. */
export function rationalToBigint(value: Rational): bigint {
  return value.numerator / value.denominator;
}

/** The nearest float; a tie goes to the even one. */
export function rationalToFloat({ numerator, denominator }: Rational): number {
  if (numerator === 0n) return 0;
  const size = absBigint(numerator);
  const estimate = bitLength(size) - bitLength(denominator);
  const [high, low] = dividedByPowerOfTwo(size, denominator, estimate);
  const wholeBits = high >= low ? estimate + 1 : estimate;
  const exponent = Math.max(wholeBits - SIGNIFICAND_BITS, MIN_EXPONENT);

  const [dividend, divisor] = dividedByPowerOfTwo(size, denominator, exponent);
  const truncated = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  const roundsUp = excess > 0n || (excess === 0n && truncated % 2n === 1n);
  const result = Number(roundsUp ? truncated + 1n : truncated) * 2 ** exponent;
  return numerator < 0n ? -result : result;
}

function dividedByPowerOfTwo(
  numerator: bigint,
  denominator: bigint,
  exponent: number,
): [numerator: bigint, denominator: bigint] {
  return exponent < 0
    ? [numerator << BigInt(-exponent), denominator]
    : [numerator, denominator << BigInt(exponent)];
}

function bitLength(positive: bigint): number {
  return positive.toString(2).length;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absBigint(a);
}
