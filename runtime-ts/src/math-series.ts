import {
  polynomial,
  type Wide,
  wide,
  wideProduct,
  wideSum,
} from "./math-wide.ts";

const THIRD: Wide = { hi: 0.3333333333333333, lo: 1.850371707708594e-17 };

/**
 * `x * (1 + z/3 + z^2/5 + ...)`, for `x` up to 1/128. That is atanh(x) where `z` is the square
 * of `x`, and atan(x) where it is the negative of that.
 */
export function arcSeries(x: Wide, z: Wide): Wide {
  const last = 1 / 9 + z.hi / 11;
  const tail = z.hi * polynomial(z.hi, 1 / 5, 1 / 7, last);
  const factor = wideSum(THIRD, wide(tail));
  return wideSum(x, wideProduct(wideProduct(x, z), factor));
}
