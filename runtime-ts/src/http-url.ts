// URLs are read here, and handed on in a form that no system's own parser would change.

import { MochiError } from "./error.ts";
import { host } from "./host.ts";

export interface HttpUrl {
  /** In small letters, and without a default port. */
  readonly origin: string;
  readonly path: string;
  /** Without its question mark. */
  readonly query: string;
  /** As in `name:password`, and empty if there is none. */
  readonly userinfo: string;
}

const PARTS = /^(https?):\/\/([^/?#]*)([^?#]*)\??([^#]*)/i;
const HOST_AND_PORT = /^([\w.-]+|\[[\da-fA-F:.]+\])(?::(\d{1,5}))?$/;
const UNSAFE_IN_PATH = /%(?![\da-fA-F]{2})|[^\w.~!$&'()*+,;=:@/%-]/gu;
const UNSAFE_IN_QUERY = /%(?![\da-fA-F]{2})|[^\w.~!$&()*+,;=:@/?%-]/gu;

export function parseUrl(text: string): HttpUrl {
  const [, written, authority = "", path = "", query = ""] = PARTS.exec(text) ??
    [];
  if (written === undefined) {
    throw new MochiError("a URL must start with http:// or https://");
  }
  const scheme = written.toLowerCase();
  const usualPort = scheme === "https" ? 443 : 80;
  const hostStart = authority.lastIndexOf("@") + 1;
  const [, name, digits] = HOST_AND_PORT.exec(authority.slice(hostStart)) ?? [];
  const port = Number(digits ?? usualPort);
  if (name === undefined || port < 1 || port > 65535) {
    throw new MochiError("the URL's host or port is not valid");
  }
  const suffix = port === usualPort ? "" : `:${port}`;
  return {
    origin: `${scheme}://${name.toLowerCase()}${suffix}`,
    path: withoutDotSegments(path.replace(UNSAFE_IN_PATH, percentEscapes)),
    query: query.replace(UNSAFE_IN_QUERY, percentEscapes),
    userinfo: authority.slice(0, Math.max(hostStart - 1, 0)),
  };
}

/** Where a redirect from `base` leads. */
export function resolveUrl(location: string, base: HttpUrl): HttpUrl {
  const { origin, path } = base;
  const startOf = () => {
    if (/^[a-zA-Z][a-zA-Z\d+.-]*:/.test(location)) return "";
    if (location.startsWith("//")) return origin.slice(0, origin.indexOf("/"));
    if (location.startsWith("/")) return origin;
    if (location.startsWith("?")) return origin + path;
    if (location.startsWith("#")) return urlText(base);
    return origin + path.slice(0, path.lastIndexOf("/") + 1);
  };
  return parseUrl(startOf() + location);
}

/** Without the userinfo. */
export function urlText({ origin, path, query }: HttpUrl): string {
  return origin + path + (query && `?${query}`);
}

/** For a message: without the parts that may hold a credential. */
export function shownUrl(text: string): string {
  try {
    const { origin, path } = parseUrl(text);
    return origin + path;
  } catch {
    return "this URL";
  }
}

/** A name or a value in a query. */
export function queryComponent(text: string): string {
  return text.replace(/[^\w.~-]/gu, percentEscapes);
}

/** One character for each byte, as `btoa` takes them. */
export function percentDecodedBytes(text: string): string {
  return text.replace(/[^ -~]/gu, percentEscapes).replace(
    /%([\da-fA-F]{2})/g,
    (_, digits: string) => String.fromCharCode(parseInt(digits, 16)),
  );
}

function percentEscapes(character: string): string {
  const escape = (byte: number) =>
    "%" + byte.toString(16).toUpperCase().padStart(2, "0");
  return Array.from(new host.TextEncoder().encode(character), escape).join("");
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/").slice(1);
  segments.forEach((segment, position) => {
    const dots = segment.replace(/%2e/gi, ".");
    if (dots === "..") kept.pop();
    if (dots !== "." && dots !== "..") kept.push(segment);
    else if (position === segments.length - 1) kept.push("");
  });
  return "/" + kept.join("/");
}
