// OpenAI's chat completions, which many other servers offer too.

import type { ModelChat } from "./model-chat.ts";
import {
  bearerHeaders,
  type ModelDialect,
  modelStop,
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
} from "./model-json.ts";
import type { ModelToolCall } from "./model-tool.ts";

const STOPS = {
  finished: ["stop", "tool_calls", "eos", "eos_token", "end_turn"],
  length: ["length"],
  filtered: ["content_filter"],
};

/** Other servers know only the older name of the limit, and refuse a format beside tools. */
export function openAiDialect(isOpenAi: boolean): ModelDialect {
  return {
    streamsLines: false,
    embeddings: {
      url: (base) => `${base}/embeddings`,
      body: (model, input, extra) =>
        mergedJson(
          jsonObject({ model, input, encoding_format: "float" }),
          extra,
        ),
      vectorOf: (reply) => itemsAt(itemsAt(reply, "data")[0], "embedding"),
    },
    headers: bearerHeaders,
    chatUrl: (base) => `${base}/chat/completions`,
    chatBody: (settings, chat, history) =>
      jsonObject({
        model: settings.name,
        messages: [...openAiMessages(chat), ...history],
        tools: openAiTools(chat),
        response_format: isOpenAi || chat.tools.length === 0
          ? responseFormat(chat)
          : undefined,
        temperature: jsonOfFloat(settings.temperature),
        top_p: jsonOfFloat(settings.topP),
        seed: jsonOfInt(settings.seed),
        [isOpenAi ? "max_completion_tokens" : "max_tokens"]: jsonOfInt(
          settings.maxTokens,
        ),
        stream: chat.isStream || undefined,
      }),
    textOf,
    stopOf: (event) =>
      modelStop(stringAt(choiceOf(event), "finish_reason"), STOPS),
    isLast: (event) => event === "[DONE]",
    callsOf,
    followUp: (events, results) => [
      jsonObject({
        role: "assistant",
        content: events.map(textOf).join("") || null,
        tool_calls: results.map(({ call }) =>
          jsonObject({
            id: call.id,
            type: "function",
            function: jsonObject({
              name: call.name,
              arguments: call.arguments,
            }),
          })
        ),
      }),
      ...results.map(({ call, text }) =>
        jsonObject({ role: "tool", tool_call_id: call.id, content: text })
      ),
    ],
  };
}

export function openAiMessages({ system, messages }: ModelChat): ModelJson[] {
  return [
    system && jsonObject({ role: "system", content: system }),
    ...messages.map(({ role, content }) => jsonObject({ role, content })),
  ];
}

export function openAiTools({ tools }: ModelChat): ModelJson {
  return unlessEmpty(
    tools.map(({ name, description, parameters }) =>
      jsonObject({
        type: "function",
        function: jsonObject({ name, description, parameters }),
      })
    ),
  );
}

function responseFormat({ format }: ModelChat): ModelJson {
  if (format === undefined) return undefined;
  if (format.schema === undefined) return jsonObject({ type: "json_object" });
  const { json, isClosed } = format.schema;
  return jsonObject({
    type: "json_schema",
    json_schema: jsonObject({ name: "answer", strict: isClosed, schema: json }),
  });
}

/** The first answer, where the setting `n` asks for several. */
function choiceOf(event: ModelJson): ModelJson {
  return itemsAt(event, "choices")
    .find((choice) => (numberIn(jsonAt(choice, "index")) ?? 0) === 0);
}

function messageOf(event: ModelJson): ModelJson {
  const choice = choiceOf(event);
  return jsonAt(choice, "message") ?? jsonAt(choice, "delta");
}

function textOf(event: ModelJson): string {
  const message = messageOf(event);
  return stringAt(message, "content") + stringAt(message, "refusal");
}

/** In a stream, the pieces of one call share an index. */
function callsOf(events: ModelJson[]): ModelToolCall[] {
  const calls: [index: number | undefined, ModelToolCall][] = [];
  for (const event of events) {
    for (const piece of itemsAt(messageOf(event), "tool_calls")) {
      const index = numberIn(jsonAt(piece, "index"));
      const id = stringAt(piece, "id");
      const name = stringAt(piece, "function", "name");
      const text = stringAt(piece, "function", "arguments");
      const begun = calls.findLast(([other]) => other === index)?.[1];
      // Some servers give no index, or the same one to every call.
      const isNew = name !== "" && (id === "" || id !== begun?.id);
      if (begun && !isNew) begun.arguments += text;
      else calls.push([index, { id, name, arguments: text }]);
    }
  }
  return calls.map(([, call]) => call);
}
