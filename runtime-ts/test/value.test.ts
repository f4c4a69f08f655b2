import assert from "node:assert/strict";
import { test } from "node:test";
import { clone } from "../src/clone.ts";
import { equal } from "../src/equal.ts";
import { orderOf } from "../src/order.ts";
import { overwrite } from "../src/overwrite.ts";
import { rational } from "../src/rational.ts";
import {
  boolType,
  floatType,
  intType,
  listType,
  mapType,
  optionalType,
  rationalType,
  setType,
  stringType,
  type Type,
} from "../src/type.ts";
import { ValueMap } from "../src/value-map.ts";
import {
  type Chain,
  chainOf,
  chainType,
  MAX_INT,
  personType,
} from "./support.ts";

function assertAscending<T>(type: Type<T>, values: NoInfer<T>[]): void {
  const order = orderOf(type);
  for (const [i, a] of values.entries()) {
    for (const [j, b] of values.entries()) {
      assert.ok(
        Math.sign(order(a, clone(b))) === Math.sign(i - j),
        `${i} against ${j}`,
      );
      assert.equal(equal(a, clone(b)), i === j);
    }
  }
}

test("order and equality agree on every kind of value", () => {
  assertAscending(optionalType(boolType), [null, false, true]);
  assertAscending(rationalType, [rational(1n, 3n), rational(1n, 2n)]);
  assertAscending(listType(intType), [[], [2], [2, 0], [10], [MAX_INT]]);
  assertAscending(listType(listType(stringType)), [[], [[]], [["a"]], [
    ["a"],
    [],
  ], [["b"]]]);
  assertAscending(setType(intType), [
    new Set([1]),
    new Set([3, 1]),
    new Set([2]),
  ]);
  assertAscending(mapType(intType, floatType), [
    new Map([[2, 0], [1, 0]]),
    new Map([[1, 5]]),
    new Map([[2, 0]]),
  ]);
  assertAscending(personType, [{ name: "a", ageInYears: 9 }, {
    name: "a",
    ageInYears: 10,
  }, { name: "b", ageInYears: 1 }]);
  assertAscending(chainType, [chainOf(1, 2), chainOf(1, 1), chainOf(2, 1), {
    kind: "End",
  }]);
});

test("floats are equal as `===` has it, and functions by identity", () => {
  const withNaN = [NaN];
  assert.ok(!equal(withNaN, withNaN));
  assert.ok(equal([0], [-0]));
  assert.ok(equal({ f: Math.abs }, clone({ f: Math.abs })));
  assert.ok(!equal({ f: Math.abs }, { f: Math.sign }));
});

test("maps are equal whatever their insertion order", () => {
  const entries: [number[], string][] = [[[1], "a"], [[2], "b"]];
  assert.ok(equal(new ValueMap(entries), new ValueMap(entries.toReversed())));
});

test("very deep values can be copied and compared", () => {
  const chain = chainOf(1);
  assert.ok(equal(chain, clone(chain)));
  assert.ok(!equal(chain, chainOf(2)));
  assert.ok(orderOf(chainType)(chain, chainOf(2)) < 0);
});

test("a clone shares nothing but references", () => {
  const row = [1];
  const agent = new (class Agent {
    count = 0;
  })();
  const copy = clone({
    grid: [row, row],
    map: new ValueMap([[row, row]]),
    agent,
  });
  row.push(2);
  copy.grid[0]?.push(3);
  assert.deepEqual(copy.grid, [[1, 3], [1]]);
  assert.deepEqual(copy.map.get([1]), [1]);
  assert.equal(copy.agent, agent);
});

test("overwrite replaces contents in place", () => {
  const list = [1, 2, 3];
  const shorter: readonly number[] = [4];
  overwrite(list, shorter);
  overwrite(list, list);
  assert.deepEqual(list, [4]);

  const map = new ValueMap([[[1], "a"]]);
  overwrite(map, new ValueMap([[[2], "b"]]));
  overwrite(map, map);
  assert.deepEqual([map.size, map.get([2])], [1, "b"]);

  const set = new Set([1]);
  overwrite(set, new Set([2]));
  assert.deepEqual(set, new Set([2]));

  const chain: Chain = chainOf(1, 1);
  overwrite(chain, { kind: "End" });
  assert.deepEqual(chain, { kind: "End" });
});
