import { nearestWhole, roundScaled } from "./math-scale.ts";
import {
  orderedSum,
  polynomial,
  productError,
  sumError,
  type Wide,
  wide,
  wideProduct,
} from "./math-wide.ts";

// A step is ln(2) / 256. Its first two parts have 33 bits, so that their multiples are exact.
const STEP_HIGH = 0.0027076061742263846;
const STEP_MIDDLE = -1.6409824503478524e-13;
const STEP_LOW = 8.18036886433622e-24;
const STEPS_PER_UNIT = 369.3299304675746;
const EXP_OF_STEP: Wide = {
  hi: 1.0027112750502025,
  lo: -3.636615928692264e-17,
};

/** Beyond this size, an exponential is zero or infinite. */
export const EXP_LIMIT = 746;

let expTable: Wide[] | undefined;

function makeExpTable(): Wide[] {
  const table = [];
  let entry = wide(1);
  for (let index = 0; index < 256; index++) {
    table.push(entry);
    entry = wideProduct(entry, EXP_OF_STEP);
  }
  return table;
}

/** The nearest number of steps. Shifted right by 8, it is the power of two in exp(x). */
export function expSteps(x: number): number {
  return nearestWhole(x * STEPS_PER_UNIT) | 0;
}

/** exp(x) without its power of two. */
export function expFactor(x: Wide, steps: number): Wide {
  const high = x.hi - steps * STEP_HIGH;
  const middle = -steps * STEP_MIDDLE;
  const r = high + middle;
  const low = sumError(high, middle) + (x.lo - steps * STEP_LOW);

  const square = r * r;
  const last = polynomial(r, 1 / 120, 1 / 720, 1 / 5040);
  const cubic = square * r * polynomial(r, 1 / 6, 1 / 24, last);
  const growth = r + square / 2;
  const errors = sumError(r, square / 2) + productError(r, r) / 2;
  const tail = cubic + (errors + low * (1 + growth + cubic));
  const ofRest = orderedSum(1 + growth, sumError(1, growth) + tail);

  expTable ??= makeExpTable();
  return wideProduct(expTable[steps & 255] as Wide, ofRest);
}

export function roundedExp(x: Wide): number {
  const steps = expSteps(x.hi);
  return roundScaled(expFactor(x, steps), steps >> 8);
}

export function mathExp(x: number): number {
  if (Number.isNaN(x)) return x;
  if (Math.abs(x) > EXP_LIMIT) return x > 0 ? Infinity : 0;
  return roundedExp(wide(x));
}
