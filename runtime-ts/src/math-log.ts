import {
  nearestExponent,
  nearestWhole,
  timesPowerOfTwo,
} from "./math-scale.ts";
import { arcSeries } from "./math-series.ts";
import {
  exactSum,
  type Wide,
  wide,
  wideDifference,
  wideProduct,
  wideQuotient,
  wideScaled,
  wideSum,
} from "./math-wide.ts";

const LN_2: Wide = { hi: Math.LN2, lo: 2.3190468138462996e-17 };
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
  const x = wideQuotient(wide(a - b), exactSum(a, b));
  return wideScaled(arcSeries(x, wideProduct(x, x)), 2);
}

/** For a positive, finite number. */
export function wideLog(x: number): Wide {
  const exponent = nearestExponent(x);
  const numerator = timesPowerOfTwo(x, 7 - exponent);
  const n = nearestWhole(numerator);
  logTable ??= makeLogTable();
  const known = wideSum(
    wideProduct(LN_2, wide(exponent)),
    logTable[n - FIRST_NUMERATOR] as Wide,
  );
  return wideSum(known, logOfRatio(numerator, n));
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
