import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mathAcos, mathAsin, mathAtan, mathAtan2 } from "../src/math-arc.ts";
import { mathExp } from "../src/math-exp.ts";
import { mathCosh, mathSinh, mathTanh } from "../src/math-hyperbolic.ts";
import { mathLog, mathLog10, mathLog2 } from "../src/math-log.ts";
import { mathPow } from "../src/math-pow.ts";
import { mathCbrt, mathHypot } from "../src/math-roots.ts";
import { mathCos, mathSin, mathTan } from "../src/math-trig.ts";

interface Case {
  function: string;
  arguments: string[];
  result: string;
}

const FUNCTIONS: Record<string, (...values: number[]) => number> = {
  exp: mathExp,
  log: mathLog,
  log2: mathLog2,
  log10: mathLog10,
  sin: mathSin,
  cos: mathCos,
  tan: mathTan,
  asin: mathAsin,
  acos: mathAcos,
  atan: mathAtan,
  sinh: mathSinh,
  cosh: mathCosh,
  tanh: mathTanh,
  cbrt: mathCbrt,
  pow: mathPow,
  atan2: mathAtan2,
  hypot: mathHypot,
};

const url = new URL("../../runtime-cases/math.jsonl", import.meta.url);
const cases = readFileSync(url, "utf8").trimEnd().split("\n").map((line) =>
  JSON.parse(line) as Case
);

test("the cases name every function, and no other", () => {
  const names = new Set(cases.map((each) => each.function));
  assert.deepEqual(names, new Set(Object.keys(FUNCTIONS)));
});

for (const [name, compute] of Object.entries(FUNCTIONS)) {
  test(`${name} gives the nearest float`, () => {
    for (const each of cases.filter((each) => each.function === name)) {
      const actual = compute(...each.arguments.map(Number));
      assert.equal(
        actual,
        Number(each.result),
        `${name}(${
          each.arguments.join(", ")
        }) is ${actual}, not ${each.result}`,
      );
    }
  });
}
