// The commands of docs/network.md.

import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, page } from "./guide.ts";
import { serve } from "./support.ts";

test("the manual's program is recorded once, and replayed on Swift", async () => {
  const bodies: string[] = [];
  const origin = await serve((_, response, body) => {
    bodies.push(body);
    response.end(JSON.stringify({ id: 7, ...JSON.parse(body) }));
  });
  const local = page("network.md").replaceAll("https://example.com", origin);
  assert.deepEqual(await follow(local), ["7 Tea\n", "7 Tea\n"]);
  assert.deepEqual(bodies, ['{"title":"Tea"}']);
});
