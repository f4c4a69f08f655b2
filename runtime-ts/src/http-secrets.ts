// Tells credentials from the rest of a request, and keeps them out of errors and recordings.

import { compareText } from "./compare.ts";
import { utf8Length } from "./data-format.ts";
import type { CheckedRequest } from "./http-request.ts";
import { type HttpUrl, queryComponent, urlText } from "./http-url.ts";

export const REDACTED = "REDACTED";

const CREDENTIAL_NAME =
  /(?:auth|authorization|cookie|credential|key|password|secret|^sig|signature|token)$/i;
/** A shorter text would be found by chance, and hiding it would garble a reply. */
const SHORTEST_SECRET = 8;
/** Higher, as a query's `key` is often an ordinary word. */
const SHORTEST_IN_QUERY = 16;

/** Of a header, a query's parameter or a variable. */
export function isCredentialName(name: string): boolean {
  return CREDENTIAL_NAME.test(name);
}

/** Without userinfo, and without the values of credentials in the query. */
export function redactedUrl(url: HttpUrl): string {
  const parts = url.query.split("&").map((part) => {
    const [name, value] = nameAndValue(part);
    return value !== null && isCredentialName(name)
      ? `${name}=${REDACTED}`
      : part;
  });
  return urlText({ ...url, query: parts.join("&") });
}

export function nameAndValue(part: string): [string, string | null] {
  const end = part.indexOf("=");
  return end < 0 ? [part, null] : [part.slice(0, end), part.slice(end + 1)];
}

/** The texts that requests have used as credentials. */
export class Secrets {
  #longestFirst: string[] = [];

  learn({ url, headers, secrets }: CheckedRequest): void {
    // The last word is the token in "Bearer TOKEN".
    const inHeaders = headers.filter(([name]) => isCredentialName(name))
      .map(([, value]) => value.slice(value.lastIndexOf(" ") + 1));
    const password = url.userinfo.slice(url.userinfo.indexOf(":") + 1);
    const inQuery = url.query.split("&").map(nameAndValue)
      .map(([name, value]) => isCredentialName(name) ? value ?? "" : "")
      .filter((value) => value.length >= SHORTEST_IN_QUERY);
    const found = [...secrets, ...inHeaders, password]
      .filter((secret) => utf8Length(secret) >= SHORTEST_SECRET)
      .flatMap((secret) => [secret, queryComponent(secret)]);
    this.#longestFirst = [
      ...new Set([...this.#longestFirst, ...found, ...inQuery]),
    ].sort((a, b) => utf8Length(b) - utf8Length(a) || compareText(a, b));
  }

  hide(text: string): string {
    return this.#longestFirst
      .reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text);
  }
}
