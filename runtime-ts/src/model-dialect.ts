// All that differs between the providers' APIs.

import type { ModelChat } from "./model-chat.ts";
import type { ModelJson } from "./model-json.ts";
import type { ModelToolCall, ModelToolResult } from "./model-tool.ts";
import type { ModelSettings } from "./model.ts";

/** A reply is a list of events: one for each piece of a stream, or else the whole body. */
export interface ModelDialect {
  /** Whether a stream has JSON on each line, rather than server-sent events. */
  readonly streamsLines: boolean;
  /** Undefined if the provider has none. */
  readonly embeddings: ModelEmbeddings | undefined;
  headers(key: string | undefined): [name: string, value: string][];
  chatUrl(base: string, name: string, isStream: boolean): string;
  /** `history` is from `followUp`. The body does not have the extra settings yet. */
  chatBody(
    settings: ModelSettings,
    chat: ModelChat,
    history: ModelJson[],
  ): ModelJson;
  textOf(event: ModelJson): string;
  /** Undefined if the event does not say why the model stopped. */
  stopOf(event: ModelJson): ModelStop | undefined;
  /** Whether the event ends a stream. */
  isLast(event: ModelJson): boolean;
  callsOf(events: ModelJson[]): ModelToolCall[];
  /** The messages that repeat a reply, and give the results of its calls. */
  followUp(events: ModelJson[], results: ModelToolResult[]): ModelJson[];
}

export interface ModelEmbeddings {
  url(base: string, name: string): string;
  body(name: string | undefined, text: string, extra: ModelJson): ModelJson;
  vectorOf(reply: ModelJson): ModelJson[];
}

export interface ModelStop {
  readonly kind: "finished" | "length" | "filtered" | "failed";
  /** In the provider's words. */
  readonly reason: string;
}

/** A reason that is not listed counts as a failure, so that a new one cannot pass unseen. */
export function modelStop(
  reason: string,
  known: Record<"finished" | "length" | "filtered", readonly string[]>,
): ModelStop | undefined {
  if (reason === "") return undefined;
  const kind = (["finished", "length", "filtered"] as const)
    .find((kind) => known[kind].includes(reason));
  return { kind: kind ?? "failed", reason };
}

export function bearerHeaders(key: string | undefined): [string, string][] {
  return key === undefined ? [] : [["authorization", `Bearer ${key}`]];
}

/** An address may be given with its version or without. */
export function withoutVersion(base: string): string {
  return base.endsWith("/v1") ? base.slice(0, -"/v1".length) : base;
}
