// Says how a request differs from a cassette's, without a header's value or a query's.

import { requestKey, type TapedRequest } from "./cassette-tape.ts";
import { compareText } from "./compare.ts";
import { excerptOf } from "./data-format.ts";
import { nameAndValue } from "./http-secrets.ts";

type Pairs = readonly (readonly [name: string, value: string])[];

/** How many characters of a body are shown before the first that differs. */
const LEAD = 15;

export function missReason(
  wanted: TapedRequest,
  known: readonly TapedRequest[],
): string {
  if (known.some((taped) => requestKey(taped) === requestKey(wanted))) {
    return "the cassette's replies to this request are used up";
  }
  const [nearest] = known.map((taped) => compared(taped, wanted))
    .sort((a, b) => a.distance - b.distance || b.shared - a.shared);
  if (nearest === undefined) return "the cassette has no requests";
  const differences = nearest.differences.join(", and ");
  return `the cassette has no such request; in the nearest, ${differences}`;
}

function compared(taped: TapedRequest, wanted: TapedRequest) {
  const [place, query] = placeAndQuery(taped.url);
  const [wantedPlace, wantedQuery] = placeAndQuery(wanted.url);
  const [body, wantedBody] = [[...taped.body], [...wanted.body]];
  let shared = 0;
  while (shared < body.length && body[shared] === wantedBody[shared]) shared++;

  const differences: string[] = [];
  let distance = 0;
  const note = (weight: number, difference: string) => {
    distance += weight;
    differences.push(difference);
  };
  if (place !== wantedPlace) note(1000, `the URL is ${place}`);
  if (taped.method !== wanted.method) {
    note(100, `the method is ${taped.method}`);
  }
  if (query !== wantedQuery) {
    const names = differing(parameters(query), parameters(wantedQuery));
    const part = names[0] === undefined ? "" : ` in ${excerptOf(names[0])}`;
    note(Math.max(names.length, 1), `the query differs${part}`);
  }
  const headers = differing(taped.headers, wanted.headers);
  if (headers[0] !== undefined) {
    note(headers.length, `the header ${excerptOf(headers[0])} differs`);
  }
  if (taped.body !== wanted.body) {
    const start = Math.max(shared - LEAD, 0);
    const part = (text: string[]) =>
      (start > 0 ? "..." : "") + excerptOf(text.slice(start).join(""));
    note(2, `the body has ${part(body)} instead of ${part(wantedBody)}`);
  }
  return { distance, shared, differences };
}

function placeAndQuery(url: string): [string, string] {
  const end = url.indexOf("?");
  return end < 0 ? [url, ""] : [url.slice(0, end), url.slice(end + 1)];
}

/** A part with no equals sign is left out, as it may be a token. */
function parameters(query: string): Pairs {
  return query.split("&").map(nameAndValue)
    .flatMap(([name, value]) => value === null ? [] : [[name, value] as const]);
}

/** The names whose values differ, in order. */
function differing(a: Pairs, b: Pairs): string[] {
  const values = (pairs: Pairs, name: string) =>
    pairs.filter((x) => x[0] === name).map((x) => x[1] + "\n").join("");
  return [...new Set([...a, ...b].map(([name]) => name))].sort(compareText)
    .filter((name) => values(a, name) !== values(b, name));
}
