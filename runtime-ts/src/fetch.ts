import { asciiLower, excerptOf } from "./data-format.ts";
import { savedRows, type SavedValue, savedValue } from "./data-saved.ts";
import type { Dynamic } from "./dynamic.ts";
import { caughtMessage, MochiError } from "./error.ts";
import { decodeReply } from "./fetch-decode.ts";
import { fromDynamic } from "./from-dynamic.ts";
import { type HttpRequest, sendRequest } from "./http.ts";
import { checkedRequest, sortedByName } from "./http-request.ts";
import { Secrets } from "./http-secrets.ts";
import { queryComponent, shownUrl } from "./http-url.ts";
import { writeJson } from "./json-write.ts";
import { awaitOutside } from "./outside.ts";
import { dynamicType, type Type } from "./type.ts";

export interface FetchOptions {
  /** GET, or POST if there is a body. */
  readonly method?: string;
  readonly headers?: ReadonlyMap<string, string>;
  /** nil is skipped, and a list repeats its key. */
  readonly query?: ReadonlyMap<string, Dynamic>;
  /** A string is sent as it is, nil not at all, and the rest as JSON. */
  readonly body?: Dynamic;
  /** In seconds. */
  readonly timeout?: number;
}

/** The reply as text if the type is string, and otherwise decoded from JSON. */
export async function fetchValue<T>(
  url: string,
  type: Type<T>,
  options: FetchOptions = {},
): Promise<T> {
  try {
    const request = requestFor(url, options);
    const text = await awaitOutside(successfulText(request));
    if (type.kind === "string") return text as T;
    return fromDynamic(decodedDiscreetly(text, type, request), type);
  } catch (error) {
    const reason = caughtMessage(error);
    throw new MochiError(`cannot fetch ${shownUrl(url)}: ${reason}`);
  }
}

function requestFor(url: string, options: FetchOptions): HttpRequest {
  const { body: value = null, query = new Map(), timeout } = options;
  const headers = sortedByName(options.headers ?? []);
  const address = withQuery(url, query);
  let body: string | null = null;
  if (value?.kind === "string") {
    body = value.value;
  } else if (value !== null) {
    body = writeJson(savedValue([value, dynamicType]), false);
    if (!headers.some(([name]) => asciiLower(name) === "content-type")) {
      headers.push(["content-type", "application/json"]);
    }
  }
  const method = options.method ?? (body === null ? "GET" : "POST");
  return { method, url: address, headers, body, timeout };
}

function withQuery(url: string, query: ReadonlyMap<string, Dynamic>): string {
  const parts = sortedByName(query).flatMap(([name, value]) =>
    savedRows(savedValue([value, dynamicType]))
      .filter((item) => item.kind !== "nil")
      .map((item) =>
        [name, queryText(name, item)].map(queryComponent).join("=")
      )
  );
  if (parts.length === 0) return url;
  const [start = ""] = url.split("#");
  const joint = !start.includes("?") ? "?" : /[?&]$/.test(start) ? "" : "&";
  return start + joint + parts.join("&");
}

function queryText(name: string, value: SavedValue): string {
  if ("text" in value) return value.text;
  if (value.kind === "float" && Number.isFinite(value.value)) {
    return writeJson(value, false);
  }
  throw new MochiError(
    `${
      excerptOf(name)
    } in the query must be a string, a finite number, a bool or a list of those`,
  );
}

async function successfulText(request: HttpRequest): Promise<string> {
  const reply = await sendRequest(request);
  if (reply.status >= 200 && reply.status < 300) return reply.text();
  reply.close();
  throw new MochiError(`the server answered with status ${reply.status}`);
}

/** An error quotes the reply, which may echo a credential. So it comes from a copy without any. */
function decodedDiscreetly(
  text: string,
  type: Type<unknown>,
  request: HttpRequest,
): Dynamic {
  try {
    return decodeReply(text, type);
  } catch {
    const secrets = new Secrets();
    secrets.learn(checkedRequest(request));
    decodeReply(secrets.hide(text), type);
    throw new MochiError("the reply does not fit the type");
  }
}
