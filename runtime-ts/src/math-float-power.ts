import { mathPow } from "./math-pow.ts";

const MAX_MULTIPLIED_EXPONENT = 1024;

/** The operator `**`. It multiplies for the common exponents, which is faster than `mathPow`. */
export function powerFloat(base: number, exponent: number): number {
  const size = Math.abs(exponent);
  if (Number.isInteger(exponent) && size <= MAX_MULTIPLIED_EXPONENT) {
    let result = 1;
    let square = base;
    for (let bits = size; bits > 0; bits >>= 1) {
      if (bits & 1) result *= square;
      square *= square;
    }
    return exponent < 0 ? 1 / result : result;
  }
  if (exponent === 0.5) return Math.sqrt(base);
  return mathPow(base, exponent);
}
