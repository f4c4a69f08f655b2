import { EXP_LIMIT, expFactor, expSteps } from "./math-exp.ts";
import { powerOfTwo, timesPowerOfTwo } from "./math-scale.ts";
import {
  wide,
  wideDifference,
  wideQuotient,
  wideScaled,
  wideSum,
} from "./math-wide.ts";

/** Below this size, sinh(x) and tanh(x) round to x. */
const LINEAR_LIMIT = 7e-9;
/** Beyond this size, tanh(x) rounds to 1 or -1. */
const FLAT_LIMIT = 20;

/** (exp(size) + sign * exp(-size)) / 2, which is finite for a little longer than exp(size). */
function meanOfExps(size: number, sign: number): number {
  if (size > EXP_LIMIT) return Infinity;
  const steps = expSteps(size);
  const exponent = steps >> 8;
  const rising = expFactor(wide(size), steps);
  if (exponent > 60) return timesPowerOfTwo(rising.hi, exponent - 1);
  const falling = wideQuotient(wide(sign * powerOfTwo(-2 * exponent)), rising);
  return wideSum(rising, falling).hi * powerOfTwo(exponent - 1);
}

export function mathSinh(x: number): number {
  if (Number.isNaN(x) || Math.abs(x) < LINEAR_LIMIT) return x;
  return x < 0 ? -meanOfExps(-x, -1) : meanOfExps(x, -1);
}

export function mathCosh(x: number): number {
  return Number.isNaN(x) ? x : meanOfExps(Math.abs(x), 1);
}

export function mathTanh(x: number): number {
  const size = Math.abs(x);
  if (Number.isNaN(x) || size < LINEAR_LIMIT) return x;
  if (size > FLAT_LIMIT) return x < 0 ? -1 : 1;
  const steps = expSteps(2 * size);
  const exp = wideScaled(
    expFactor(wide(2 * size), steps),
    powerOfTwo(steps >> 8),
  );
  const result =
    wideQuotient(wideDifference(exp, wide(1)), wideSum(exp, wide(1))).hi;
  return x < 0 ? -result : result;
}
