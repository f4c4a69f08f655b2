import { steppedAngle } from "./math-angle.ts";
import {
  orderedSum,
  polynomial,
  productError,
  sumError,
  type Wide,
  wide,
  wideDifference,
  wideProduct,
  wideQuotient,
  wideScaled,
  wideSum,
} from "./math-wide.ts";

const QUARTER_TURN = 256;
const SINE_OF_STEP: Wide = {
  hi: 0.006135884649154475,
  lo: 9.054525748247493e-20,
};
const COSINE_OF_STEP: Wide = {
  hi: 0.9999811752826011,
  lo: 3.3568103522895585e-17,
};

/** Below this size, sin(x) and tan(x) round to x. */
const LINEAR_LIMIT = 7e-9;

let sineTable: Wide[] | undefined;

/** The sine of every step of a turn. Mirroring keeps its zeros and ones exact. */
function makeSineTable(): Wide[] {
  const rising = [];
  const falling = [];
  let sine = wide(0);
  let cosine = wide(1);
  for (let step = 0; step <= QUARTER_TURN / 2; step++) {
    rising.push(sine);
    falling.push(cosine);
    const next = wideSum(
      wideProduct(sine, COSINE_OF_STEP),
      wideProduct(cosine, SINE_OF_STEP),
    );
    cosine = wideDifference(
      wideProduct(cosine, COSINE_OF_STEP),
      wideProduct(sine, SINE_OF_STEP),
    );
    sine = next;
  }
  const quarter = rising.concat(falling.slice(0, -1).reverse());
  const half = quarter.concat(quarter.slice(1, -1).reverse());
  return half.concat(half.map((entry) => wideScaled(entry, -1)));
}

/** sin(a + r) = sin(a) + cos(a) sin(r) - sin(a) (1 - cos(r)) */
function sineAt(steps: number, rest: Wide): Wide {
  sineTable ??= makeSineTable();
  const sine = sineTable[steps & 1023] as Wide;
  const cosine = sineTable[(steps + QUARTER_TURN) & 1023] as Wide;

  const r = rest.hi;
  const z = r * r;
  const half = z / 2;
  const cubic = r * z * polynomial(-z, 1 / 6, 1 / 120, 1 / 5040);
  const quartic = z * z * polynomial(-z, 1 / 24, 1 / 720, 1 / 40320);
  const sineTail = rest.lo * (1 - half) - cubic;
  const dropTail = productError(r, r) / 2 + r * rest.lo - quartic;

  const rise = cosine.hi * r;
  const riseLow = productError(cosine.hi, r) + cosine.lo * (r + sineTail) +
    cosine.hi * sineTail;
  const drop = sine.hi * half;
  const dropLow = productError(sine.hi, half) + sine.lo * half +
    sine.hi * dropTail;
  const change = rise - drop;
  const errors = sumError(sine.hi, change) + sumError(rise, -drop);
  return orderedSum(sine.hi + change, errors + sine.lo - dropLow + riseLow);
}

export function mathSin(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  if (Math.abs(x) < LINEAR_LIMIT) return x;
  const { steps, rest } = steppedAngle(Math.abs(x));
  const result = sineAt(steps, rest).hi;
  return x < 0 ? -result : result;
}

export function mathCos(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  const { steps, rest } = steppedAngle(Math.abs(x));
  return sineAt(steps + QUARTER_TURN, rest).hi;
}

export function mathTan(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  if (Math.abs(x) < LINEAR_LIMIT) return x;
  const { steps, rest } = steppedAngle(Math.abs(x));
  const result =
    wideQuotient(sineAt(steps, rest), sineAt(steps + QUARTER_TURN, rest)).hi;
  return x < 0 ? -result : result;
}
