import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { chart } from "./chart.ts";
import { geometricMean, markdown, misses } from "./figures.ts";
import { run } from "./measure.ts";

const figures = [
  { row: "a<b", column: "Time", ratio: 1.234, bar: 2 },
  { row: "slow", column: "Time", ratio: 2.01, bar: 2 },
  { row: "slow", column: "Memory", ratio: 9.96, bar: 12 },
];

test("a ratio over its bar misses it, and so does none", () => {
  assert.deepEqual(figures.map(misses), [false, true, false]);
  assert.ok(misses({ ...figures[0], ratio: geometricMean([]) }));
  assert.equal(geometricMean([1, 4]), 2);
});

test("a table marks its misses", () => {
  assert.equal(
    markdown({ title: "Work", figures }),
    "| Work | Time | Memory |\n| --- | --- | --- |\n| a<b | 1.23 |  |\n| slow | **2.01** | 10.0 |\n",
  );
});

test("a chart has a bar for each figure, and names stay text", () => {
  const drawn = chart([figures]);
  assert.equal(drawn.match(/<rect x=/g).length, 3);
  assert.match(drawn, />a&lt;b</);
});

test("a wrong output or a failure is never timed", () => {
  assert.equal(run({ command: ["cat"], input: "1", output: "1" }), "1");
  assert.throws(
    () => run({ command: ["cat"], input: "1", output: "2" }),
    /wrong output/,
  );
  assert.throws(() => run({ command: ["cat", tmpdir()] }), /failed/);
});
