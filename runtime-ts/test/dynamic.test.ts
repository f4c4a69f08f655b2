import assert from "node:assert/strict";
import { test } from "node:test";
import { clone } from "../src/clone.ts";
import {
  dynamicAt,
  dynamicAtOrNull,
  dynamicContains,
  dynamicItems,
  dynamicLength,
  dynamicSlice,
  setDynamicAt,
} from "../src/dynamic-access.ts";
import { dynamicArithmetic, negateDynamic } from "../src/dynamic-arithmetic.ts";
import { dynamicToFloat, dynamicToInt } from "../src/dynamic-cast.ts";
import { type Dynamic, isTruthy, typeName } from "../src/dynamic.ts";
import { equal } from "../src/equal.ts";
import { fromDynamic } from "../src/from-dynamic.ts";
import type { Int } from "../src/int.ts";
import { compareDynamic } from "../src/order.ts";
import { overwrite } from "../src/overwrite.ts";
import { rational } from "../src/rational.ts";
import { toDynamic } from "../src/to-dynamic.ts";
import {
  bigintType,
  boolType,
  dynamicType,
  floatType,
  intType,
  listType,
  mapType,
  optionalType,
  rationalType,
  recordType,
  setType,
  stringType,
} from "../src/type.ts";
import { ValueSet } from "../src/value-map.ts";
import {
  assertFault,
  chainOf,
  chainType,
  MAX_INT,
  personType,
} from "./support.ts";

const bool = (value: boolean) => toDynamic(value, boolType);
const int = (value: Int) => toDynamic(value, intType);
const float = (value: number) => toDynamic(value, floatType);
const big = (value: bigint) => toDynamic(value, bigintType);
const ratio = (n: bigint, d: bigint) => toDynamic(rational(n, d), rationalType);
const text = (value: string) => toDynamic(value, stringType);
const list = (...items: Dynamic[]) => toDynamic(items, listType(dynamicType));
const set = (...items: Dynamic[]) =>
  toDynamic(new Set(items), setType(dynamicType));
const map = (...entries: [Dynamic, Dynamic][]) =>
  toDynamic(new Map(entries), mapType(dynamicType, dynamicType));
const person = () => toDynamic({ name: "x", ageInYears: 3 }, personType);

test("values of every kind have one order, which equality and hashing follow", () => {
  const ascendingGroups = [
    [null],
    [bool(false)],
    [bool(true)],
    [float(-Infinity)],
    [int(0), float(-0), ratio(0n, 1n)],
    [float(1 / 3)],
    [ratio(1n, 3n)],
    [float(0.5), ratio(1n, 2n)],
    [int(1), float(1), big(1n), ratio(1n, 1n)],
    [int(MAX_INT), big(MAX_INT)],
    [float(2 ** 63), big(2n ** 63n)],
    [text("")],
    [list(int(1)), list(float(1))],
    [set()],
    [map()],
    [person()],
    [toDynamic(chainOf(1, 1), chainType)],
    [toDynamic({ kind: "End" }, chainType)],
  ];
  const ranked = ascendingGroups.flatMap((group, rank) =>
    group.map((value) => ({ value, rank }))
  );
  for (const a of ranked) {
    for (const b of ranked) {
      const result = compareDynamic(a.value, b.value);
      assert.ok(Math.sign(result) === Math.sign(a.rank - b.rank));
      assert.equal(equal(a.value, clone(b.value)), a.rank === b.rank);
    }
  }
  assert.equal(
    new ValueSet(ascendingGroups.flat()).size,
    ascendingGroups.length,
  );
});

test("NaN equals nothing but is one key", () => {
  assert.ok(!equal(float(NaN), float(NaN)));
  assert.equal(dynamicLength(set(float(NaN), float(NaN))), 1);
});

test("names and truth", () => {
  const values = [null, bool(false), int(0), ratio(0n, 1n), text(""), person()];
  assert.deepEqual(values.map(typeName), [
    "nil",
    "bool",
    "int",
    "bigrat",
    "string",
    "Person",
  ]);
  assert.deepEqual(values.map(isTruthy), [
    false,
    false,
    true,
    true,
    true,
    true,
  ]);
});

test("arithmetic follows the static types", () => {
  assert.deepEqual(dynamicArithmetic(int(7), "/", int(2)), int(3));
  assert.deepEqual(dynamicArithmetic(int(7), "/", float(2)), float(3.5));
  assert.deepEqual(dynamicArithmetic(float(1), "/", int(-0)), float(Infinity));
  assert.deepEqual(dynamicArithmetic(big(2n), "**", int(64)), big(2n ** 64n));
  assert.deepEqual(
    dynamicArithmetic(int(1), "-", ratio(1n, 3n)),
    ratio(2n, 3n),
  );
  assert.deepEqual(dynamicArithmetic(text("a"), "+", text("b")), text("ab"));
  assert.deepEqual(
    dynamicArithmetic(list(null), "+", list(int(1))),
    list(null, int(1)),
  );
  assert.deepEqual([int(1), float(0)].map(negateDynamic), [int(-1), float(-0)]);
  assertFault(
    () => dynamicArithmetic(int(MAX_INT), "+", int(1)),
    "integer overflow",
  );
  assertFault(
    () => dynamicArithmetic(text("a"), "+", null),
    "cannot apply + to string and nil",
  );
  assertFault(
    () => dynamicArithmetic(big(1n), "*", float(1)),
    "cannot apply * to bigint and float",
  );
  assertFault(() => negateDynamic(null), "cannot negate nil");
});

test("reading parts", () => {
  assert.deepEqual(dynamicAt(list(null, int(2)), int(-1)), int(2));
  assert.deepEqual(dynamicAt(text("a🍡"), int(1)), text("🍡"));
  assert.deepEqual(dynamicAt(map([int(1), text("a")]), float(1)), text("a"));
  assert.deepEqual(dynamicAt(person(), text("age_in_years")), int(3));
  assert.equal(dynamicAtOrNull(map(), text("a")), null);
  assert.equal(dynamicAtOrNull(person(), text("a")), null);
  assertFault(
    () => dynamicAt(map(), text("a")),
    'the key "a" is not in the map',
  );
  assertFault(() => dynamicAt(person(), text("a")), 'Person has no field "a"');
  assertFault(
    () => dynamicAt(list(), float(0)),
    "expected int but found float",
  );
  assertFault(() => dynamicAt(int(1), int(0)), "cannot index int");
});

test("length, slices, membership and loops", () => {
  assert.deepEqual([text("🍡"), list(), person()].map(dynamicLength), [
    1,
    0,
    2,
  ]);
  assert.deepEqual(dynamicSlice(text("a🍡b"), 1, -1), text("🍡"));
  assert.deepEqual(dynamicSlice(list(null, int(1)), 1, MAX_INT), list(int(1)));
  assert.ok(dynamicContains(list(int(1)), float(1)));
  assert.ok(dynamicContains(text("abc"), text("bc")));
  assert.ok(dynamicContains(person(), text("name")));
  assert.ok(!dynamicContains(set(int(1)), null));
  assert.deepEqual(dynamicItems(map([text("a"), null], [int(1), null])), [
    int(1),
    text("a"),
  ]);
  assert.deepEqual(dynamicItems(person()), [
    text("age_in_years"),
    text("name"),
  ]);
  assertFault(() => dynamicLength(null), "nil has no length");
});

test("a write changes the value and no copy of it", () => {
  const original = list(person(), map(), null);
  const copy = clone(original);
  setDynamicAt(dynamicAt(original, int(0)), text("name"), text("y"));
  setDynamicAt(dynamicAt(original, int(1)), null, int(1));
  setDynamicAt(original, int(2), int(2));
  assert.equal(fromDynamic(dynamicAt(original, int(0)), personType).name, "y");
  assert.ok(
    equal(dynamicSlice(original, 1), list(map([null, int(1)]), int(2))),
  );
  assert.deepEqual(copy, list(person(), map(), null));
  overwrite(copy, text("a"));
  assert.deepEqual(copy, text("a"));
  assertFault(
    () => setDynamicAt(person(), text("a"), null),
    'Person has no field "a"',
  );
  assertFault(
    () => setDynamicAt(text("a"), int(0), null),
    "cannot write into string",
  );
});

test("fromDynamic widens ints and converts between records and maps", () => {
  const floats: number[] = fromDynamic(
    list(int(-0), float(0.5)),
    listType(floatType),
  );
  assert.deepEqual(floats, [0, 0.5]);
  assert.equal(fromDynamic(int(2), bigintType), 2n);
  assert.deepEqual(
    fromDynamic(int(2), optionalType(rationalType)),
    rational(2n),
  );
  assert.deepEqual(
    fromDynamic(toDynamic(chainOf(1, 3), chainType), chainType),
    chainOf(1, 3),
  );
  assert.ok(
    fromDynamic(set(list(int(1))), setType(listType(intType))).has([1]),
  );

  const fields = map([text("age_in_years"), int(3)], [text("name"), text("x")]);
  assert.deepEqual(Object.entries(fromDynamic(fields, personType)), [[
    "name",
    "x",
  ], ["ageInYears", 3]]);
  assert.deepEqual(
    fromDynamic(person(), mapType(stringType, dynamicType)).get("name"),
    text("x"),
  );
  assert.deepEqual(
    fromDynamic(map(), recordType(null, () => [["a", optionalType(intType)]])),
    { a: null },
  );
});

test("a mismatch names both types", () => {
  assertFault(
    () => fromDynamic(float(1), intType),
    "expected int but found float",
  );
  assertFault(
    () => fromDynamic(null, listType(optionalType(intType))),
    "expected list<int?> but found nil",
  );
  assertFault(
    () => fromDynamic(person(), chainType),
    "expected Link | End but found Person",
  );
  assertFault(
    () => fromDynamic(map(), personType),
    'expected Person but found map without the field "name"',
  );
});

test("casts also truncate and parse", () => {
  assert.deepEqual(
    [float(2.9), text("2"), big(2n), ratio(5n, 2n)].map(dynamicToInt),
    [2, 2, 2, 2],
  );
  assert.deepEqual([int(2), text("0.5"), ratio(1n, 4n)].map(dynamicToFloat), [
    2,
    0.5,
    0.25,
  ]);
  assertFault(() => dynamicToInt(bool(true)), "expected int but found bool");
});
