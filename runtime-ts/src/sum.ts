import { add, type Int } from "./int.ts";

export function sumInts(list: readonly Int[]): Int {
  return list.reduce(add, 0);
}

export function sumFloats(list: readonly number[]): number {
  let sum = 0;
  for (const item of list) sum += item;
  return sum;
}

/** Of an empty list, 0. */
export function average(list: readonly number[]): number {
  return list.length === 0 ? 0 : sumFloats(list) / list.length;
}
