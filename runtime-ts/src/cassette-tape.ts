// What a cassette holds.

import type { CheckedRequest } from "./http-request.ts";
import {
  isCredentialName,
  REDACTED,
  redactedUrl,
  type Secrets,
} from "./http-secrets.ts";
import { parseUrl } from "./http-url.ts";

export const CASSETTE_VERSION = "1";

export interface TapedMessage {
  /** Sorted, with names in small letters. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** Empty if there is none. */
  readonly body: string;
}

export interface TapedRequest extends TapedMessage {
  readonly method: string;
  readonly url: string;
}

export interface TapedReply extends TapedMessage {
  readonly status: number;
}

/** A failure comes after the reply's body, or in place of the reply. */
export interface TapedExchange {
  readonly request: TapedRequest;
  readonly reply: TapedReply | null;
  readonly failure: string | null;
}

export interface Tape {
  /** Null for a variable that was read, and was not set. */
  readonly environment: ReadonlyMap<string, string | null>;
  readonly exchanges: readonly TapedExchange[];
}

export function tapedRequest(request: CheckedRequest): TapedRequest {
  return {
    method: request.method,
    url: redactedUrl(request.url),
    headers: request.headers.filter(([name]) => !isCredentialName(name)),
    body: request.body ?? "",
  };
}

export function withoutSecrets<Message extends TapedMessage & { url?: string }>(
  message: Message,
  secrets: Secrets,
): Message {
  const { url, headers, body } = message;
  return {
    ...message,
    ...url === undefined ? {} : { url: secrets.hide(url) },
    headers: headers.map(([name, value]) => [name, secrets.hide(value)]),
    body: secrets.hide(body),
  };
}

/** Equal for requests that a cassette takes to be the same, and the order of its exchanges. */
export function requestKey(request: TapedRequest): string {
  const { url, method, headers, body } = request;
  return [url, method, ...headers.flat(), "", body].join("\n");
}

/** Whether a variable can choose where a request goes, so that a cassette must keep it. */
export function shapesRequests(name: string): boolean {
  return name.startsWith("LLM_") || isAddress(name) || isCredentialName(name);
}

export function tapedVariable(name: string, value: string): string {
  if (isCredentialName(name)) return REDACTED;
  if (!isAddress(name) || !/[@?]/.test(value)) return value;
  try {
    return redactedUrl(parseUrl(value));
  } catch {
    return REDACTED;
  }
}

function isAddress(name: string): boolean {
  return name.endsWith("_URL") || name.endsWith("_DSN");
}
