import assert from "node:assert/strict";
import type { Content, GenerationConfig, Part, Tool } from "@google/genai";
import type { Answer, Api } from "./script.ts";

interface Request {
  contents: Content[];
  tools?: Tool[];
  generationConfig?: GenerationConfig;
}

const SIGNATURE = "c2ln";
const REASONS = {
  finished: "STOP",
  length: "MAX_TOKENS",
  filtered: "SAFETY",
  broken: "MALFORMED_FUNCTION_CALL",
};

export const google: Api = {
  question(path, { contents, tools, generationConfig: config }: Request) {
    assert.match(
      path,
      /^\/v1\/models\/[^/]+:(generateContent|streamGenerateContent\?alt=sse)$/,
    );
    assert.ok(!(tools && config?.responseMimeType), "a format beside tools");
    assert.doesNotMatch(JSON.stringify(config ?? null), /"\$ref"/, "a cycle");
    for (const { role = "" } of contents) assert.match(role, /^(user|model)$/);
    const [calls = [], last = []] = [-2, -1].map((i) => contents.at(i)?.parts);
    const results = last.flatMap((part) => part.functionResponse ?? []);
    if (results.length > 0) assert.equal(calls[0]?.thoughtSignature, SIGNATURE);
    assert.deepEqual(
      results.map(({ name }) => name),
      calls.flatMap((part) => part.functionCall?.name ?? []),
    );
    const parts = contents.flatMap(({ parts }) => parts ?? []);
    return {
      prompt: parts.findLast(({ text }) => text !== undefined)?.text ?? "",
      results: results.map(({ response: x }) => String(x?.output ?? x?.error)),
      isStream: path.endsWith("sse"),
    };
  },

  whole(answer) {
    const text = answer.chunks.join("");
    const parts = text === "" ? callsOf(answer) : [{ text }];
    return response(parts, REASONS[answer.stop]);
  },

  events: (answer) =>
    [
      ...answer.chunks.map((text) => response([{ text }])),
      response(callsOf(answer), REASONS[answer.stop]),
    ].map(event),

  streamType: "text/event-stream",
  error: (message) => ({ error: { code: 500, message, status: "INTERNAL" } }),
  errorEvent: (message) => event(google.error(message)),
  embedding: (path, values) =>
    path.endsWith(":batchEmbedContents")
      ? { embeddings: [{ values }] }
      : undefined,
};

function callsOf({ calls }: Answer): Part[] {
  return calls.map(({ name, arguments: json }, index) => ({
    functionCall: { name, args: JSON.parse(json) },
    ...index === 0 && { thoughtSignature: SIGNATURE },
  }));
}

function response(parts: Part[], finishReason?: string): object {
  const content = parts.length > 0 ? { role: "model", parts } : undefined;
  return {
    candidates: [{ content, finishReason, index: 0 }],
    usageMetadata: { promptTokenCount: 1, totalTokenCount: 2 },
    modelVersion: "mock",
  };
}

function event(data: object): string {
  return `data: ${JSON.stringify(data)}\r\n\r\n`;
}
