import assert from "node:assert/strict";
import type { ChatRequest, Message } from "ollama";
import type { Answer, Api } from "./script.ts";

/** Ollama has no filter. */
const REASONS = {
  finished: "stop",
  length: "length",
  filtered: "stop",
  broken: "unload",
};

export const ollama: Api = {
  question(path, { messages = [], stream = true, tools, format }: ChatRequest) {
    assert.equal(path, "/api/chat");
    assert.ok(!(tools && format), "a format keeps the model from its tools");
    const last = messages.findLastIndex(({ role }) => role !== "tool");
    const results = messages.slice(last + 1);
    assert.deepEqual(
      results.map((result) => result.tool_name),
      messages[last]?.tool_calls?.map((call) => call.function.name) ?? [],
    );
    return {
      prompt: messages.findLast(({ role }) => role === "user")?.content ?? "",
      results: results.map(({ content }) => content),
      isStream: stream,
    };
  },

  whole: (answer) =>
    response(
      { content: answer.chunks.join(""), ...callsOf(answer) },
      REASONS[answer.stop],
    ),

  events: (answer) =>
    [
      ...answer.chunks.map((content) => response({ content })),
      response(callsOf(answer)),
      response({}, REASONS[answer.stop]),
    ].map(line),

  streamType: "application/x-ndjson",
  error: (error) => ({ error }),
  errorEvent: (error) => line({ error }),
  embedding: (path, vector) =>
    path === "/api/embed" ? { model: "mock", embeddings: [vector] } : undefined,
};

function callsOf({ calls }: Answer): Partial<Message> {
  if (calls.length === 0) return {};
  return {
    tool_calls: calls.map(({ name, arguments: json }) => ({
      function: { name, arguments: JSON.parse(json) },
    })),
  };
}

function response(message: Partial<Message>, reason?: string): object {
  return {
    model: "mock",
    created_at: "2026-01-01T00:00:00Z",
    message: { role: "assistant", content: "", ...message },
    done: reason !== undefined,
    done_reason: reason,
  };
}

function line(data: object): string {
  return `${JSON.stringify(data)}\n`;
}
