import assert from "node:assert/strict";
import type OpenAI from "openai";
import { type Answer, type Api, halves } from "./script.ts";

type Chunk = OpenAI.ChatCompletionChunk;

const envelope = { id: "chatcmpl-1", created: 1, model: "mock" };
const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };

export const openai: Api = {
  question(path, body: OpenAI.ChatCompletionCreateParams) {
    assert.equal(path, "/v1/chat/completions");
    const { messages, response_format: format } = body;
    if (format?.type === "json_object") {
      assert.match(JSON.stringify(messages), /json/i, "no message says JSON");
    }
    if (format?.type === "json_schema") {
      const { schema, strict } = format.json_schema;
      assert.equal(schema?.type, "object", "the root is no object");
      const isOpen = /"additionalProperties":\{|:\{\}/.test(
        JSON.stringify(schema),
      );
      assert.ok(!(strict && isOpen), "a strict schema has an open object");
    }
    const last = messages.findLastIndex(({ role }) => role !== "tool");
    const results = messages.slice(last + 1).filter((x) => x.role === "tool");
    const asker = messages[last];
    assert.deepEqual(
      results.map((result) => result.tool_call_id),
      asker?.role === "assistant" ? asker.tool_calls?.map(({ id }) => id) : [],
    );
    return {
      prompt: String(messages.findLast(({ role }) => role === "user")?.content),
      results: results.map(({ content }) => String(content)),
      isStream: body.stream === true,
    };
  },

  whole: (answer): OpenAI.ChatCompletion => ({
    ...envelope,
    object: "chat.completion",
    choices: [{
      index: 0,
      message: {
        role: "assistant",
        content: answer.chunks.join("") || null,
        refusal: null,
        ...answer.calls.length > 0 && {
          tool_calls: answer.calls.map((call, index) => ({
            id: `call_${index}`,
            type: "function",
            function: call,
          })),
        },
      },
      logprobs: null,
      finish_reason: reasonOf(answer),
    }],
    usage,
  }),

  events: (answer) => [
    ": a comment keeps the connection open\n\n",
    chunk({ role: "assistant", content: answer.calls.length > 0 ? null : "" }),
    ...answer.chunks.map((content) => chunk({ content })),
    ...answer.calls.flatMap(({ name, arguments: text }, index) => [
      chunk({
        tool_calls: [{
          index,
          id: `call_${index}`,
          type: "function",
          function: { name, arguments: "" },
        }],
      }),
      ...halves(text).map((half) =>
        chunk({ tool_calls: [{ index, function: { arguments: half } }] })
      ),
    ]),
    chunk({}, reasonOf(answer)),
    "data: [DONE]\n\n",
  ],

  streamType: "text/event-stream",
  error: (message) => ({
    error: { message, type: "server_error", param: null, code: null },
  }),
  errorEvent: (message) => `data: ${JSON.stringify(openai.error(message))}\n\n`,

  embedding: (path, embedding): OpenAI.CreateEmbeddingResponse | undefined =>
    path !== "/v1/embeddings" ? undefined : {
      object: "list",
      data: [{ object: "embedding", index: 0, embedding }],
      model: "mock",
      usage: { prompt_tokens: 1, total_tokens: 1 },
    },
};

function reasonOf({ calls, stop }: Answer) {
  return ({
    finished: calls.length > 0 ? "tool_calls" : "stop",
    length: "length",
    filtered: "content_filter",
    // OpenAI has no such reason, but servers that copy its API do.
    broken: "error" as "stop",
  } as const)[stop];
}

function chunk(
  delta: Chunk["choices"][number]["delta"],
  reason: Chunk["choices"][number]["finish_reason"] = null,
): string {
  const event: Chunk = {
    ...envelope,
    object: "chat.completion.chunk",
    choices: [{ index: 0, delta, finish_reason: reason }],
  };
  return `data: ${JSON.stringify(event)}\n\n`;
}
