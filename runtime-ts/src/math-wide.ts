// Engines and C libraries round `sin`, `exp` and their kin differently. The math modules use only
// operations that IEEE 754 defines exactly, in the same order as the Swift runtime's Math files.
// To reorder a sum on one side is to change a last digit on that side.

/** The unrounded sum `hi + lo`, of about 106 bits. `hi` is the float nearest to it. */
export interface Wide {
  readonly hi: number;
  readonly lo: number;
}

/** 2^27 + 1, which cuts a float into halves whose products are exact. */
const SPLITTER = 134217729;

export function wide(value: number): Wide {
  return { hi: value, lo: 0 };
}

/** Exact as long as `small` is not the larger one. */
export function orderedSum(large: number, small: number): Wide {
  const hi = large + small;
  return { hi, lo: small - (hi - large) };
}

/** What rounding takes from `a + b`. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const share = sum - a;
  return (a - (sum - share)) + (b - share);
}

/** What rounding takes from `a * b`, far from overflow and underflow. */
export function productError(a: number, b: number): number {
  const aSpread = a * SPLITTER;
  const aTop = aSpread - (aSpread - a);
  const aRest = a - aTop;
  const bSpread = b * SPLITTER;
  const bTop = bSpread - (bSpread - b);
  const bRest = b - bTop;
  return aTop * bTop - a * b + aTop * bRest + aRest * bTop + aRest * bRest;
}

export function exactSum(a: number, b: number): Wide {
  return { hi: a + b, lo: sumError(a, b) };
}

export function exactProduct(a: number, b: number): Wide {
  return { hi: a * b, lo: productError(a, b) };
}

/** Exact, as `factor` must be a power of two or its negative. */
export function wideScaled(a: Wide, factor: number): Wide {
  return { hi: a.hi * factor, lo: a.lo * factor };
}

export function wideSum(a: Wide, b: Wide): Wide {
  return orderedSum(a.hi + b.hi, sumError(a.hi, b.hi) + (a.lo + b.lo));
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return orderedSum(a.hi - b.hi, sumError(a.hi, -b.hi) + (a.lo - b.lo));
}

export function wideProduct(a: Wide, b: Wide): Wide {
  const cross = a.hi * b.lo + a.lo * b.hi;
  return orderedSum(a.hi * b.hi, productError(a.hi, b.hi) + cross);
}

export function wideQuotient(a: Wide, b: Wide): Wide {
  const first = a.hi / b.hi;
  const rest = a.hi - first * b.hi - productError(first, b.hi);
  return orderedSum(first, (rest + (a.lo - first * b.lo)) / b.hi);
}

export function wideRoot(a: Wide): Wide {
  if (a.hi === 0) return a;
  const first = Math.sqrt(a.hi);
  const rest = a.hi - first * first - productError(first, first);
  return orderedSum(first, (rest + a.lo) / (2 * first));
}

export function polynomial(x: number, a: number, b: number, c: number): number {
  return a + x * (b + x * c);
}
