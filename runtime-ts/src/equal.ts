import {
  compareMixedNumbers,
  type Dynamic,
  isDynamicNumber,
  Tagged,
} from "./dynamic.ts";

/**
 * Structural equality of two values of one type. Functions, and instances of classes other than
 * the runtime's own, compare by identity.
 */
export function equal(a: unknown, b: unknown): boolean {
  return matches(a, b, false);
}

/** As `equal`, except that NaN matches itself, so that a key can always be found again. */
export function equalAsKeys(a: unknown, b: unknown): boolean {
  return a === b || matches(a, b, true);
}

export function listContains(
  list: readonly unknown[],
  value: unknown,
): boolean {
  // `includes` would find NaN.
  return isObject(value)
    ? list.some((item) => equal(item, value))
    : list.indexOf(value) >= 0;
}

function matches(a: unknown, b: unknown, nanMatches: boolean): boolean {
  // Pairs of objects wait here, as a value may be deeper than the call stack.
  const pending: object[] = [];
  if (!isObject(a) || !isObject(b)) return mayMatch(a, b, nanMatches, pending);
  while (partsMayMatch(a as object, b as object, nanMatches, pending)) {
    b = pending.pop();
    a = pending.pop();
    if (!a) return true;
  }
  return false;
}

function mayMatch(
  a: unknown,
  b: unknown,
  nanMatches: boolean,
  pending: object[],
): boolean {
  if (isObject(a) && isObject(b)) {
    pending.push(a, b);
    return true;
  }
  return a === b || (nanMatches && Object.is(a, b));
}

function partsMayMatch(
  a: object,
  b: object,
  nanMatches: boolean,
  pending: object[],
): boolean {
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length &&
      a.every((item, i) => mayMatch(item, b[i], nanMatches, pending));
  }
  if (Object.getPrototypeOf(a) === Object.prototype) {
    if (Object.getPrototypeOf(b) !== Object.prototype) return false;
    const left = a as Record<string, unknown>;
    const right = b as Record<string, unknown>;
    for (const key in left) {
      if (!mayMatch(left[key], right[key], nanMatches, pending)) return false;
    }
    return true;
  }
  if (a instanceof Tagged && b instanceof Tagged) {
    const left = a as Dynamic;
    const right = b as Dynamic;
    if (isDynamicNumber(left) && isDynamicNumber(right)) {
      return (nanMatches || !Number.isNaN(left.value)) &&
        compareMixedNumbers(left.value, right.value) === 0;
    }
    return a.kind === b.kind && mayMatch(a.value, b.value, nanMatches, pending);
  }
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size &&
      Array.from(a).every(([key, value]) =>
        mayMatch(value, b.get(key), nanMatches, pending)
      );
  }
  if (a instanceof Set && b instanceof Set) {
    return a.size === b.size && Array.from(a).every((member) => b.has(member));
  }
  return a === b;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
