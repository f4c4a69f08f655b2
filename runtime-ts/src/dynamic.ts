import { compareNumbers, compareRationals } from "./compare.ts";
import type { Int } from "./int.ts";
import type { Rational } from "./rational.ts";

/** A class, so that no record of a program can be mistaken for one. */
export class Tagged<Kind extends string, Value> {
  readonly kind: Kind;
  readonly value: Value;

  constructor(kind: Kind, value: Value) {
    this.kind = kind;
    this.value = value;
  }
}

/** A value of Mochi's dynamic type. Its sets are ValueSets, and its maps ValueMaps. */
export type Dynamic =
  | null
  | Tagged<"bool", boolean>
  | DynamicNumber
  | Tagged<"string", string>
  | Tagged<"list", Dynamic[]>
  | Tagged<"set", Set<Dynamic>>
  | Tagged<"map", Map<Dynamic, Dynamic>>
  | Tagged<"record", DynamicRecord>;

export type DynamicNumber =
  | Tagged<"int", Int>
  | Tagged<"float", number>
  | Tagged<"bigint", bigint>
  | Tagged<"bigrat", Rational>;

export interface DynamicRecord {
  /** Null for a structural record. */
  readonly name: string | null;
  /** A variant's place in its union, and otherwise null. */
  readonly position: number | null;
  /** Under their Mochi names, in declared order. */
  readonly fields: Map<string, Dynamic>;
}

export function isTruthy(value: Dynamic): boolean {
  return value !== null && value.value !== false;
}

export function typeName(value: Dynamic): string {
  if (value === null) return "nil";
  return value.kind === "record" ? value.value.name ?? "record" : value.kind;
}

export function isDynamicNumber(value: Dynamic): value is DynamicNumber {
  const kind = value?.kind;
  return kind === "int" || kind === "float" || kind === "bigint" ||
    kind === "bigrat";
}

/** By exact value, whatever the kinds of the two numbers. */
export function compareMixedNumbers(
  a: Int | Rational,
  b: Int | Rational,
): number {
  if (typeof a !== "object" && typeof b !== "object") {
    return compareNumbers(a, b);
  }
  if (typeof a === "number" && !Number.isFinite(a)) return a > 0 ? 1 : -1;
  if (typeof b === "number" && !Number.isFinite(b)) return b > 0 ? -1 : 1;
  return compareRationals(exactRatio(a), exactRatio(b));
}

function exactRatio(value: Int | Rational): Rational {
  if (typeof value === "object") return value;
  let denominator = 1n;
  while (typeof value === "number" && !Number.isInteger(value)) {
    value *= 2;
    denominator *= 2n;
  }
  return { numerator: BigInt(value), denominator };
}
