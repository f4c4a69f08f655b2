// What goes wrong between a program and a provider gives the same catchable error everywhere.

import { test } from "node:test";
import { type Case, check, providers } from "./cases.ts";

const cutShort =
  "the answer was cut short by the limit on its length; raise max_tokens";

function failure(provider: string, reason: string): string {
  return `request to ${provider} failed: ${reason}`;
}

/** Each row is a kind, a prompt, and the start and the failure of the output. */
function forEachProvider(rows: [string, string, string, string?][]): Case[] {
  return providers.flatMap((provider) =>
    rows.map(([kind, prompt, start, reason]): Case => [
      `${kind}|${provider}|${prompt}`,
      reason ? `${start} ${failure(provider, reason)}` : start,
    ])
  );
}

test("statuses and bodies", async () => {
  await check(forEachProvider([
    ["text", "busy once", "= at last"],
    ["stream", "busy once", "= <at ><last>"],
    ["text", "busy for an hour", "!", 'status 429: "busy, try 1"'],
    ["text", "down", "!", 'status 500: "down, try 3"'],
    ["text", "wrong", "!", 'status 400: "wrong, try 1"'],
    ["text", "gateway", "!", "status 502"],
    ["text", "empty", "!", "the reply is empty"],
    ["text", "garbled", "!", "the reply is not JSON"],
    ["text", "foreign", "!", "the reply is not in the provider's format"],
    ["text", "key in an error", "!", 'status 401: "the key REDACTED is wrong"'],
    ["text", "key in an answer", "!", "the reply holds the API key"],
  ]));
});

test("streams that do not end as they should", async () => {
  await check([
    ...forEachProvider([
      ["stream", "unended", "= <one ><two>", "the reply was cut short"],
      ["stream", "half an event", "= <one ><two>", "the reply was cut short"],
      // A host may drop the chunks that come just before a connection breaks.
      ["unread", "cut", "= ", "the reply was cut short"],
      [
        "stream",
        "error in the stream",
        "= <one ><two>",
        'the reply is an error: "overloaded"',
      ],
      ["stream", "empty", "= ", "the reply was cut short"],
      ["stream", "garbled", "= ", "the reply is not JSON"],
      ["stream", "key in an answer", "= <sk->", "the reply holds the API key"],
      ["first", "endless", "= <one >"],
      ["text", "wait for the endless", "= closed"],
    ]),
    ["stream|openai|whole", "=  streaming not supported by openai"],
  ]);
});

test("answers that the model did not finish", async () => {
  const stopped = (provider: string, reason: string) =>
    `! ${
      failure(provider, `the answer was stopped for the reason "${reason}"`)
    }`;
  await check([
    ...forEachProvider([
      ["capped", "length as far as", "= as far as"],
      ["text", "length as far as", "!", cutShort],
      ["stream", "length so far", "= <so ><far>", cutShort],
      ["count", 'length {"count":1}', "!", cutShort],
      ["text", "filtered", "= "],
      ["text", "say", "= "],
      ["text", "say all", "= all"],
    ]),
    ["text|openai|filtered half", stopped("openai", "content_filter")],
    ["text|anthropic|filtered half", stopped("anthropic", "refusal")],
    ["text|google|filtered half", stopped("google", "SAFETY")],
    ["text|openai|broken", stopped("openai", "error")],
    [
      "text|anthropic|broken",
      stopped("anthropic", "schema_enforcement_failed"),
    ],
    ["text|google|broken", stopped("google", "MALFORMED_FUNCTION_CALL")],
    ["text|ollama|broken", stopped("ollama", "unload")],
  ]);
});

test("waits and limits", async () => {
  await check([
    ["text|openai|drop once", "= at last"],
    ["text|openai|busy for seconds", "= at last"],
    ["text|openai|busy until a date", "= at last"],
    [
      "hurried|openai|silence",
      `! ${failure("openai", "it timed out after 1 s")}`,
    ],
    [
      "text|openai|huge",
      `! ${failure("openai", "the reply is larger than the limit of 64 MiB")}`,
    ],
  ]);
});
