import { MochiError } from "./error.ts";
import type { CheckedRequest } from "./http-request.ts";
import { type HttpUrl, resolveUrl } from "./http-url.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
/** Any other may be a credential, whatever its name. */
const HEADERS_FOR_ANY_ORIGIN = [
  "accept",
  "accept-language",
  "content-type",
  "user-agent",
];

/** The request that a reply asks for instead, or null if the reply is the answer. */
export function redirected(
  request: CheckedRequest,
  status: number,
  location: string | null,
): CheckedRequest | null {
  if (!REDIRECTS.includes(status) || !location) return null;
  const url = destination(location, request.url);
  let { method, headers, body } = request;
  if (status === 303 ? method !== "HEAD" : status < 303 && method === "POST") {
    method = "GET";
    body = null;
    headers = headers.filter(([name]) => !name.startsWith("content-"));
  }
  if (url.origin !== request.url.origin) {
    headers = headers.filter(([name]) => HEADERS_FOR_ANY_ORIGIN.includes(name));
  }
  return { ...request, method, url, headers, body };
}

function destination(location: string, base: HttpUrl): HttpUrl {
  const refusal = new MochiError("it was redirected to an invalid URL");
  // The systems decode other bytes of a header in different ways.
  if (/[^ -~]/.test(location)) throw refusal;
  try {
    return resolveUrl(location, base);
  } catch {
    throw refusal;
  }
}
