import {
  type Content,
  type GenerateContentConfig,
  GoogleGenAI,
} from "@google/genai";
import {
  anyJson,
  type Calls,
  embedder,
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
} from "./calls.ts";

export const googleCalls: Calls = async function* (baseUrl, apiKey) {
  const { models } = new GoogleGenAI({
    apiKey,
    vertexai: false,
    httpOptions: { baseUrl },
  });
  const ask = async (
    contents: string | Content[],
    config?: GenerateContentConfig,
    isStream = false,
  ) => {
    const request = { model, contents, config };
    const replies = isStream
      ? await Array.fromAsync(await models.generateContentStream(request))
      : [await models.generateContent(request)];
    return replies.flatMap((x) => x.candidates?.[0]?.content?.parts ?? []);
  };
  const text = async (...request: Parameters<typeof ask>) =>
    (await ask(...request)).map((part) => part.text).join("");
  const contents = talk.map(({ role, content }) => ({
    role: role === "user" ? role : "model",
    parts: [{ text: content }],
  }));
  const tuning = { temperature: 0.5, topP: 0.9, seed: 7, maxOutputTokens: 200 };
  const json = { responseMimeType: "application/json" };
  yield await text("Hi");
  yield await text(contents, { systemInstruction: system, ...tuning });
  yield await text("Hi", undefined, true);
  yield await text(plan, {
    systemInstruction: planJson,
    ...json,
    responseJsonSchema: schema,
  });
  yield await text(loose, { systemInstruction: anyJson, ...json });
  const functionDeclarations = functions.map(({ parameters, ...x }) => ({
    ...x,
    parametersJsonSchema: parameters,
  }));
  const config = { tools: [{ functionDeclarations }] };
  for (const isStream of [false, true]) {
    const parts = await ask(errand, config, isStream);
    const results = parts.map(({ functionCall: call }) => ({
      functionResponse: {
        name: call?.name,
        response: { output: resultOf(call?.args) },
      },
    }));
    const history = [{ role: "user", parts: [{ text: errand }] }, {
      role: "model",
      parts,
    }, { role: "user", parts: results }];
    yield await text(history, config, isStream);
  }
  const { embeddings } = await models.embedContent({
    model: embedder,
    contents: "Hi",
  });
  yield embeddings?.[0]?.values;
};
