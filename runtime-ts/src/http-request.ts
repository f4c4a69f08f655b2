// Refuses what the systems would refuse in different words, or send in different ways.

import { compareText } from "./compare.ts";
import { asciiLower, excerptOf } from "./data-format.ts";
import { MochiError } from "./error.ts";
import type { HttpRequest } from "./http.ts";
import { webHost } from "./http-host.ts";
import { type HttpUrl, parseUrl, percentDecodedBytes } from "./http-url.ts";

export interface CheckedRequest {
  readonly method: string;
  readonly url: HttpUrl;
  /** Sorted, with names that are distinct and in small letters. */
  readonly headers: [name: string, value: string][];
  readonly body: string | null;
  readonly timeout: number;
  readonly secrets: readonly string[];
}

const DEFAULT_TIMEOUT = 30;
const BODY_METHODS = ["POST", "PUT", "PATCH", "DELETE"];
const METHODS = ["GET", "HEAD", "OPTIONS", ...BODY_METHODS];
const SYSTEM_HEADERS = [
  "accept-encoding",
  "connection",
  "content-length",
  "expect",
  "host",
  "keep-alive",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

export function checkedRequest(request: HttpRequest): CheckedRequest {
  const { body, timeout = DEFAULT_TIMEOUT, secrets = [] } = request;
  const url = parseUrl(request.url);
  const method = checkedMethod(request.method);
  if (body !== null && !BODY_METHODS.includes(method)) {
    throw new MochiError(`the method ${method} takes no body`);
  }
  if (!(timeout > 0)) {
    throw new MochiError("the time-out must be more than 0 seconds");
  }
  const named = new Map<string, string>();
  for (const [name, value] of request.headers.map(checkedHeader)) {
    if (named.has(name)) {
      throw new MochiError(`the header ${excerptOf(name)} is given twice`);
    }
    named.set(name, value);
  }
  if (url.userinfo !== "" && !named.has("authorization")) {
    const pair = url.userinfo + (url.userinfo.includes(":") ? "" : ":");
    const encoded = webHost.btoa(percentDecodedBytes(pair));
    named.set("authorization", `Basic ${encoded}`);
  }
  if (body !== null && !named.has("content-type")) {
    named.set("content-type", "text/plain; charset=utf-8");
  }
  const headers = sortedByName(named);
  return { method, url, headers, body, timeout, secrets };
}

export function sortedByName<Entry extends readonly [string, unknown]>(
  entries: Iterable<Entry>,
): Entry[] {
  return [...entries].sort(([a], [b]) => compareText(a, b));
}

function checkedMethod(written: string): string {
  const method = METHODS.find((x) => asciiLower(x) === asciiLower(written));
  if (method !== undefined) return method;
  throw new MochiError(
    `the method ${excerptOf(written)} is not one of ${METHODS.join(", ")}`,
  );
}

function checkedHeader([written, value]: [string, string]): [string, string] {
  // The name is not quoted: a whole line, with its credential, may have been given as one.
  if (/[\r\n]/.test(written)) {
    throw new MochiError("a header's name has a line break");
  }
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(written)) {
    throw new MochiError("a header's name is not valid");
  }
  const name = written.toLowerCase();
  const refusal = (reason: string) =>
    new MochiError(`the header ${excerptOf(name)} ${reason}`);
  if (/[\r\n]/.test(value)) throw refusal("has a line break");
  if (/[^\t -~]/.test(value)) throw refusal("must be printable ASCII");
  if (SYSTEM_HEADERS.includes(name)) throw refusal("is set by the system");
  return [name, value.trim()];
}
