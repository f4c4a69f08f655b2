import {
  nearestExponent,
  nearestWhole,
  timesPowerOfTwo,
} from "./math-scale.ts";
import { arcSeries } from "./math-series.ts";
import {
  exactSum,
  orderedSum,
  sumError,
  type Wide,
  wide,
  wideDifference,
  wideProduct,
  wideScaled,
  wideSum,
} from "./math-wide.ts";

// The first part has 42 bits, so that its multiples are exact.
const LN_2_HIGH = 0.6931471805598903;
const LN_2_LOW = 5.497923018708371e-14;
const LOG2_E: Wide = { hi: Math.LOG2E, lo: 2.0355273740931033e-17 };
const LOG10_E: Wide = { hi: Math.LOG10E, lo: 1.098319650216765e-17 };

// The table has ln(n / 128) from the root of 1/2 to the root of 2.
const FIRST_NUMERATOR = 91;
const LAST_NUMERATOR = 181;

let logTable: Wide[] | undefined;

function makeLogTable(): Wide[] {
  const table = [];
  let entry = wide(0);
  for (let n = FIRST_NUMERATOR; n <= LAST_NUMERATOR; n++) {
    table.push(entry);
    entry = wideSum(entry, logOfRatio(n + 1, n));
  }
  const atOne = table[128 - FIRST_NUMERATOR] as Wide;
  return table.map((log) => wideDifference(log, atOne));
}

/** ln(a / b) = 2 atanh((a - b) / (a + b)), for numbers close to each other. */
function logOfRatio(a: number, b: number): Wide {
  return wideScaled(arcSeries(wide(a - b), exactSum(a, b), 1), 2);
}

/** For a positive, finite number. */
export function wideLog(x: number): Wide {
  const exponent = nearestExponent(x);
  const numerator = timesPowerOfTwo(x, 7 - exponent);
  const n = nearestWhole(numerator);
  logTable ??= makeLogTable();
  const entry = logTable[n - FIRST_NUMERATOR] as Wide;
  const rest = logOfRatio(numerator, n);
  const whole = exponent * LN_2_HIGH;
  const known = whole + entry.hi;
  const errors = sumError(whole, entry.hi) + sumError(known, rest.hi);
  const low = entry.lo + rest.lo + exponent * LN_2_LOW;
  return orderedSum(known + rest.hi, errors + low);
}

function logAtEdge(x: number): number {
  if (x === 0) return -Infinity;
  return x < 0 ? NaN : x;
}

export function mathLog(x: number): number {
  return x > 0 && x < Infinity ? wideLog(x).hi : logAtEdge(x);
}

export function mathLog2(x: number): number {
  return x > 0 && x < Infinity
    ? wideProduct(wideLog(x), LOG2_E).hi
    : logAtEdge(x);
}

export function mathLog10(x: number): number {
  return x > 0 && x < Infinity
    ? wideProduct(wideLog(x), LOG10_E).hi
    : logAtEdge(x);
}
