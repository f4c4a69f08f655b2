// The cache and cassettes: what one target leaves, the others can use, and no key is in it.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type Target, targets, work, write } from "../network/support.ts";
import { caseKeys, providers } from "./cases.ts";
import { Mock } from "./mocks/server.ts";
import { linesOf, type Variables } from "./support.ts";

const cached = [
  ...providers.flatMap((provider) => [
    `cached|${provider}|count`,
    `cached stream|${provider}|Hi`,
    `cached tools|${provider}|call add {"a":1,"b":2}`,
    `cached count|${provider}|say {"count":7}`,
  ]),
  "cached embedding|google|Hi",
];

function run(
  target: Target,
  mock: Mock,
  variables: Variables,
  input: string[],
) {
  return linesOf(
    target,
    "cases",
    mock,
    { ...caseKeys, ...variables },
    input,
  );
}

function assertNoKeyIn(text: string): void {
  for (const key of Object.values(caseKeys)) {
    assert.ok(!text.includes(key), key);
  }
}

function filesIn(folder: string): Map<string, string> {
  return new Map(
    readdirSync(folder).map((
      name,
    ) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

test("every target writes the same cache, and reads the others'", async () => {
  const mock = await Mock.start();
  const folderOf = (target: Target) => join(work, "caches", target, "llm");
  const outputs = [];
  for (const target of targets) {
    mock.received.length = 0;
    outputs.push(
      await run(target, mock, { MOCHI_LLM_CACHE: folderOf(target) }, cached),
    );
    assert.deepEqual(filesIn(folderOf(target)), filesIn(folderOf("node")));
    assert.equal(filesIn(folderOf(target)).size, mock.received.length);
  }
  assert.ok(outputs[0]?.includes("= 3 after 1"));
  assertNoKeyIn([...filesIn(folderOf("node"))].join());

  mock.received.length = 0;
  for (const target of targets) {
    const other = folderOf(target === "swift" ? "node" : "swift");
    assert.deepEqual(
      await run(target, mock, { MOCHI_LLM_CACHE: other }, cached),
      outputs[0],
    );
  }
  assert.deepEqual(mock.received, []);
});

for (const target of targets) {
  test(`${target}: the cache keeps only what succeeded, and mends itself`, async () => {
    const mock = await Mock.start();
    const folder = join(work, "mended", target);
    const variables = { MOCHI_LLM_CACHE: folder };
    await run(target, mock, variables, [
      "text|openai|Hi",
      "cached|openai|key in an answer",
      "cached stream|openai|unended",
      "cached count|openai|say no",
      'cached tools|openai|insist add {"a":1,"b":2}',
    ]);
    assert.deepEqual(readdirSync(folder), []);

    const twice = ["cached|openai|count", "cached|openai|count"];
    for (
      const damage of [
        "{",
        '{"version":2,"events":[{}]}',
        '{"version":1,"events":[]}',
      ]
    ) {
      const answer = `= {"count": ${mock.received.length + 1}}`;
      assert.deepEqual(await run(target, mock, variables, twice), [
        answer,
        answer,
      ]);
      for (const name of readdirSync(folder)) {
        writeFileSync(join(folder, name), damage);
      }
    }

    mock.received.length = 0;
    const blocked = join(write("a file", ""), "llm");
    assert.deepEqual(
      await run(target, mock, { MOCHI_LLM_CACHE: blocked }, [
        "cached|openai|Hi",
      ]),
      [`! cannot write ${blocked}: the system refused`],
    );
    assert.deepEqual(mock.received, []);
  });
}

test("a recording holds no key, and replays on every target without one", async () => {
  const mock = await Mock.start();
  const folder = join(work, "unused cache");
  const input = [
    ...cached,
    ...cached,
    "text|google|key in an error",
    "text|openai|down",
  ];
  const tapeOf = (target: Target) => ({
    MOCHI_CASSETTE: join(work, `${target}.cassette.json`),
    MOCHI_LLM_CACHE: folder,
  });
  const recordings = [];
  for (const target of ["node", "swift"] as const) {
    mock.received.length = 0;
    const variables = { ...tapeOf(target), MOCHI_CASSETTE_MODE: "record" };
    const lines = await run(target, mock, variables, input);
    recordings.push({
      lines,
      tape: readFileSync(variables.MOCHI_CASSETTE, "utf8"),
    });
  }
  assert.deepEqual(recordings[1], recordings[0]);
  assertNoKeyIn(JSON.stringify(recordings));

  mock.received.length = 0;
  const noKeys = Object.fromEntries(Object.keys(caseKeys).map((x) => [x, ""]));
  for (const target of targets) {
    const lines = await run(
      target,
      mock,
      { ...tapeOf("swift"), ...noKeys },
      input,
    );
    assert.deepEqual(lines, recordings[0]?.lines);
  }
  assert.deepEqual(mock.received, []);
  assert.ok(!existsSync(folder));
});
