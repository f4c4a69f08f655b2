import { fault } from "./fault.ts";

/**
 * Gives a list, map, set, record or Dynamic the contents of another, in place, so that a caller
 * who holds `target` sees them. The parts are shared with `source`, not copied.
 */
export function overwrite<T extends object | null>(
  target: T,
  source: NoInfer<Readonly<T>>,
): void;
export function overwrite<K, V>(
  target: Map<K, V>,
  source: ReadonlyMap<K, V>,
): void;
export function overwrite<K>(target: Set<K>, source: ReadonlySet<K>): void;
export function overwrite(target: object | null, source: object | null): void {
  if (target === source) return;
  if (target === null || source === null) {
    fault("nil cannot be written through a parameter");
  }
  if (Array.isArray(target)) {
    const items = source as readonly unknown[];
    for (let i = 0; i < items.length; i++) target[i] = items[i];
    target.length = items.length;
  } else if (target instanceof Map) {
    target.clear();
    for (const [key, value] of source as typeof target) target.set(key, value);
  } else if (target instanceof Set) {
    target.clear();
    for (const member of source as typeof target) target.add(member);
  } else {
    // Another variant has other fields, which must end up in their declared order.
    const keys = Object.keys(target);
    if (keys.join() !== Object.keys(source).join()) {
      for (const key of keys) Reflect.deleteProperty(target, key);
    }
    Object.assign(target, source);
  }
}
