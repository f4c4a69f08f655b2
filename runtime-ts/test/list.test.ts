import assert from "node:assert/strict";
import { test } from "node:test";
import { compareNumbers, compareText } from "../src/compare.ts";
import { listContains } from "../src/equal.ts";
import { required } from "../src/fault.ts";
import type { Int } from "../src/int.ts";
import {
  at,
  atOrNull,
  firstOf,
  floatAt,
  fromEnd,
  intAt,
  listSlice,
  outOfRange,
  popLast,
  pushAll,
  setAt,
  setFloatAt,
  setFromEnd,
  setIntAt,
} from "../src/list.ts";
import { maximum, minimum, sortBy, sortByDescending } from "../src/sort.ts";
import { average, sumFloats, sumInts } from "../src/sum.ts";
import {
  listDifference,
  listIntersection,
  listUnion,
  unique,
} from "../src/unique.ts";
import { assertFault, MAX_INT, MIN_INT } from "./support.ts";

type Read = (list: number[], index: Int) => number;
type Write = (list: number[], index: Int, value: number) => void;

const ACCESSORS: [Read, Write][] = [
  [at, setAt],
  [intAt, setIntAt],
  [floatAt, setFloatAt],
  [fromEnd, setFromEnd],
];

test("nil is an element like any other", () => {
  const list = [null, 1];
  setAt(list, 0, null);
  assert.deepEqual([at(list, 0), at(list, -2)], [null, null]);
});

test("outOfRange names the first index that fails", () => {
  const grid = [[1, 2, 3], [4]];
  const message = (index: number, length: number) =>
    `index ${index} is out of range for a list of ${length}`;
  assertFault(() => outOfRange(grid, 2, 0), message(2, 2));
  assertFault(() => outOfRange(grid, 1, 1), message(1, 1));
});

for (const [read, write] of ACCESSORS) {
  test(`${read.name} and ${write.name} count from either end and fault outside`, () => {
    const list = [1, 2, 3];
    write(list, -0, 7);
    write(list, -1, 9);
    assert.deepEqual([-0, 2, -2, -3].map((i) => read(list, i)), [7, 9, 2, 7]);
    for (const index of [3, -4, MIN_INT]) {
      const message = `index ${index} is out of range for a list of 3`;
      assertFault(() => read(list, index), message);
      assertFault(() => write(list, index, 0), message);
    }
  });
}

test("slices clamp", () => {
  assert.deepEqual(listSlice([1, 2, 3], -2), [2, 3]);
  assert.deepEqual(listSlice([1, 2, 3], MIN_INT, -1), [1, 2]);
  assert.deepEqual(listSlice([1, 2, 3], 2, 1), []);
});

test("a missing element is nil or a fault", () => {
  assert.deepEqual([-1, 1, MAX_INT].map((i) => atOrNull([0], i)), [
    0,
    null,
    null,
  ]);
  assert.deepEqual([firstOf([1, 2]), popLast([1, 2]), required(0, "")], [
    1,
    2,
    0,
  ]);
  assertFault(() => required(null, "no value"), "no value");
  assertFault(() => firstOf([]), "an empty list has no first element");
  assertFault(() => popLast([]), "cannot pop from an empty list");
  assertFault(() => minimum([], compareText), "an empty list has no minimum");
  assertFault(() => maximum([], compareText), "an empty list has no maximum");
});

test("a long list can be pushed onto itself and searched", () => {
  const list = Array.from({ length: 500_000 }, (_, i) => i);
  pushAll(list, list);
  const greatest: number = maximum(list, compareNumbers);
  assert.deepEqual([list.length, greatest], [1_000_000, 499_999]);
});

test("sums are exact", () => {
  assert.equal(sumInts([Number.MAX_SAFE_INTEGER, 2]), 2n ** 53n + 1n);
  assertFault(() => sumInts([MAX_INT, 1]), "integer overflow");
  assert.deepEqual([sumFloats([0.5, 1]), average([1, 2]), average([])], [
    1.5,
    1.5,
    0,
  ]);
});

test("sorting is stable in both directions and asks for each key once", () => {
  const words = ["bb", "a", "aa", "b"];
  const asked: string[] = [];
  const length = (word: string) => {
    asked.push(word);
    return word.length;
  };
  assert.deepEqual(sortBy(words, length, compareNumbers), [
    "a",
    "b",
    "bb",
    "aa",
  ]);
  assert.deepEqual(asked, words);
  assert.deepEqual(sortByDescending(words, length, compareNumbers), [
    "bb",
    "aa",
    "a",
    "b",
  ]);
  assert.equal(minimum([0, -0], compareNumbers), 0);
  assert.equal(maximum([-0, 0], compareNumbers), -0);
});

test("lists work as sets", () => {
  const list = [[2], [1], [2], [3]];
  assert.deepEqual(unique(list), [[2], [1], [3]]);
  assert.deepEqual(unique([NaN, -0, NaN, 0]), [NaN, -0]);
  assert.deepEqual(listUnion(list, [[0], [1]]), [[2], [1], [3], [0]]);
  assert.deepEqual(listIntersection(list, [[3], [2]]), [[2], [3]]);
  assert.deepEqual(listDifference(list, [[1]]), [[2], [2], [3]]);
  assert.ok(listContains(list, [3]) && listContains([1], 1));
  assert.ok(!listContains(list, [4]) && !listContains([NaN], NaN));
});
