import OpenAI from "openai";
import {
  anyJson,
  type Calls,
  embedder,
  errand,
  instructed,
  loose,
  model,
  plan,
  planJson,
  resultOf,
  schema,
  system,
  talk,
  tools,
  user,
} from "./calls.ts";

export function openaiCalls(
  limit: "max_tokens" | "max_completion_tokens",
): Calls {
  return async function* (baseURL, apiKey) {
    const { chat: { completions }, embeddings } = new OpenAI({
      baseURL,
      apiKey,
    });
    type Request = Omit<OpenAI.ChatCompletionCreateParams, "model" | "stream">;
    const ask = async (request: Request, isStream = false) => {
      const reply = isStream
        ? await completions.stream({ model, ...request }).finalChatCompletion()
        : await completions.create({ model, ...request });
      return reply.choices[0]!.message;
    };
    yield (await ask({ messages: [user("Hi")] })).content;
    const tuning = { temperature: 0.5, top_p: 0.9, seed: 7, [limit]: 200 };
    yield (await ask({ messages: instructed(system, ...talk), ...tuning }))
      .content;
    yield (await ask({ messages: [user("Hi")] }, true)).content;
    yield (await ask({
      messages: instructed(planJson, user(plan)),
      response_format: {
        type: "json_schema",
        json_schema: { name: "answer", strict: true, schema },
      },
    })).content;
    yield (await ask({
      messages: instructed(anyJson, user(loose)),
      response_format: { type: "json_object" },
    })).content;
    for (const isStream of [false, true]) {
      const { role, content, tool_calls = [] } = await ask({
        messages: [user(errand)],
        tools,
      }, isStream);
      const results = tool_calls.filter((x) => x.type === "function").map((
        call,
      ) => ({
        role: "tool" as const,
        tool_call_id: call.id,
        content: resultOf(JSON.parse(call.function.arguments)),
      }));
      const messages = [
        user(errand),
        { role, content, tool_calls },
        ...results,
      ];
      yield (await ask({ messages, tools }, isStream)).content;
    }
    const request = {
      model: embedder,
      input: "Hi",
      encoding_format: "float",
    } as const;
    yield (await embeddings.create(request)).data[0]?.embedding;
  };
}
