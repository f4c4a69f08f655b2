// Typed output and tools.

import assert from "node:assert/strict";
import { test } from "node:test";
import { toStrictJsonSchema } from "openai/lib/transform.js";
import { type Case, check, providers } from "./cases.ts";

function forEachProvider(rows: [string, string, string][]): Case[] {
  return providers.flatMap((provider) =>
    rows.map((
      [kind, prompt, output],
    ): Case => [`${kind}|${provider}|${prompt}`, output])
  );
}

test("typed output", async () => {
  const undecoded = "! cannot decode response as JSON: line 1, column";
  const leaf = (value: unknown) => ({ value, children: [] });
  const forest = {
    numbers: { value: 1, children: [leaf(2)] },
    words: leaf("a"),
    id: "x",
  };
  const group = {
    kind: "Group",
    parts: [{ kind: "Dot" }, { kind: "Circle", radius: 2 }],
  };
  const ledger =
    '{"by_year":{"2026":"1/3"},"tags":["b","a"],"big":18446744073709551616,"rest":[1,"x"]}';
  const { received } = await check(forEachProvider([
    [
      "list",
      'say {"value":[1,9223372036854775807]}',
      "= [1 9223372036854775807]",
    ],
    [
      "shape",
      `say ${JSON.stringify({ value: group })}`,
      "= map[__name:Group parts:[map[__name:Dot] map[__name:Circle radius:2]]]",
    ],
    [
      "forest",
      `say ${JSON.stringify(forest)}`,
      "= map[__name:Forest id:x numbers:map[__name:Tree children:[map[__name:Tree children:[] value:2]] value:1] words:map[__name:Tree children:[] value:a]]",
    ],
    [
      "ledger",
      `say ${ledger}`,
      "= map[__name:Ledger big:18446744073709551616 by_year:map[2026:1/3] rest:[1 x] tags:{a b}]",
    ],
    ["list", "say [1,2]", "= [1 2]"],
    ["count", "say Gladly", `${undecoded} 1: "Gladly" is not a JSON value`],
    [
      "count",
      "say",
      `${undecoded} 1: expected a value but found the end of the text`,
    ],
    ["count", "say {}", `${undecoded} 1: the field "count" is missing`],
    [
      "count",
      'say {"count":"1"}',
      `${undecoded} 10 (count): expected an int but found the string "1"`,
    ],
  ]));

  const [list, shape, trees, open] = received.slice(0, 4)
    .map(({ body }) => JSON.parse(body).response_format.json_schema);
  for (const { schema, strict } of [list, shape, trees]) {
    assert.equal(strict, true);
    assert.deepEqual(toStrictJsonSchema(schema), schema);
  }
  assert.deepEqual(list.schema.properties, {
    value: { type: "array", items: { type: "integer" } },
  });
  assert.deepEqual(shape.schema.$defs.type1.anyOf[2].properties, {
    kind: { type: "string", enum: ["Group"] },
    parts: { type: "array", items: { $ref: "#/$defs/type1" } },
  });
  assert.deepEqual(Object.keys(trees.schema.properties), [
    "numbers",
    "words",
    "id",
  ]);
  assert.equal(trees.schema.$defs.type1.properties.value.type, "integer");
  assert.equal(trees.schema.$defs.type2.properties.value.type, "string");
  assert.equal(open.strict, false);
});

test("tools", async () => {
  const sum = 'add {"a":1,"b":2}';
  const { received } = await check([
    ...forEachProvider([
      [
        "tools",
        `call ${sum} & caf_ {} & ${sum}`,
        '= 3 & {"count":1} & 3 after 2',
      ],
      ["tools and type", "call caf_ {}", "= 2"],
      [
        "tools",
        'call add {"a":1}',
        '= error: bad arguments: line 1, column 1: the field "b" is missing after 0',
      ],
      ["tools", "call mul {}", '= error: there is no tool "mul" after 0'],
      [
        "tools",
        'call rows {"path":"none"}',
        "= error: cannot read none: there is no such file or folder after 0",
      ],
      [
        "tools",
        `insist ${sum}`,
        "! tool limit reached: the model asks for more than max_steps, which is 2",
      ],
    ]),
    ["tools|openai|call caf_", '= {"count":0} after 0'],
    [
      "tools|openai|call add {a",
      '= error: bad arguments: line 1, column 2: expected a key in double quotes but found "a" after 0',
    ],
  ]);
  const insisted = received.filter(({ body }) => body.includes("insist"));
  assert.equal(insisted.length, 3 * providers.length);
});
