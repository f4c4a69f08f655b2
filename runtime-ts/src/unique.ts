// Lists treated as sets. All but a difference keep only the first of equal elements.

import { ValueSet } from "./value-map.ts";

export function unique<T>(list: readonly T[]): T[] {
  const seen = new ValueSet<T>();
  return list.filter((item) => seen.size < seen.add(item).size);
}

export function listUnion<T>(a: readonly T[], b: readonly T[]): T[] {
  return unique(a.concat(b));
}

export function listIntersection<T>(a: readonly T[], b: readonly T[]): T[] {
  const wanted = new ValueSet(b);
  return unique(a.filter((item) => wanted.has(item)));
}

export function listDifference<T>(a: readonly T[], b: readonly T[]): T[] {
  const unwanted = new ValueSet(b);
  return a.filter((item) => !unwanted.has(item));
}
