import Anthropic from "@anthropic-ai/sdk";
import {
  anyJson,
  type Calls,
  errand,
  functions,
  loose,
  model,
  plan,
  planJson,
  resultOf,
  schema,
  system,
  talk,
  user,
} from "./calls.ts";

export const anthropicCalls: Calls = async function* (baseURL, apiKey) {
  const client = new Anthropic({ baseURL, apiKey, authToken: null });
  type Request = Partial<Anthropic.MessageCreateParamsNonStreaming>;
  const ask = async (request: Request, isStream = false) => {
    const whole = {
      model,
      max_tokens: 8192,
      messages: [user("Hi")],
      ...request,
    };
    const reply = isStream
      ? await client.messages.stream(whole).finalMessage()
      : await client.messages.create(whole);
    return reply.content;
  };
  const text = async (request: Request, isStream = false) =>
    (await ask(request, isStream)).find((x) => x.type === "text")?.text;
  yield await text({});
  yield await text({ system, messages: talk, max_tokens: 200 });
  yield await text({}, true);
  yield await text({
    system: planJson,
    messages: [user(plan)],
    output_config: { format: { type: "json_schema", schema } },
  });
  yield await text({ system: anyJson, messages: [user(loose)] });
  const tools = functions.map(({ parameters, ...x }) => ({
    ...x,
    input_schema: parameters,
  }));
  for (const isStream of [false, true]) {
    const content = await ask({ messages: [user(errand)], tools }, isStream);
    const results = content.filter((x) => x.type === "tool_use").map((
      call,
    ) => ({
      type: "tool_result" as const,
      tool_use_id: call.id,
      content: resultOf(call.input),
    }));
    const messages = [user(errand), { role: "assistant", content }, {
      role: "user",
      content: results,
    }];
    yield await text(
      { messages: messages as Anthropic.MessageParam[], tools },
      isStream,
    );
  }
};
