// The providers that are known by name.

import { anthropicDialect } from "./model-anthropic.ts";
import type { ModelDialect } from "./model-dialect.ts";
import { googleDialect } from "./model-google.ts";
import { ollamaDialect } from "./model-ollama.ts";
import { openAiDialect } from "./model-openai.ts";

export interface ModelProvider {
  readonly name: string;
  readonly dialect: ModelDialect;
  /** Where it is, unless the environment says otherwise. */
  readonly address?: string;
  /** The one that the provider's own SDK reads. */
  readonly addressVariable?: string;
  /** None if it needs no key. */
  readonly keyVariables: readonly string[];
  /** How the names of its models start. */
  readonly family?: string;
  readonly textModel?: string;
  readonly embeddingModel?: string;
  /** Whether a request must name a model, as a server with only one does not ask. */
  readonly needsName: boolean;
}

/** In the order in which their keys are looked for. */
export function knownModelProviders(): ModelProvider[] {
  return [{
    name: "openai",
    dialect: openAiDialect(true),
    address: "https://api.openai.com/v1",
    addressVariable: "OPENAI_BASE_URL",
    keyVariables: ["OPENAI_API_KEY"],
    family: "gpt-",
    textModel: "gpt-5.4-mini",
    embeddingModel: "text-embedding-3-small",
    needsName: true,
  }, {
    name: "anthropic",
    dialect: anthropicDialect,
    address: "https://api.anthropic.com",
    addressVariable: "ANTHROPIC_BASE_URL",
    keyVariables: ["ANTHROPIC_API_KEY"],
    family: "claude-",
    textModel: "claude-haiku-5-5",
    needsName: true,
  }, {
    name: "google",
    dialect: googleDialect,
    address: "https://generativelanguage.googleapis.com",
    addressVariable: "GOOGLE_GEMINI_BASE_URL",
    keyVariables: ["GOOGLE_API_KEY", "GEMINI_API_KEY"],
    family: "gemini-",
    textModel: "gemini-flash-latest",
    embeddingModel: "gemini-embedding-001",
    needsName: true,
  }, {
    name: "ollama",
    dialect: ollamaDialect,
    address: "http://127.0.0.1:11434",
    keyVariables: [],
    needsName: true,
  }, {
    ...compatibleModelProvider("llama.cpp"),
    address: "http://127.0.0.1:8080/v1",
  }];
}

/** Any other name stands for a server that offers OpenAI's API. */
export function compatibleModelProvider(name: string): ModelProvider {
  const dialect = openAiDialect(false);
  return { name, dialect, keyVariables: [], needsName: false };
}
