import { Tagged } from "./dynamic.ts";

/** A deep copy. Functions, and instances of classes other than the runtime's own, are shared. */
export function clone<T>(value: readonly T[]): T[];
export function clone<K, V>(value: ReadonlyMap<K, V>): Map<K, V>;
export function clone<K>(value: ReadonlySet<K>): Set<K>;
export function clone<T>(value: T): T;
export function clone(value: unknown): unknown {
  if (typeof value !== "object") return value;
  // Copies that still share their parts wait here, as a value may be deeper than the call stack.
  const shallow: object[] = [];
  const copy = copyTop(value, shallow);
  while (shallow.length > 0) copyParts(shallow.pop() as object, shallow);
  return copy;
}

function copyTop(value: object | null, shallow: object[]): object | null {
  if (value === null) return null;
  let copy: object;
  if (Array.isArray(value)) {
    copy = value.slice();
  } else if (Object.getPrototypeOf(value) === Object.prototype) {
    copy = { ...value };
  } else if (value instanceof Tagged) {
    copy = new Tagged(value.kind, value.value);
  } else if (value instanceof Map) {
    const map = new (value.constructor as MapConstructor)<unknown, unknown>();
    for (const [key, item] of value) map.set(clone(key), item);
    copy = map;
  } else if (value instanceof Set) {
    return new (value.constructor as SetConstructor)(Array.from(value, clone));
  } else {
    return value;
  }
  shallow.push(copy);
  return copy;
}

function copyParts(copy: object, shallow: object[]): void {
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) {
      const item: unknown = copy[i];
      if (typeof item === "object") copy[i] = copyTop(item, shallow);
    }
  } else if (copy instanceof Map) {
    for (const [key, item] of copy) {
      if (typeof item === "object") copy.set(key, copyTop(item, shallow));
    }
  } else {
    const record = copy as Record<string, unknown>;
    for (const key in record) {
      const field = record[key];
      if (typeof field === "object") record[key] = copyTop(field, shallow);
    }
  }
}
