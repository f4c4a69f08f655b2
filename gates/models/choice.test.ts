// How `model` blocks and the environment choose a provider, and where each key goes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { everywhere, keyOf, providerKeys, type Variables } from "./support.ts";

const allKeys = { ...providerKeys, TEAM_KEY: keyOf("team") };

/** For each call of the program: its error, or else its server, model, key's owner and extra field. */
async function routes(variables: Variables): Promise<string[]> {
  const { lines, received } = await everywhere("choice", variables);
  return lines.map((line) => {
    if (line !== "sent") return line;
    const { server, path, key, body } = received.shift() ?? assert.fail();
    const { model = /models\/(.*):/.exec(path)?.[1], user } = JSON.parse(body);
    const owner = key?.split("-")[1] ?? "none";
    return `${server} ${model} key=${owner}${user ? ` user=${user}` : ""}`;
  });
}

test("with nothing set, only a call with its own address is sent", async () => {
  assert.deepEqual(await routes({}), [
    "no provider configured: set LLM_PROVIDER or a key such as OPENAI_API_KEY, or declare a model",
    "no provider configured: GOOGLE_API_KEY is not set",
    "no provider configured: TEAM_KEY is not set",
    "no provider configured: ANTHROPIC_API_KEY is not set",
    "no provider configured: GOOGLE_API_KEY is not set",
    "elsewhere other key=none",
  ]);
});

test("a key chooses the default, and goes to its own provider only", async () => {
  assert.deepEqual(await routes(allKeys), [
    "openai gpt-5.4-mini key=openai",
    "google gemini-named key=google",
    "openai gpt-fast key=team user=team",
    "anthropic claude-deep key=anthropic",
    "google gemini-flash-latest key=google",
    "elsewhere other key=none",
  ]);
});

test("LLM_PROVIDER takes over every call", async () => {
  assert.deepEqual(await routes({ ...allKeys, LLM_PROVIDER: "Anthropic" }), [
    "anthropic claude-haiku-5-5 key=anthropic",
    "anthropic gemini-named key=anthropic",
    "anthropic claude-haiku-5-5 key=anthropic",
    "anthropic claude-deep key=anthropic",
    "anthropic claude-haiku-5-5 key=anthropic",
    "anthropic claude-haiku-5-5 key=anthropic",
  ]);
});

test("LLM_DSN gets none of the program's keys, nor the provider's", async () => {
  const local = {
    LLM_PROVIDER: "openai",
    LLM_DSN: "MOCK/local/v1/",
    LLM_MODEL: "small",
  };
  assert.deepEqual(await routes({ ...allKeys, ...local }), [
    "local small key=none",
    "local small key=none",
    "local small key=none user=team",
    "local small key=none",
    "local small key=none",
    "local small key=none",
  ]);
});

test("without LLM_PROVIDER, the other variables serve calls that name no server", async () => {
  const local = {
    LLM_DSN: "MOCK/local/v1",
    LLM_MODEL: "small",
    LLM_API_KEY: keyOf("local"),
  };
  assert.deepEqual(await routes({ ...allKeys, ...local }), [
    "local small key=local",
    "local small key=local",
    "openai gpt-fast key=team user=team",
    "anthropic claude-deep key=anthropic",
    "google gemini-flash-latest key=google",
    "elsewhere other key=none",
  ]);
});

test("an unknown provider needs an address", async () => {
  assert.deepEqual(
    new Set(await routes({ ...allKeys, LLM_PROVIDER: "acme" })),
    new Set(['no provider configured: "acme" needs base_url or LLM_DSN']),
  );
});
