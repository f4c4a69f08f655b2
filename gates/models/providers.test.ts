// One program against each provider, beside that provider's own SDK.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Mock, type Received } from "./mocks/server.ts";
import { anthropicCalls } from "./sdks/anthropic.ts";
import { embedder, model } from "./sdks/calls.ts";
import { googleCalls } from "./sdks/google.ts";
import { ollamaCalls } from "./sdks/ollama.ts";
import { openaiCalls } from "./sdks/openai.ts";
import { everywhere, keyOf, providerKeys } from "./support.ts";

const providers = [
  ["openai", "/openai/v1", openaiCalls("max_completion_tokens")],
  ["anthropic", "/anthropic", anthropicCalls],
  ["google", "/google", googleCalls],
  ["ollama", "/ollama", ollamaCalls],
  ["llama.cpp", "/llama.cpp/v1", openaiCalls("max_tokens")],
] as const;

function parsed(request: Received) {
  // Google's SDK adds an empty one to a call that has only tools.
  const body = { generationConfig: {}, ...JSON.parse(request.body) };
  return { ...request, body };
}

for (const [provider, path, calls] of providers) {
  test(`${provider}: its SDK reads the mock, and every target sends what the SDK sends`, async () => {
    const hasEmbeddings = provider !== "anthropic";
    const mock = await Mock.start();
    assert.deepEqual(
      await Array.fromAsync(calls(mock.origin + path, keyOf(provider))),
      [
        "Héllo 🌍, you said: Hi",
        "Héllo 🌍, you said: Three",
        "Héllo 🌍, you said: Hi",
        '{"title":"Trip","steps":["pack"],"budget":null}',
        '{"n":1}',
        "sunny in Zürich & 5",
        "sunny in Zürich & 5",
        ...hasEmbeddings ? [[3, -4, 0]] : [],
      ],
    );

    const isLocal = provider === "ollama" || provider === "llama.cpp";
    const { lines, received } = await everywhere("calls", {
      ...providerKeys,
      LLM_PROVIDER: provider,
      LLM_MODEL: model,
      LLM_EMBEDDING_MODEL: embedder,
      ...isLocal && { LLM_DSN: `MOCK${path}`, LLM_API_KEY: keyOf(provider) },
    });
    assert.deepEqual(lines, [
      "Héllo 🌍, you said: Hi",
      "Héllo 🌍, you said: Three",
      '["Héllo ", "🌍, ", "you ", "said: ", "Hi"]',
      '{"__name": "Plan", "budget": nil, "steps": ["pack"], "title": "Trip"}',
      '{"n": 1}',
      "sunny in Zürich & 5",
      "sunny in Zürich & 5",
      hasEmbeddings
        ? "[0.6, -0.8, 0.0]"
        : "embeddings not supported by anthropic",
    ]);
    assert.deepEqual(received.map(parsed), mock.received.map(parsed));
  });
}
