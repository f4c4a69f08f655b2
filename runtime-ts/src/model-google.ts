// Google's Gemini API.

import type { ModelChat } from "./model-chat.ts";
import {
  type ModelDialect,
  type ModelStop,
  modelStop,
  withoutVersion,
} from "./model-dialect.ts";
import {
  itemsAt,
  jsonAt,
  jsonObject,
  jsonOfFloat,
  jsonOfInt,
  mergedJson,
  type ModelJson,
  numberIn,
  stringAt,
  unlessEmpty,
  writeModelJson,
} from "./model-json.ts";
import type { ModelSettings } from "./model.ts";

const STOPS = {
  finished: ["STOP"],
  length: ["MAX_TOKENS"],
  filtered: ["SAFETY", "RECITATION", "BLOCKLIST", "PROHIBITED_CONTENT", "SPII"],
};

export const googleDialect: ModelDialect = {
  streamsLines: false,
  embeddings: {
    url: (base, name) => urlOf(base, name, "batchEmbedContents"),
    body(name, text, extra) {
      const content = contentOf("user", text);
      const request = jsonObject({ model: resourceOf(name ?? ""), content });
      return jsonObject({ requests: [mergedJson(request, extra)] });
    },
    vectorOf: (reply) => itemsAt(itemsAt(reply, "embeddings")[0], "values"),
  },
  headers: (key) => key === undefined ? [] : [["x-goog-api-key", key]],
  chatUrl: (base, name, isStream) =>
    urlOf(
      base,
      name,
      isStream ? "streamGenerateContent?alt=sse" : "generateContent",
    ),
  chatBody: (settings, chat, history) =>
    jsonObject({
      contents: [
        ...chat.messages.map(({ role, content }) =>
          contentOf(role === "user" ? "user" : "model", content)
        ),
        ...history,
      ],
      systemInstruction: chat.system && contentOf("user", chat.system),
      tools: toolsOf(chat),
      generationConfig: generationConfig(settings, chat),
    }),
  textOf: (event) =>
    partsOf(event)
      .filter((part) => jsonAt(part, "thought") !== true)
      .map((part) => stringAt(part, "text"))
      .join(""),
  stopOf,
  isLast: (event) => stopOf(event) !== undefined,
  callsOf: (events) =>
    events.flatMap(partsOf)
      .map((part) => jsonAt(part, "functionCall"))
      .filter((call) => call !== undefined)
      .map((call) => ({
        id: stringAt(call, "id"),
        name: stringAt(call, "name"),
        arguments: writeModelJson(jsonAt(call, "args") ?? jsonObject({})),
      })),
  followUp: (events, results) => [
    // The parts come back as they were, with the signatures of the model's thoughts.
    jsonObject({ role: "model", parts: events.flatMap(partsOf) }),
    jsonObject({
      role: "user",
      parts: results.map(({ call, text, isError }) =>
        jsonObject({
          functionResponse: jsonObject({
            id: call.id || undefined,
            name: call.name,
            response: jsonObject({ [isError ? "error" : "output"]: text }),
          }),
        })
      ),
    }),
  ],
};

function resourceOf(name: string): string {
  return name.includes("/") ? name : `models/${name}`;
}

function urlOf(base: string, name: string, method: string): string {
  const root = base.endsWith("/v1beta") ? base : `${withoutVersion(base)}/v1`;
  return `${root}/${resourceOf(name)}:${method}`;
}

function contentOf(role: string, text: string): ModelJson {
  return jsonObject({ role, parts: [jsonObject({ text })] });
}

function toolsOf({ tools }: ModelChat): ModelJson {
  if (tools.length === 0) return undefined;
  const functionDeclarations = tools.map(({ name, description, parameters }) =>
    jsonObject({ name, description, parametersJsonSchema: parameters })
  );
  return [jsonObject({ functionDeclarations })];
}

function generationConfig(settings: ModelSettings, chat: ModelChat): ModelJson {
  // Most models refuse a format beside tools, and a schema whose required fields form a cycle.
  const format = chat.tools.length === 0 ? chat.format : undefined;
  const schema = format?.schema;
  return unlessEmpty(jsonObject({
    temperature: jsonOfFloat(settings.temperature),
    topP: jsonOfFloat(settings.topP),
    seed: jsonOfInt(settings.seed),
    maxOutputTokens: jsonOfInt(settings.maxTokens),
    responseMimeType: format && "application/json",
    responseJsonSchema: schema?.isRecursive ? undefined : schema?.json,
  }));
}

function candidateOf(event: ModelJson): ModelJson {
  return itemsAt(event, "candidates")
    .find((candidate) => (numberIn(jsonAt(candidate, "index")) ?? 0) === 0);
}

function partsOf(event: ModelJson): ModelJson[] {
  return itemsAt(candidateOf(event), "content", "parts");
}

function stopOf(event: ModelJson): ModelStop | undefined {
  const reason = stringAt(event, "promptFeedback", "blockReason");
  if (reason !== "") return { kind: "filtered", reason };
  return modelStop(stringAt(candidateOf(event), "finishReason"), STOPS);
}
