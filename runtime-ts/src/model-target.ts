// Decides where a request goes, and with which key.

import { compareText } from "./compare.ts";
import { asciiLower, excerptOf } from "./data-format.ts";
import { MochiError } from "./error.ts";
import { environmentValue, isReplaying } from "./http.ts";
import type { ModelDialect } from "./model-dialect.ts";
import { jsonTextOf, type ModelJson, parseModelJson } from "./model-json.ts";
import {
  compatibleModelProvider,
  knownModelProviders,
  type ModelProvider,
} from "./model-provider.ts";
import type { ModelRequest, ModelSettings } from "./model.ts";
import { trimmed } from "./text.ts";

type Purpose = "text" | "embedding";

export interface ModelTarget {
  /** For messages. */
  readonly provider: string;
  readonly dialect: ModelDialect;
  /** Without a final slash. */
  readonly address: string;
  readonly key: string | undefined;
  readonly settings: ModelSettings;
  readonly extra: ModelJson;
}

export function modelTargetOf(
  request: ModelRequest,
  purpose: Purpose,
): ModelTarget {
  const settings = withEnvironment(settingsOf(request), purpose);
  const provider = providerOf(settings, purpose);
  const home = ownAddress(provider);
  const address = withoutSlash(settings.baseUrl) ?? home;
  if (address === undefined) {
    throw unconfigured(`${excerptOf(provider.name)} needs base_url or LLM_DSN`);
  }
  const isOwn = address === home || address === provider.address;
  const name = settings.name ??
    (purpose === "text" ? provider.textModel : provider.embeddingModel);
  if (name === undefined && provider.needsName && serves(provider, purpose)) {
    throw unconfigured(
      `${provider.name} needs a model's name or ${nameVariable(purpose)}`,
    );
  }
  return {
    provider: provider.name,
    dialect: provider.name === "openai" && !isOwn
      ? compatibleModelProvider(provider.name).dialect
      : provider.dialect,
    address,
    // A provider's usual key goes to no address but its own.
    key: keyIn(
      settings.apiKeyEnv === undefined
        ? isOwn ? provider.keyVariables : []
        : [settings.apiKeyEnv],
    ),
    settings: name === undefined ? settings : { ...settings, name },
    extra: extraOf(settings),
  };
}

/** Undefined if it is not set, or blank. */
export function modelVariable(name: string): string | undefined {
  return trimmed(environmentValue(name) ?? "") || undefined;
}

function settingsOf(request: ModelRequest): ModelSettings {
  let base = request.model?.settings ?? {};
  if (request.provider !== undefined) base = movedTo(request.provider, base);
  const extra = new Map([...base.extra ?? [], ...request.extra ?? []]);
  return { ...base, ...request, extra };
}

/** LLM_PROVIDER takes over every call. Without it, the others serve calls that name no server. */
function withEnvironment(
  stated: ModelSettings,
  purpose: Purpose,
): ModelSettings {
  const provider = modelVariable("LLM_PROVIDER");
  if (provider === undefined && statedProvider(stated) !== undefined) {
    return stated;
  }
  const settings = provider === undefined
    ? { ...stated }
    : movedTo(provider, stated);
  const name = modelVariable(nameVariable(purpose));
  if (name !== undefined) settings.name = name;
  const address = modelVariable("LLM_DSN");
  if (address !== undefined) {
    settings.baseUrl = address;
    delete settings.apiKeyEnv;
    if (modelVariable("LLM_API_KEY")) settings.apiKeyEnv = "LLM_API_KEY";
  }
  return settings;
}

/** Leaves behind what belongs to another provider: above all, its key. */
function movedTo(provider: string, settings: ModelSettings): ModelSettings {
  const moved = { ...settings, provider };
  const former = statedProvider(settings);
  if (former === asciiLower(provider)) return moved;
  delete moved.apiKeyEnv;
  if (former !== undefined) {
    delete moved.name;
    delete moved.baseUrl;
    delete moved.extra;
  }
  return moved;
}

function statedProvider(settings: ModelSettings): string | undefined {
  if (settings.provider !== undefined) return asciiLower(settings.provider);
  return settings.baseUrl === undefined ? undefined : "openai-compatible";
}

function providerOf(settings: ModelSettings, purpose: Purpose): ModelProvider {
  const known = knownModelProviders();
  const stated = statedProvider(settings);
  if (stated !== undefined) {
    return known.find(({ name }) => name === stated) ??
      compatibleModelProvider(stated);
  }
  if (settings.apiKeyEnv !== undefined) {
    throw unconfigured("api_key_env needs provider or base_url");
  }
  const able = known.filter((provider) => serves(provider, purpose));
  const found =
    known.find(({ family }) => family && settings.name?.startsWith(family)) ??
      able.find(({ keyVariables }) => keyVariables.some(modelVariable)) ??
      (isReplaying() ? known[0] : undefined);
  if (found !== undefined) return found;
  throw unconfigured(
    "set LLM_PROVIDER or a key such as OPENAI_API_KEY, or declare a model",
  );
}

function serves({ dialect }: ModelProvider, purpose: Purpose): boolean {
  return purpose === "text" || dialect.embeddings !== undefined;
}

function ownAddress(
  { address, addressVariable }: ModelProvider,
): string | undefined {
  return withoutSlash(addressVariable && modelVariable(addressVariable)) ??
    address;
}

function withoutSlash(address: string | undefined): string | undefined {
  return address?.endsWith("/") ? address.slice(0, -1) : address;
}

function keyIn(variables: readonly string[]): string | undefined {
  const key = variables.map(modelVariable).find((value) => value !== undefined);
  const [first] = variables;
  if (key !== undefined || first === undefined || isReplaying()) return key;
  // What is no variable's name may be the key itself.
  const isName = /^[A-Z_][A-Z\d_]*$/.test(first);
  throw unconfigured(
    `${isName ? first : "the variable in api_key_env"} is not set`,
  );
}

function extraOf({ extra }: ModelSettings): ModelJson {
  const fields = [...extra ?? []].sort(([a], [b]) => compareText(a, b));
  return new Map(
    fields.map(([name, x]) => [name, parseModelJson(jsonTextOf(x))]),
  );
}

function nameVariable(purpose: Purpose): string {
  return purpose === "text" ? "LLM_MODEL" : "LLM_EMBEDDING_MODEL";
}

function unconfigured(reason: string): MochiError {
  return new MochiError(`no provider configured: ${reason}`);
}
