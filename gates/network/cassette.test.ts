import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type Call, failure, probe, runProbe } from "./probe.ts";
import { site } from "./site.ts";
import { serve, targets, write } from "./support.ts";

const [KEY, TOKEN] = ["key-0123456789abcdef", "token-from-a-reply"];

let requests = 0;
let isBusy = true;
const origin = await serve((request, response, body) => {
  requests++;
  if (request.url === "/busy") {
    if (isBusy) response.writeHead(429, { "retry-after": "2" });
    isBusy = !isBusy;
    return response.end('é\r\n\n"end');
  }
  if (request.url === "/login") {
    response.setHeader("content-type", "application/json");
    response.setHeader("set-cookie", "session=1");
    return response.end(`{"z":[1.50,2],"a":[{"token":"${TOKEN}"},{}]}`);
  }
  if (request.url === "/moved") {
    return response.writeHead(302, { location: "/say?text=there" }).end();
  }
  return site(request, response, body);
});

const login = {
  url: `${origin}/login`,
  body: { user: "ann", wants: ["tea", "toast"] },
};
const paged = {
  url: `${origin.replace("//", "//ann:hunter2hunter2@")}/say?text=${KEY}`,
  query: { api_key: KEY, page: 1 },
  headers: { "X-Auth-Token": TOKEN, "X-Mode": "plain" },
};
const calls: Call[] = [
  { url: `${origin}/busy` },
  login,
  paged,
  { url: `${origin}/moved` },
  { url: `${origin}/busy` },
  { url: `${origin}/hang-up` },
  { url: `${origin}/say?hex=ff` },
  { url: `${origin}/say?text=%7B%20%7D`, method: "PUT", body: "one\n" },
];
const replayed = [
  failure(`${origin}/busy`, "the server answered with status 429"),
  { value: '{"z":[1.50,2],"a":[{"token":"REDACTED"},{}]}' },
  { value: "REDACTED" },
  { value: "there" },
  { value: 'é\r\n\n"end' },
  failure(`${origin}/hang-up`, "the connection failed"),
  failure(`${origin}/say`, "the reply is not UTF-8 text"),
  { value: "{ }" },
];

const expected = readFileSync(
  join(import.meta.dirname, "expected.cassette.json"),
  "utf8",
)
  .replaceAll("ORIGIN", origin);
const replay = { MOCHI_CASSETTE: write("expected.json", expected) };

const NEAREST = "the cassette has no such request; in the nearest,";
const misses: [Call, string][] = [
  [calls[0], "the cassette's replies to this request are used up"],
  [{ url: `${origin}/idle` }, `${NEAREST} the URL is ${origin}/busy`],
  [{ url: `${origin}/moved`, method: "HEAD" }, `${NEAREST} the method is GET`],
  [
    { ...paged, query: { api_key: KEY, page: 2 }, headers: {} },
    `${NEAREST} the query differs in "page", and the header "x-mode" differs`,
  ],
  [
    { ...login, body: { user: "ann", wants: ["tea", "jam"] } },
    `${NEAREST} the body has ...${
      JSON.stringify('wants":["tea","toast"]}')
    } instead of ...${JSON.stringify('wants":["tea","jam"]}')}`,
  ],
];

const start = '{"mochi-cassette": 1, "exchanges": [';
const request = '"request": {"method": "GET", "url": "a"}';
const damaged = [
  [
    '{"mochi-cassette": 2, "new": 0}',
    "has version 2, and this program reads version 1",
  ],
  ["{}", 'is damaged at line 1, column 1: the key "mochi-cassette" is missing'],
  [
    `${start}\n`,
    "is damaged at line 2, column 1: expected a value but found the end of the text",
  ],
  [
    `${start}\n{${request}}]}`,
    'is damaged at line 2, column 1: the key "reply" is missing',
  ],
  [
    `${start}{${request}, "reply":\n{"body": ""}}]}`,
    'is damaged at line 2, column 2: the key "body" is unknown',
  ],
  [
    `${start}{${request}, "reply":\n{"status": "200"}}]}`,
    "is damaged at line 2, column 12: expected a whole number",
  ],
];
const unusable: [Record<string, string>, string][] = [
  ...damaged.map(([text, reason], at): [Record<string, string>, string] => {
    write(`${at}.json`, text);
    return [
      { MOCHI_CASSETTE: `${at}.json` },
      `the cassette ${at}.json ${reason}`,
    ];
  }),
  [
    { MOCHI_CASSETTE: "a.json" },
    "cannot read a.json: there is no such file or folder",
  ],
  [
    { MOCHI_CASSETTE: "a/b.json", MOCHI_CASSETTE_MODE: "record" },
    "cannot write a/b.json: there is no such file or folder",
  ],
  [
    { ...replay, MOCHI_CASSETTE_MODE: "play" },
    'MOCHI_CASSETTE_MODE must be "replay" or "record", not "play"',
  ],
];

for (const target of targets) {
  test(`${target} records the same bytes, though it ends with a fault`, async () => {
    const path = write(`${target}.json`, "an older recording");
    const env = { MOCHI_CASSETTE: path, MOCHI_CASSETTE_MODE: "record" };
    const last: Call = { url: "", shape: "fault" };
    const { stdout, stderr } = await runProbe(target, [...calls, last], env);
    assert.match(stderr, /^fault: on purpose/);
    assert.ok(stdout.includes(TOKEN), "the program gets each reply as it came");
    assert.equal(readFileSync(path, "utf8"), expected);
  });

  test(`${target} replays with other keys, and explains a miss`, async () => {
    const before = requests;
    const rekeyed = JSON.parse(
      JSON.stringify(calls).replaceAll(KEY, "another-key-0123456789"),
    );
    const all = [...rekeyed, ...misses.map(([call]) => call)];
    assert.deepEqual(await probe(target, all, replay), [
      ...replayed,
      ...misses.map(([{ url }, reason]) =>
        failure(url.replace(/ann:.*@/, ""), reason)
      ),
    ]);
    assert.equal(requests, before);
  });

  test(`${target} makes no request if its cassette is unusable`, async () => {
    const before = requests;
    await Promise.all(unusable.map(async ([env, reason]) => {
      const outcomes = await probe(target, [login], env);
      assert.deepEqual(outcomes, [failure(login.url, reason)]);
    }));
    assert.equal(requests, before);
  });
}
