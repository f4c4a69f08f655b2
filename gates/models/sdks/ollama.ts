import { type ChatRequest, type Message, Ollama } from "ollama";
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

export const ollamaCalls: Calls = async function* (host, key) {
  const client = new Ollama({
    host,
    headers: { authorization: `Bearer ${key}` },
  });
  const ask = async (
    request: Partial<ChatRequest>,
    isStream = false,
  ): Promise<Message> => {
    if (!isStream) {
      return (await client.chat({ model, ...request, stream: false })).message;
    }
    const parts = await Array.fromAsync(
      await client.chat({ model, ...request, stream: true }),
    );
    return {
      role: "assistant",
      content: parts.map(({ message }) => message.content).join(""),
      tool_calls: parts.flatMap(({ message }) => message.tool_calls ?? []),
    };
  };
  const options = { temperature: 0.5, top_p: 0.9, seed: 7, num_predict: 200 };
  yield (await ask({ messages: [user("Hi")] })).content;
  yield (await ask({ messages: instructed(system, ...talk), options })).content;
  yield (await ask({ messages: [user("Hi")] }, true)).content;
  yield (await ask({
    messages: instructed(planJson, user(plan)),
    format: schema,
  })).content;
  yield (await ask({
    messages: instructed(anyJson, user(loose)),
    format: "json",
  })).content;
  for (const isStream of [false, true]) {
    const reply = await ask({ messages: [user(errand)], tools }, isStream);
    const results = (reply.tool_calls ?? []).map(({ function: call }) => ({
      role: "tool",
      tool_name: call.name,
      content: resultOf(call.arguments),
    }));
    yield (await ask(
      { messages: [user(errand), reply, ...results], tools },
      isStream,
    )).content;
  }
  yield (await client.embed({ model: embedder, input: "Hi", truncate: false }))
    .embeddings[0];
};
