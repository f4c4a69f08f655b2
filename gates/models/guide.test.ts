// The commands of docs/models.md.

import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, page } from "../network/guide.ts";
import { serve } from "../network/support.ts";
import { ollama } from "./mocks/ollama.ts";
import { saying } from "./mocks/script.ts";

test("the manual's program goes to the provider that its command chooses", async () => {
  const recipe = { name: "Chips", minutes: 20, steps: ["Dry", "Fry"] };
  const answers = ["Dry them.", JSON.stringify(recipe)];
  const requests: string[] = [];
  const origin = await serve(({ url }, response, body) => {
    requests.push(`${url} ${JSON.parse(body).model}`);
    response.end(JSON.stringify(ollama.whole(saying(answers.shift() ?? ""))));
  });
  const outputs = await follow(page("models.md"), { LLM_DSN: origin });
  assert.deepEqual(outputs, ['["Dry", "Fry"]\n']);
  assert.deepEqual(requests, ["/api/chat llama3.2", "/api/chat llama3.2"]);
});
