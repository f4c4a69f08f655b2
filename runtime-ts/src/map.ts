import type { Order } from "./compare.ts";
import { fault } from "./fault.ts";
import { quoted } from "./quote.ts";

export function lookup<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  const value = map.get(key);
  return value !== undefined ? value : missingKey(key);
}

/** The keys of a Map, or the members of a Set. */
export function sortedKeys<K>(
  collection: { keys(): Iterable<K> },
  order: Order<NoInfer<K>>,
): K[] {
  return Array.from(collection.keys()).sort(order);
}

/** In the order of their keys. */
export function sortedValues<K, V>(
  map: ReadonlyMap<K, V>,
  order: Order<NoInfer<K>>,
): V[] {
  return sortedKeys(map, order).map((key) => map.get(key) as V);
}

function missingKey(key: unknown): never {
  return fault(`the key ${sketch(key)} is not in the map`);
}

/** Enough to recognise a key by, with no need for its type. */
function sketch(value: unknown): string {
  if (value === null) return "nil";
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${value.map(sketch).join(", ")}]`;
  if (value instanceof Set) return `{${Array.from(value, sketch).join(", ")}}`;
  const isDynamic = Object.getPrototypeOf(value) !== Object.prototype &&
    "value" in value;
  if (isDynamic) return sketch(value.value);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const parts = entries.map(([key, item]) => `${sketch(key)}: ${sketch(item)}`);
  return `{${parts.join(", ")}}`;
}
