const MAX_MULTIPLIED_EXPONENT = 1024;

/** Libraries round `pow` differently, so the common exponents use arithmetic that every target shares. */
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
  // C gives 1 where JavaScript gives NaN.
  if (base === 1 || (base === -1 && size === Infinity)) return 1;
  return Math.pow(base, exponent);
}

/** Halves go away from zero. */
export function roundFloat(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}
