import assert from "node:assert/strict";
import type Anthropic from "@anthropic-ai/sdk";
import { type Answer, type Api, halves } from "./script.ts";

const thought = {
  type: "thinking",
  thinking: "A tool can.",
  signature: "c2ln",
};
const envelope = {
  id: "msg_1",
  type: "message",
  role: "assistant",
  model: "mock",
  stop_sequence: null,
  usage: { input_tokens: 1, output_tokens: 1 },
};

export const anthropic: Api = {
  question(path, body: Anthropic.MessageCreateParams) {
    assert.equal(path, "/v1/messages");
    assert.ok(body.max_tokens, "max_tokens is required");
    for (const field of ["temperature", "top_p", "seed"]) {
      assert.ok(!(field in body), `${field} is not permitted`);
    }
    assert.doesNotMatch(
      JSON.stringify(body.output_config ?? null),
      /"\$ref"|"additionalProperties":\{|:\{\}/,
      "the schema is recursive or open",
    );
    const [calls = [], results = []] = [-2, -1].map((position) => {
      const content = body.messages.at(position)?.content;
      return Array.isArray(content) ? content : [];
    });
    if (calls.length > 0) assert.deepEqual(calls[0], thought);
    assert.deepEqual(
      results.map((x) => x.type === "tool_result" && x.tool_use_id),
      calls.filter((x) => x.type === "tool_use").map(({ id }) => id),
    );
    const asked = body.messages.findLast((x) => typeof x.content === "string");
    return {
      prompt: String(asked?.content),
      results: results.map((x) =>
        String(x.type === "tool_result" && x.content)
      ),
      isStream: body.stream === true,
    };
  },

  whole: (answer) => ({
    ...envelope,
    content: blocksOf(answer).map(({ whole }) => whole),
    stop_reason: reasonOf(answer),
  }),

  events: (answer) => [
    event("message_start", {
      message: { ...envelope, content: [], stop_reason: null },
    }),
    event("ping", {}),
    ...blocksOf(answer).flatMap(({ start, deltas }, index) => [
      event("content_block_start", { index, content_block: start }),
      ...deltas.map((delta) => event("content_block_delta", { index, delta })),
      event("content_block_stop", { index }),
    ]),
    event("message_delta", {
      delta: { stop_reason: reasonOf(answer), stop_sequence: null },
      usage: { output_tokens: 1 },
    }),
    event("message_stop", {}),
  ],

  streamType: "text/event-stream",
  error: (message) => ({
    type: "error",
    error: { type: "api_error", message },
  }),
  errorEvent: (message) => event("error", anthropic.error(message)),
  embedding: () => undefined,
};

interface Block {
  whole: object;
  start: object;
  deltas: Anthropic.RawContentBlockDelta[];
}

function blocksOf({ chunks, calls }: Answer): Block[] {
  const thinking: Block = {
    whole: thought,
    start: { ...thought, thinking: "", signature: "" },
    deltas: [
      { type: "thinking_delta", thinking: thought.thinking },
      { type: "signature_delta", signature: thought.signature },
    ],
  };
  const text: Block = {
    whole: { type: "text", text: chunks.join("") },
    start: { type: "text", text: "" },
    deltas: chunks.map((text) => ({ type: "text_delta", text })),
  };
  const uses = calls.map(({ name, arguments: json }, index): Block => {
    const start = { type: "tool_use", id: `toolu_${index}`, name, input: {} };
    return {
      whole: { ...start, input: JSON.parse(json) },
      start,
      deltas: halves(json).map((half) => ({
        type: "input_json_delta",
        partial_json: half,
      })),
    };
  });
  if (calls.length > 0) return [thinking, ...uses];
  return chunks.length > 0 ? [text] : [];
}

function reasonOf({ calls, stop }: Answer): Anthropic.StopReason {
  return ({
    finished: calls.length > 0 ? "tool_use" : "end_turn",
    length: "max_tokens",
    filtered: "refusal",
    broken: "schema_enforcement_failed",
  } as const)[stop];
}

function event(type: string, fields: object): string {
  return `event: ${type}\ndata: ${JSON.stringify({ type, ...fields })}\n\n`;
}
