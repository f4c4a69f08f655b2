import assert from "node:assert/strict";
import { test } from "node:test";
import { compareNumbers } from "../src/compare.ts";
import { lookup, sortedKeys, sortedValues } from "../src/map.ts";
import { setDifference, setIntersection, setUnion } from "../src/set.ts";
import { ValueMap, ValueSet } from "../src/value-map.ts";
import { assertFault, chainOf, randomBits } from "./support.ts";

test("lookup names a missing key", () => {
  assert.equal(lookup(new Map([["a", null]]), "a"), null);
  assertFault(() => lookup(new Map(), "a"), 'the key "a" is not in the map');
  assertFault(
    () => lookup(new ValueMap(), { at: [1, null] }),
    'the key {"at": [1, nil]} is not in the map',
  );
});

test("keys and values come in key order", () => {
  const map = new Map([[10, "x"], [9, "y"], [NaN, "z"]]);
  assert.deepEqual(sortedKeys(map, compareNumbers), [NaN, 9, 10]);
  assert.deepEqual(sortedValues(map, compareNumbers), ["z", "y", "x"]);
  assert.deepEqual(sortedKeys(new Set([2, 1]), compareNumbers), [1, 2]);
});

test("ValueMap and ValueSet behave as a Map keyed by text", () => {
  const bits = randomBits(4n);
  const map = new ValueMap<object, number>();
  const set = new ValueSet<object>();
  const model = new Map<string, number>();
  for (let step = 0; step < 5000; step++) {
    const key = {
      name: `${bits(2)}`,
      at: [Number(bits(3)) / 2, Number(bits(2))],
    };
    const text = JSON.stringify(key);
    assert.equal(map.get(key), model.get(text));
    assert.deepEqual([map.has(key), set.has(key)], [
      model.has(text),
      model.has(text),
    ]);
    if (bits(2) === 0n) {
      const existed = model.delete(text);
      assert.deepEqual([map.delete(key), set.delete(key)], [existed, existed]);
    } else {
      model.set(text, step);
      map.set(key, step);
      set.add(key);
    }
    assert.deepEqual([map.size, set.size], [model.size, model.size]);
  }
});

test("keys match across -0, NaN and insertion order", () => {
  assert.equal(new ValueSet([[0, NaN], [-0, NaN]]).size, 1);
  assert.equal(new ValueSet([new Set([1, 2]), new Set([2, 1])]).size, 1);
  const entries: [string, number][] = [["a", 1], ["b", 2]];
  assert.equal(
    new ValueSet([new Map(entries), new Map(entries.toReversed())]).size,
    1,
  );
});

test("a copy is independent, even where keys share a hash", () => {
  const key = (weight: number) => chainOf(weight, 100);
  const original = new ValueMap([[key(1), "a"], [key(2), "b"]]);
  const copy = new ValueMap(original);
  copy.delete(key(1));
  copy.set(key(3), "c");
  assert.deepEqual([1, 2, 3].map((n) => original.get(key(n))), [
    "a",
    "b",
    undefined,
  ]);
  assert.deepEqual([1, 2, 3].map((n) => copy.get(key(n))), [
    undefined,
    "b",
    "c",
  ]);
});

test("set operations keep structural membership", () => {
  const a = new ValueSet([[1], [2]]);
  const b = new ValueSet([[2], [3]]);
  assert.deepEqual(setUnion(a, b), new ValueSet([[1], [2], [3]]));
  assert.deepEqual(setIntersection(a, b), new ValueSet([[2]]));
  assert.deepEqual(setDifference(a, b), new ValueSet([[1]]));
  assert.deepEqual(setUnion(new Set([1]), new Set([2])), new Set([1, 2]));
  assert.equal(a.size, 2);
});
