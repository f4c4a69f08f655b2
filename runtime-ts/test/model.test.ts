// What no Mochi program can show. gates/models has the rest, and ModelTests.swift the same cases.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Tagged } from "../src/dynamic.ts";
import { Fault, fault } from "../src/fault.ts";
import { generateChunks } from "../src/model-chunks.ts";
import { generateEmbedding } from "../src/model-embedding.ts";
import { generateText, generateValue } from "../src/model-generate.ts";
import { defineTool } from "../src/model-tool.ts";
import { defineModel } from "../src/model.ts";
import { configureNetwork } from "../src/network.ts";
import { takeOverWaiting } from "../src/outside.ts";
import { toDynamic } from "../src/to-dynamic.ts";
import {
  dynamicType,
  intType,
  listType,
  mapType,
  recordType,
  stringType,
  type Type,
} from "../src/type.ts";

const model = defineModel({ baseUrl: "https://model.invalid/v1" });
const noArguments = recordType(null, () => []);
const call = { tool_calls: [{ id: "1", function: { name: "f" } }] };

function whole(message: object): string {
  return JSON.stringify({ choices: [{ message }] });
}

function stream(...deltas: object[]): string {
  const events = deltas.map((delta) =>
    JSON.stringify({ choices: [{ delta }] })
  );
  return [...events, "[DONE]"].map((data) => `data: ${data}\n\n`).join("");
}

/** A host that gives these replies in pieces of a size. "busy" is a status of 429. */
function host(replies: string[], size = 1000) {
  const seen = { bodies: [] as string[], waits: 0, isWaiting: false };
  takeOverWaiting((work) => {
    seen.waits++;
    seen.isWaiting = true;
    return work.finally(() => seen.isWaiting = false);
  });
  configureNetwork({
    environment: {
      LLM_PROVIDER: "",
      MOCHI_CASSETTE: "",
      MOCHI_LLM_CACHE: "",
      HOME: "",
      USERPROFILE: "",
    },
    transport(_url, { body }) {
      const reply = replies[seen.bodies.push(body ?? "") - 1];
      const bytes = new TextEncoder().encode(reply);
      const pieces = new ReadableStream({
        start(controller) {
          for (let i = 0; i < bytes.length; i += size) {
            controller.enqueue(bytes.slice(i, i + size));
          }
          controller.close();
        },
      });
      const status = reply === "busy" ? 429 : 200;
      return Promise.resolve(
        new Response(pieces, { status, headers: { "retry-after": "0" } }),
      );
    },
  });
  return seen;
}

async function collect(chunks: AsyncIterable<string>): Promise<string[]> {
  const all: string[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

test("a round trip is one wait with all its retries, and a tool runs outside it", async () => {
  const seen = host(["busy", whole(call), "busy", whole({ content: "done" })]);
  const tool = defineTool(
    "f",
    "",
    noArguments,
    () => new Tagged("bool", seen.isWaiting),
  );
  assert.equal(
    await generateText({ model, prompt: "Hi", tools: [tool] }),
    "done",
  );
  assert.equal(seen.waits, 2);
  assert.match(seen.bodies[3] ?? "", /"content":"false"/);
});

test("a stream waits once for each chunk and for its end, however it is split", async () => {
  for (const size of [1, 7, 1000]) {
    const seen = host(
      [stream({}, { content: "é" }, {}, { content: "🌍" })],
      size,
    );
    const chunks = generateChunks({ model, prompt: "Hi" });
    assert.deepEqual(seen.bodies, []);
    assert.deepEqual(await collect(chunks), ["é", "🌍"]);
    assert.deepEqual(await collect(chunks), []);
    assert.equal(seen.waits, 3);
  }
});

test("without a folder the cache is in memory, and a hit waits as a request does", async () => {
  const seen = host(['{"data":[{"embedding":[0,0]}]}']);
  const request = { model, text: "Hi", cache: true, normalize: true };
  assert.deepEqual(await generateEmbedding(request), [0, 0]);
  assert.deepEqual(await generateEmbedding(request), [0, 0]);
  assert.deepEqual([seen.bodies.length, seen.waits], [1, 2]);
});

test("a fault in a tool is thrown on", async () => {
  host([whole(call)]);
  const tool = defineTool("f", "", noArguments, () => fault("no"));
  await assert.rejects(
    generateText({ model, prompt: "Hi", tools: [tool] }),
    Fault,
  );
});

test("a stream sends the messages as they were when it was made", async () => {
  const seen = host([stream({ content: "a" })]);
  const message = new Map([["role", "user"], ["content", "Hi"]]);
  const messages = toDynamic(
    [message],
    listType(mapType(stringType, stringType)),
  );
  const chunks = generateChunks({ model, messages });
  assert.ok(messages?.kind === "list");
  messages.value.length = 0;
  await collect(chunks);
  assert.match(seen.bodies[0] ?? "", /"content":"Hi"/);
});

test("a recursive type that is a new object at each level has one definition", async () => {
  const tree = (): Type<unknown> =>
    recordType("Tree", () => [["n", intType], ["kids", listType(tree())]]);
  const seen = host([whole({ content: '{"n":1,"kids":[]}' })]);
  assert.deepEqual(await generateValue(tree(), { model, prompt: "Hi" }), {
    n: 1,
    kids: [],
  });
  const { schema } =
    JSON.parse(seen.bodies[0] ?? "").response_format.json_schema;
  assert.deepEqual(Object.keys(schema.$defs), ["type1"]);
});

test("JSON may come in a block of Markdown", async () => {
  host([whole({ content: "```json\n7\n```\n" })]);
  assert.deepEqual(
    await generateValue(dynamicType, { model, prompt: "Hi" }),
    new Tagged("int", 7),
  );
});
