import { ValueMap } from "./value-map.ts";

/** The items with equal keys, by key. Keys are in order of first appearance. */
export function indexBy<T, K>(
  list: readonly T[],
  keyOf: (item: T) => K,
): Map<K, T[]> {
  const index = new ValueMap<K, T[]>();
  for (const item of list) {
    const key = keyOf(item);
    const group = index.get(key);
    if (group === undefined) index.set(key, [item]);
    else group.push(item);
  }
  return index;
}

export function groupBy<T>(
  list: readonly T[],
  keyOf: (item: T) => unknown,
): T[][] {
  return [...indexBy(list, keyOf).values()];
}
