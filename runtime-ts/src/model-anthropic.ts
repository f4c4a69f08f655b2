// Anthropic's Messages API. This version of it takes no temperature, top_p or seed.

import type { ModelChat } from "./model-chat.ts";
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
  jsonOfInt,
  mergedJson,
  type ModelJson,
  numberIn,
  parseModelJson,
  stringAt,
  unlessEmpty,
  writeModelJson,
} from "./model-json.ts";

const VERSION = "2026-10-21";
/** The API has no default. */
const DEFAULT_MAX_TOKENS = 8192;
const STOPS = {
  finished: ["end_turn", "tool_use", "stop_sequence"],
  length: ["max_tokens"],
  filtered: ["refusal"],
};

interface Block {
  readonly json: ModelJson;
  /** A call's arguments as they were streamed, which need not be JSON. */
  readonly input: string;
}

export const anthropicDialect: ModelDialect = {
  streamsLines: false,
  embeddings: undefined,
  headers: (key) => [["anthropic-version", VERSION], ...bearerHeaders(key)],
  chatUrl: (base) => `${withoutVersion(base)}/v1/messages`,
  chatBody: (settings, chat, history) =>
    jsonObject({
      model: settings.name,
      max_tokens: jsonOfInt(settings.maxTokens ?? DEFAULT_MAX_TOKENS),
      system: chat.system,
      messages: [
        ...chat.messages.map(({ role, content }) =>
          jsonObject({ role, content })
        ),
        ...history,
      ],
      tools: unlessEmpty(chat.tools.map(({ name, description, parameters }) =>
        jsonObject({ name, description, input_schema: parameters })
      )),
      output_config: outputConfig(chat),
      stream: chat.isStream || undefined,
    }),
  textOf: (event) =>
    [...startedBlocks(event), jsonAt(event, "delta")]
      .map((part) => stringAt(part, "text"))
      .join(""),
  stopOf: (event) =>
    modelStop(stringAt(jsonAt(event, "delta") ?? event, "stop_reason"), STOPS),
  isLast: (event) => jsonAt(event, "type") === "message_stop",
  callsOf: (events) =>
    blocksOf(events)
      .filter(({ json }) => jsonAt(json, "type") === "tool_use")
      .map(({ json, input }) => ({
        id: stringAt(json, "id"),
        name: stringAt(json, "name"),
        arguments: input || writeModelJson(jsonAt(json, "input")),
      })),
  followUp: (events, results) => [
    jsonObject({
      role: "assistant",
      // Thinking must come back as it was, but empty text is refused.
      content: blocksOf(events)
        .map(({ json }) => json)
        .filter((block) => jsonAt(block, "text") !== ""),
    }),
    jsonObject({
      role: "user",
      content: results.map(({ call, text, isError }) =>
        jsonObject({
          type: "tool_result",
          tool_use_id: call.id,
          content: text,
          is_error: isError || undefined,
        })
      ),
    }),
  ],
};

function outputConfig({ format }: ModelChat): ModelJson {
  const schema = format?.schema;
  if (!schema?.isClosed || schema.isRecursive) return undefined;
  return jsonObject({
    format: jsonObject({ type: "json_schema", schema: schema.json }),
  });
}

function startedBlocks(event: ModelJson): ModelJson[] {
  const started = jsonAt(event, "content_block");
  return started === undefined ? itemsAt(event, "content") : [started];
}

/** The content as it would be without a stream. */
function blocksOf(events: ModelJson[]): Block[] {
  return events.flatMap(startedBlocks).map((start, index) => {
    const deltas = events
      .filter((event) => numberIn(jsonAt(event, "index")) === index)
      .map((event) => jsonAt(event, "delta"));
    const streamed = (field: string) =>
      deltas.map((delta) => stringAt(delta, field)).join("");
    const grown = new Map<string, ModelJson>();
    for (const field of ["text", "thinking", "signature"]) {
      const rest = streamed(field);
      if (rest !== "") grown.set(field, stringAt(start, field) + rest);
    }
    const input = streamed("partial_json");
    const parsed = parseModelJson(input);
    if (parsed instanceof Map) grown.set("input", parsed);
    return { json: mergedJson(start, grown), input };
  });
}
