import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { cases, echo, fails, gives, here, say, testCases } from "./cases.ts";
import { failure } from "./probe.ts";

async function closedPort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

// What comes back

gives("text as it is", { url: say({ text: ' "a"\r\n' }) }, ' "a"\r\n');
gives("split characters", { url: `${here}/bytewise?text=aé€😀z` }, "aé€😀z");
gives("gzip", { url: `${here}/gzip?text=é` }, "é");
gives("empty text", { url: say({ status: 204 }) }, "");
gives(
  "an empty optional",
  { url: say({ status: 204 }), shape: "optional" },
  null,
);
gives("an empty any", { url: say({}), shape: "any" }, null);
fails(
  "an empty record",
  { url: say({}), shape: "order" },
  "the reply is empty",
);
gives("any JSON", { url: say({ text: '\ufeff{"a":[1,"b"]}' }), shape: "any" }, {
  a: [1, "b"],
});
gives("a typed reply", {
  url: say({
    text: '{"id":7,"x":{},"note":"n","items":[{"name":"a","unitPrice":2}]}',
  }),
  shape: "order",
}, {
  __name: "Order",
  id: 7,
  note: "n",
  items: [{ __name: "Item", name: "a", unit_price: 2 }],
});
const badReplies = [
  [
    '{"id":\n1,,',
    'the reply is not JSON at line 2, column 3: expected a key in double quotes but found ","',
  ],
  [
    "<html>",
    'the reply is not JSON at line 1, column 1: expected a value but found "<"',
  ],
  ["[]", "at $: expected an object but found a list"],
  [
    '{"id":1,"items":[{"name":"é","unit_price":1},{"name":"b","unit price":true}]}',
    'at $.items[1]["unit price"]: expected a float but found true',
  ],
  [
    '{"id":1,"items":[{"unit_price":1}]}',
    'at $.items[0]: the field "name" is missing',
  ],
];
for (const [text, reason] of badReplies) {
  fails(text, { url: say({ text }), shape: "order" }, reason);
}
const key = "k".repeat(60);
fails("an echoed key", {
  url: say({ text: `"bad ${key}"` }),
  headers: { "x-api-key": key },
  shape: "int",
}, 'at $: expected an int but found the string "bad REDACTED"');
for (const hex of ["61ff62", "61e282", "eda080"]) {
  fails(
    `the bytes ${hex}`,
    { url: say({ hex }) },
    "the reply is not UTF-8 text",
  );
}
for (const status of [300, 302, 304, 401, 404, 429, 500]) {
  const header = 'www-authenticate:Basic realm="a"';
  const call = { url: say({ status, header, text: "why" }) };
  fails(`status ${status}`, call, `the server answered with status ${status}`);
}

// What goes wrong on the way

const closed = `127.0.0.1:${await closedPort()}/a`;
cases.push([
  "a refused connection",
  { url: `http://ann:pw@${closed}?token=t` },
  failure(`http://${closed}`, "the connection failed"),
]);
fails(
  "no TLS",
  { url: echo.replace("http", "https") },
  "the connection failed",
);
fails("a hang-up", { url: `${here}/hang-up` }, "the connection failed");
fails("cut chunks", { url: `${here}/cut` }, "the reply was cut short");
fails(
  "a cut length",
  { url: `${here}/cut?length=99` },
  "the reply was cut short",
);
fails(
  "no headers",
  { url: `${here}/silent`, timeout: 0.2 },
  "it timed out after 0.2 s",
);
fails(
  "no end",
  { url: `${here}/stall`, timeout: 0.2 },
  "it timed out after 0.2 s",
);
fails(
  "an endless body",
  { url: `${here}/endless` },
  "the reply is larger than the limit of 64 MiB",
);

testCases("replies");
