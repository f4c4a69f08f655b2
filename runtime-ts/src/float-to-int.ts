import { fault } from "./fault.ts";
import { formatFloat } from "./float-text.ts";
import type { Int } from "./int.ts";

/** Truncates toward zero. */
export function floatToInt(value: number): Int {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value);
  if (value >= -(2 ** 63) && value < 2 ** 63) return BigInt(value);
  return fault(`${formatFloat(value)} does not fit in an int`);
}
