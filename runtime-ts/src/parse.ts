import { fault } from "./fault.ts";
import type { Int } from "./int.ts";
import { quoted } from "./quote.ts";

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function textToIntOrNull(text: string): Int | null {
  if (!INTEGER.test(text)) return null;
  const rounded = Number(text);
  if (Number.isSafeInteger(rounded)) return rounded;
  const exact = BigInt(text);
  return BigInt.asIntN(64, exact) === exact ? exact : null;
}

export function textToFloatOrNull(text: string): number | null {
  return FLOAT.test(text) ? Number(text) : null;
}

export function textToInt(text: string): Int {
  return textToIntOrNull(text) ?? fault(`${quoted(text)} is not an int`);
}

export function textToFloat(text: string): number {
  return textToFloatOrNull(text) ?? fault(`${quoted(text)} is not a float`);
}

export function textToBigint(text: string): bigint {
  if (!INTEGER.test(text)) fault(`${quoted(text)} is not a bigint`);
  return BigInt(text);
}
