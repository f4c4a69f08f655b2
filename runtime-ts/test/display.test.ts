import assert from "node:assert/strict";
import { test } from "node:test";
import { describe, display } from "../src/display.ts";
import { toJson } from "../src/json.ts";
import { rational } from "../src/rational.ts";
import { toDynamic } from "../src/to-dynamic.ts";
import {
  bigintType,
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
  type Type,
  unionType,
} from "../src/type.ts";
import {
  assertFault,
  chainOf,
  chainType,
  MAX_INT,
  personType,
} from "./support.ts";

type Case = [
  value: unknown,
  type: Type<unknown>,
  displayed: string,
  described: string,
  compactJson: string,
];

const CASES: Case[] = [
  ["a\n", stringType, "a\n", "a\n", '"a\\n"'],
  [null, optionalType(intType), "nil", "<nil>", "null"],
  [1e6, optionalType(floatType), "1e+06", "1e+06", "1000000"],
  [rational(1n), rationalType, "1/1", "1/1", '"1/1"'],
  [[5n], listType(bigintType), "[5]", "[5]", "[5]"],
  [
    [-0, MAX_INT],
    listType(intType),
    `[0, ${MAX_INT}]`,
    `[0 ${MAX_INT}]`,
    `[0,${MAX_INT}]`,
  ],
  [
    [2, -0, null],
    listType(optionalType(floatType)),
    "[2.0, -0.0, nil]",
    "[2 -0 <nil>]",
    "[2,-0,null]",
  ],
  [
    [["a"], []],
    listType(listType(stringType)),
    '[["a"], []]',
    "[[a] []]",
    '[["a"],[]]',
  ],
  [new Set([2, 1]), setType(intType), "{1, 2}", "{1 2}", "[1,2]"],
  [new Map(), mapType(intType, intType), "{}", "map[]", "{}"],
  [
    new Map([[10, "x"], [9, "y"]]),
    mapType(intType, stringType),
    '{"9": "y", "10": "x"}',
    "map[9:y 10:x]",
    '{"10":"x","9":"y"}',
  ],
  [
    { b: 1, a: 2 },
    recordType(null, () => [["b", intType], ["a", intType]]),
    '{"a": 2, "b": 1}',
    "map[a:2 b:1]",
    '{"a":2,"b":1}',
  ],
  [
    { name: "x", ageInYears: 3 },
    personType,
    '{"__name": "Person", "age_in_years": 3, "name": "x"}',
    "map[__name:Person age_in_years:3 name:x]",
    '{"age_in_years":3,"name":"x"}',
  ],
  [
    { kind: "End" },
    chainType,
    '{"__name": "End"}',
    "map[__name:End]",
    '{"kind":"End"}',
  ],
  [
    { kind: "Token", ownKind: 4 },
    unionType(() => [["Token", [["kind", intType, "ownKind"]]]]),
    '{"__name": "Token", "kind": 4}',
    "map[__name:Token kind:4]",
    '{"kind":4}',
  ],
];

function textsOf(value: unknown, type: Type<unknown>): string[] {
  return [
    display(value, type),
    describe(value, type),
    toJson(value, type).replace(/\s/g, ""),
  ];
}

for (const [value, type, ...texts] of CASES) {
  test(`the text of ${texts[2]}, with a static or a dynamic type`, () => {
    assert.deepEqual(textsOf(value, type), texts);
    assert.deepEqual(textsOf(toDynamic(value, type), dynamicType), texts);
  });
}

test("only quotes, backslashes and ASCII controls are escaped", () => {
  const texts: readonly string[] = [
    '"\\\x07\b\f\n\r\t\v\0\x7f',
    "<é\u0085\u2028🍡&",
  ];
  assert.equal(
    display(texts, listType(stringType)),
    String.raw`["\"\\\a\b\f\n\r\t\v\x00\x7f", "${texts[1]}"]`,
  );
  assert.equal(toJson("\x1b<\x7f\u2028", stringType), '"\\u001b<\x7f\u2028"');
});

test("JSON is indented by two", () => {
  const value = { a: [[1, 2], []], b: [] };
  const type = mapType(stringType, listType(listType(intType)));
  assert.equal(
    toJson(new Map(Object.entries(value)), type),
    JSON.stringify(value, null, 2),
  );
});

test("JSON has no NaN or infinity", () => {
  assertFault(() => toJson(NaN, floatType), "NaN cannot be written as JSON");
  assertFault(
    () => toJson(-Infinity, floatType),
    "-Inf cannot be written as JSON",
  );
});

test("a very deep value can be printed", () => {
  assert.ok(display(chainOf(7), chainType).includes('"End"}, "weight": 7.0}'));
});
