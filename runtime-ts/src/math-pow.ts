import { EXP_LIMIT, roundedExp } from "./math-exp.ts";
import { wideLog } from "./math-log.ts";
import { nearestExponent, roundScaled, timesPowerOfTwo } from "./math-scale.ts";
import { productError, wide, wideProduct, wideQuotient } from "./math-wide.ts";

/** 2^-1075 is the last power to lie halfway between two floats. */
const MAX_WHOLE_EXPONENT = 1075;
/** Below this, the error of a square could underflow and pass for zero. */
const LEAST_TESTED_SQUARE = 1e-270;

function wholePower(base: number, exponent: number): number {
  const scale = nearestExponent(base);
  let square = wide(timesPowerOfTwo(base, -scale));
  let result = wide(1);
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1) {
    if (bits & 1) result = wideProduct(result, square);
    if (bits > 1) square = wideProduct(square, square);
  }
  if (exponent < 0) result = wideQuotient(wide(1), result);
  return roundScaled(result, scale * exponent);
}

function positivePower(base: number, exponent: number): number {
  if (base === 1) return 1;
  if (base === 0) return exponent < 0 ? Infinity : 0;
  if (base === Infinity) return exponent < 0 ? 0 : Infinity;
  if (exponent === 2) return base * base;
  if (exponent === 0.5) return Math.sqrt(base);
  // A power such as 10^23 or 100^11.5 lies halfway between two floats, and only exact
  // arithmetic rounds it to the even one.
  if (
    Math.abs(exponent) <= MAX_WHOLE_EXPONENT && Number.isInteger(exponent * 32)
  ) {
    if (Number.isInteger(exponent)) return wholePower(base, exponent);
    const root = Math.sqrt(base);
    const isSquare = root * root === base && productError(root, root) === 0;
    if (isSquare && base > LEAST_TESTED_SQUARE) {
      return positivePower(root, 2 * exponent);
    }
  }
  const log = wideLog(base);
  const estimate = log.hi * exponent;
  if (Math.abs(estimate) > EXP_LIMIT) return estimate > 0 ? Infinity : 0;
  return roundedExp(wideProduct(log, wide(exponent)));
}

export function mathPow(base: number, exponent: number): number {
  if (base === 1 || exponent === 0) return 1;
  if (Number.isNaN(base) || Number.isNaN(exponent)) return NaN;
  if (base > 0 || Object.is(base, 0)) return positivePower(base, exponent);
  const isWhole = Math.floor(exponent) === exponent;
  if (!isWhole && base !== 0 && base !== -Infinity) return NaN;
  const isOdd = isWhole && Math.floor(exponent / 2) !== exponent / 2;
  const size = positivePower(-base, exponent);
  return isOdd ? -size : size;
}
