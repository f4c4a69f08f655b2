import type { Order } from "./compare.ts";
import { fault } from "./fault.ts";

/** Stable, and calls `keyOf` once for each element, in order. */
export function sortBy<T, K>(
  list: readonly T[],
  keyOf: (item: T) => K,
  order: Order<NoInfer<K>>,
): T[] {
  return list
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => order(a.key, b.key))
    .map(({ item }) => item);
}

/** Elements with equal keys keep their order here too. */
export function sortByDescending<T, K>(
  list: readonly T[],
  keyOf: (item: T) => K,
  order: Order<NoInfer<K>>,
): T[] {
  return sortBy(list, keyOf, (a, b) => order(b, a));
}

/** The first of the least elements. */
export function minimum<T>(list: readonly T[], order: Order<NoInfer<T>>): T {
  if (list.length === 0) fault("an empty list has no minimum");
  return list.reduce((least, item) => lesser(least, item, order));
}

/** The first of the greatest elements. */
export function maximum<T>(list: readonly T[], order: Order<NoInfer<T>>): T {
  if (list.length === 0) fault("an empty list has no maximum");
  return list.reduce((most, item) => greater(most, item, order));
}

/** The first if they are equal, as with `minimum`. */
export function lesser<T>(a: T, b: T, order: Order<NoInfer<T>>): T {
  return order(b, a) < 0 ? b : a;
}

export function greater<T>(a: T, b: T, order: Order<NoInfer<T>>): T {
  return order(b, a) > 0 ? b : a;
}
