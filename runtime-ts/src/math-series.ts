import {
  orderedSum,
  polynomial,
  productError,
  sumError,
  type Wide,
} from "./math-wide.ts";

/**
 * The sum of `t * (1 + z/3 + z^2/5 + ...)`, where `t` is `y / x`, at most 1/128 in size, and `z`
 * is `sign * t^2`. That is atanh(t) for a `sign` of 1, and atan(t) for -1.
 */
export function arcSeries(y: Wide, x: Wide, sign: number): Wide {
  const t = y.hi / x.hi;
  const excess = y.hi - t * x.hi - productError(t, x.hi);
  const tLow = (excess + (y.lo - t * x.lo)) / x.hi;

  // A large exponent magnifies the error of a logarithm, so the second term is wide too.
  const z = sign * t * t;
  const cube = t * z;
  const cubeLow = productError(t, z) + sign * t * productError(t, t);
  const third = cube / 3;
  const thirdLow = (cube - 2 * third - third + cubeLow) / 3;

  const last = 1 / 9 + z / 11;
  const tail = cube * z * polynomial(z, 1 / 5, 1 / 7, last);
  const low = sumError(t, third) + thirdLow + tLow * polynomial(z, 1, 1, 1);
  return orderedSum(t + third, low + tail);
}
