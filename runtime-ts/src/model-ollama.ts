// Ollama's own API, which takes more settings than its copy of OpenAI's.

import {
  bearerHeaders,
  type ModelDialect,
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
  stringAt,
  unlessEmpty,
  writeModelJson,
} from "./model-json.ts";
import { openAiMessages, openAiTools } from "./model-openai.ts";

const STOPS = { finished: ["stop"], length: ["length"], filtered: [] };

export const ollamaDialect: ModelDialect = {
  streamsLines: true,
  embeddings: {
    url: (base) => `${withoutVersion(base)}/api/embed`,
    // By default, the end of a long text is dropped without a word.
    body: (model, input, extra) =>
      mergedJson(jsonObject({ model, input, truncate: false }), extra),
    vectorOf: (reply) => itemsAt(itemsAt(reply, "embeddings")[0]),
  },
  headers: bearerHeaders,
  chatUrl: (base) => `${withoutVersion(base)}/api/chat`,
  chatBody: (settings, chat, history) =>
    jsonObject({
      model: settings.name,
      messages: [...openAiMessages(chat), ...history],
      tools: openAiTools(chat),
      // A format would keep the model from calling a tool.
      format: chat.format && chat.tools.length === 0
        ? chat.format.schema?.json ?? "json"
        : undefined,
      options: unlessEmpty(jsonObject({
        temperature: jsonOfFloat(settings.temperature),
        top_p: jsonOfFloat(settings.topP),
        seed: jsonOfInt(settings.seed),
        num_predict: jsonOfInt(settings.maxTokens),
      })),
      stream: chat.isStream,
    }),
  textOf: (event) => stringAt(event, "message", "content"),
  stopOf: (event) =>
    isLast(event)
      ? modelStop(stringAt(event, "done_reason") || "stop", STOPS)
      : undefined,
  isLast,
  callsOf: (events) =>
    events.flatMap(rawCallsOf).map((call) => ({
      id: stringAt(call, "id"),
      name: stringAt(call, "function", "name"),
      arguments: writeModelJson(
        jsonAt(call, "function", "arguments") ?? jsonObject({}),
      ),
    })),
  followUp(events, results) {
    const joined = (field: string) =>
      events.map((event) => stringAt(event, "message", field)).join("");
    return [
      jsonObject({
        role: "assistant",
        content: joined("content"),
        thinking: joined("thinking") || undefined,
        tool_calls: events.flatMap(rawCallsOf),
      }),
      ...results.map(({ call, text }) =>
        jsonObject({ role: "tool", tool_name: call.name, content: text })
      ),
    ];
  },
};

function isLast(event: ModelJson): boolean {
  return jsonAt(event, "done") === true;
}

function rawCallsOf(event: ModelJson): ModelJson[] {
  return itemsAt(event, "message", "tool_calls");
}
