import type { Wide } from "./math-wide.ts";

/** 1.5 * 2^52. A sum of this size has no bits left for a fraction. */
const ROUNDER = 6755399441055744;
const TWO_TO_54 = 0x40000000000000;
const LEAST_NORMAL = 2.2250738585072014e-308;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Halves go to the even side. For sizes below 2^51. */
export function nearestWhole(x: number): number {
  return x + ROUNDER - ROUNDER;
}

/** For exponents from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** Of a positive, normal number; 1024 for infinity. */
function storedExponent(x: number): number {
  bits.setFloat64(0, x);
  return (bits.getUint32(0) >> 20) - 1023;
}

/** The floor of the binary logarithm of a positive, finite number. */
export function binaryExponent(x: number): number {
  return x < LEAST_NORMAL
    ? storedExponent(x * TWO_TO_54) - 54
    : storedExponent(x);
}

/** The power of two that leaves a factor between the roots of 1/2 and 2. */
export function nearestExponent(x: number): number {
  return x < LEAST_NORMAL
    ? storedExponent(x * TWO_TO_54 * Math.SQRT2) - 54
    : storedExponent(x * Math.SQRT2);
}

export function timesPowerOfTwo(x: number, exponent: number): number {
  if (Math.abs(exponent) <= 1022) return x * powerOfTwo(exponent);
  return timesExtremePower(x, exponent);
}

function timesExtremePower(x: number, exponent: number): number {
  const bounded = Math.max(-2044, Math.min(exponent, 2044));
  const half = bounded >> 1;
  return x * powerOfTwo(half) * powerOfTwo(bounded - half);
}

/** A positive `value` times 2^`exponent`, rounded only once even if it is subnormal. */
export function roundScaled(value: Wide, exponent: number): number {
  const result = timesPowerOfTwo(value.hi, exponent);
  if (result > LEAST_NORMAL) return result;
  return roundSubnormal(value, exponent, result);
}

/** Where `hi` lay halfway between two subnormals, `lo` has the say. */
function roundSubnormal(value: Wide, exponent: number, result: number): number {
  const lost = value.hi - timesPowerOfTwo(result, -exponent);
  if (Math.abs(lost) !== timesPowerOfTwo(1, -1075 - exponent)) return result;
  if (lost > 0 && value.lo > 0) return result + Number.MIN_VALUE;
  if (lost < 0 && value.lo < 0) return result - Number.MIN_VALUE;
  return result;
}
