// V8 learns the kinds of array and of index that each function meets, and is fastest when there is
// one. So the accessors are several, with the same bodies, each small enough to be inlined anywhere.
import { fault } from "./fault.ts";
import type { Int } from "./int.ts";

/** A negative index counts from the end. */
export function at<T>(list: readonly T[], index: Int): T {
  return list[index as number] ?? fromEnd(list, index);
}

export function intAt(list: readonly number[], index: Int): number;
export function intAt(list: readonly Int[], index: Int): Int;
export function intAt(list: readonly Int[], index: Int): Int {
  return list[index as number] ?? fromEnd(list, index);
}

export function floatAt(list: readonly number[], index: Int): number {
  return list[index as number] ?? fromEnd(list, index);
}

/** As `at`, for an index that is likely to be negative. */
export function fromEnd<T>(list: readonly T[], index: Int): T {
  return list[positionIn(list, index)] as T;
}

export function setAt<T>(list: T[], index: Int, value: NoInfer<T>): void {
  if (list[index as number] === undefined) setFromEnd(list, index, value);
  else list[index as number] = value;
}

export function setIntAt<T extends Int>(
  list: T[],
  index: Int,
  value: NoInfer<T>,
): void {
  if (list[index as number] === undefined) setFromEnd(list, index, value);
  else list[index as number] = value;
}

export function setFloatAt(list: number[], index: Int, value: number): void {
  if (list[index as number] === undefined) setFromEnd(list, index, value);
  else list[index as number] = value;
}

export function setFromEnd<T>(list: T[], index: Int, value: NoInfer<T>): void {
  list[positionIn(list, index)] = value;
}

/** The fault for an element that is not there. Further indexes go into lists of lists. */
export function outOfRange(list: readonly unknown[], ...path: number[]): never {
  return path.reduce(fromEnd as () => [], list) as never;
}

export function atOrNull<T>(list: readonly T[], index: Int): T | null {
  return list.at(Number(index)) ?? null;
}

export function firstOf<T>(list: readonly T[]): T {
  if (list.length === 0) fault("an empty list has no first element");
  return list[0] as T;
}

export function popLast<T>(list: T[]): T {
  if (list.length === 0) fault("cannot pop from an empty list");
  return list.pop() as T;
}

export function pushAll<T>(list: T[], items: readonly NoInfer<T>[]): void {
  // The count is fixed first because `items` may be `list`.
  const count = items.length;
  for (let i = 0; i < count; i++) list.push(items[i] as T);
}

/** Negative bounds count from the end, and then both are clamped. */
export function listSlice<T>(
  list: readonly T[],
  start: Int,
  end: Int = list.length,
): T[] {
  return list.slice(Number(start), Number(end));
}

function positionIn({ length }: readonly unknown[], index: Int): number {
  if (index < -length || index >= length) {
    fault(`index ${index} is out of range for a list of ${length}`);
  }
  return index < 0 ? Number(index) + length : Number(index);
}
