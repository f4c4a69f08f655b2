import { binaryExponent, nearestWhole, timesPowerOfTwo } from "./math-scale.ts";
import { arcSeries } from "./math-series.ts";
import {
  exactProduct,
  productError,
  sumError,
  type Wide,
  wide,
  wideDifference,
  wideRoot,
  wideSum,
} from "./math-wide.ts";

const HALF_PI: Wide = { hi: 1.5707963267948966, lo: 6.123233995736766e-17 };
const PI: Wide = { hi: Math.PI, lo: 1.2246467991473532e-16 };

/** Below this size, asin(x) and atan(x) round to x. */
const LINEAR_LIMIT = 7e-9;
/** Beyond this size, atan(x) rounds to a right angle. */
const FLAT_LIMIT = 1e17;
/** Below this, a slope is its own angle to every bit that is kept. */
const LEAST_SLOPE = 1e-30;

let arcTable: Wide[] | undefined;

/** atan(n / 128) up to 1, by atan(a) - atan(b) = atan((a - b) / (1 + a b)). */
function makeArcTable(): Wide[] {
  const table = [];
  let entry = wide(0);
  for (let n = 0; n <= 128; n++) {
    table.push(entry);
    entry = wideSum(
      entry,
      arcSeries(wide(128), wide(128 * 128 + n * (n + 1)), -1),
    );
  }
  return table;
}

/** For 0 <= y <= x. It turns the point back by the nearest angle in the table. */
function octantAngle(y: Wide, x: Wide): Wide {
  const n = nearestWhole(y.hi / x.hi * 128);
  const slope = n / 128;
  const turnedY = {
    hi: y.hi - x.hi * slope,
    lo: y.lo - x.lo * slope - productError(x.hi, slope),
  };
  const gain = y.hi * slope;
  const errors = sumError(x.hi, gain) + productError(y.hi, slope);
  const turnedX = { hi: x.hi + gain, lo: x.lo + y.lo * slope + errors };
  arcTable ??= makeArcTable();
  return wideSum(arcTable[n] as Wide, arcSeries(turnedY, turnedX, -1));
}

/** The angle of (x, y), or of (-x, y) if `isLeft`. Neither is negative or near overflow. */
function upperAngle(y: Wide, x: Wide, isLeft: boolean): number {
  const angle = y.hi > x.hi
    ? wideDifference(HALF_PI, octantAngle(x, y))
    : octantAngle(y, x);
  return isLeft ? wideDifference(PI, angle).hi : angle.hi;
}

/** The other leg of a right triangle whose hypotenuse is 1. */
function otherLeg(x: number): Wide {
  return wideRoot(wideDifference(wide(1), exactProduct(x, x)));
}

export function mathAsin(x: number): number {
  if (Number.isNaN(x) || Math.abs(x) > 1) return NaN;
  if (Math.abs(x) < LINEAR_LIMIT) return x;
  const angle = upperAngle(wide(Math.abs(x)), otherLeg(x), false);
  return x < 0 ? -angle : angle;
}

export function mathAcos(x: number): number {
  if (Number.isNaN(x) || Math.abs(x) > 1) return NaN;
  return upperAngle(otherLeg(x), wide(Math.abs(x)), x < 0);
}

export function mathAtan(x: number): number {
  const size = Math.abs(x);
  if (Number.isNaN(x) || size < LINEAR_LIMIT) return x;
  const angle = size > FLAT_LIMIT
    ? HALF_PI.hi
    : upperAngle(wide(size), wide(1), false);
  return x < 0 ? -angle : angle;
}

function angleOfSizes(y: number, x: number, isLeft: boolean): number {
  if (y === 0) return isLeft ? PI.hi : 0;
  if (y === x) return upperAngle(wide(1), wide(1), isLeft);
  const slope = y / x;
  if (slope < LEAST_SLOPE) return isLeft ? PI.hi : slope;
  if (slope === Infinity) return HALF_PI.hi;
  const scale = -binaryExponent(Math.max(y, x));
  return upperAngle(
    wide(timesPowerOfTwo(y, scale)),
    wide(timesPowerOfTwo(x, scale)),
    isLeft,
  );
}

function hasMinusSign(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

export function mathAtan2(y: number, x: number): number {
  if (Number.isNaN(y) || Number.isNaN(x)) return NaN;
  const angle = angleOfSizes(Math.abs(y), Math.abs(x), hasMinusSign(x));
  return hasMinusSign(y) ? -angle : angle;
}
