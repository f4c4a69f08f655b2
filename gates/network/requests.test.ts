import {
  cases,
  echo,
  fails,
  gives,
  JSON_TYPE,
  say,
  sends,
  testCases,
  TEXT_TYPE,
} from "./cases.ts";
import { failure } from "./probe.ts";

// What is sent

for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]) {
  const call = { url: echo, method: method.toLowerCase() };
  sends(`${method} with no body`, call, `${method} /echo`);
}
gives("HEAD", { url: echo, method: "HEAD" }, "");
for (const method of ["POST", "PUT", "PATCH", "DELETE"]) {
  const call = { url: echo, method, body: "é\n😀" };
  sends(`${method} with text`, call, `${method} /echo`, TEXT_TYPE, "é\n😀");
}
sends("an empty body", { url: echo, body: "" }, "POST /echo", TEXT_TYPE);
const long = "a".repeat(2 << 20);
sends("a long body", { url: echo, body: long }, "POST /echo", TEXT_TYPE, long);
sends(
  "JSON",
  { url: echo, body: { b: [1, 2.5, null], a: "é\n" } },
  "POST /echo",
  JSON_TYPE,
  '{"a":"é\\n","b":[1,2.5,null]}',
);
sends(
  "a record",
  { url: echo, shape: "record" },
  "POST /echo",
  JSON_TYPE,
  '{"name":"tea","unit_price":2.5}',
);
sends(
  "JSON of another type",
  { url: echo, body: [], headers: { "Content-Type": "a/b" } },
  "POST /echo",
  { "content-type": "a/b" },
  "[]",
);
sends(
  "headers",
  {
    url: echo,
    headers: { "X-One": " a b ", "x-empty": "", Accept: "a/b", Cookie: "c=d" },
  },
  "GET /echo",
  { "x-one": "a b", "x-empty": "", accept: "a/b", cookie: "c=d" },
);
sends("a query", {
  url: `${echo}?z=1#part`,
  query: { b: [1, null, true], "a b": "é&=+'", c: null, d: 1e21, e: 0.5 },
}, "GET /echo?z=1&a%20b=%C3%A9%26%3D%2B%27&b=1&b=true&d=1e%2B21&e=0.5");
sends("an untidy URL", {
  url: `${echo.replace("http", "HTTP")}/a/../%2e/é [x]\\%zz%2f;'/b/..?'|?/`,
}, "GET /echo/%C3%A9%20%5Bx%5D%5C%25zz%2f;'/?%27%7C?/");
sends("a doubled slash", { url: `${echo}//a//?` }, "GET /echo//a//");
sends("userinfo", { url: echo.replace("//", "//ann:p%40ss@") }, "GET /echo", {
  authorization: `Basic ${btoa("ann:p@ss")}`,
});
gives("a cookie is offered", {
  url: say({ header: "set-cookie:a=b", text: "ok" }),
}, "ok");
sends("and is not sent back", { url: echo }, "GET /echo");

// What is refused

const refusedHeaders: [Record<string, string>, string][] = [
  [{ "X-A": "a\r\nb: c" }, 'the header "x-a" has a line break'],
  [{ "x-a": "a\n" }, 'the header "x-a" has a line break'],
  [{ "a\nb": "c" }, "a header's name has a line break"],
  [{ "a: b": "c" }, "a header's name is not valid"],
  [{ a: "é" }, 'the header "a" must be printable ASCII'],
  [{ Host: "a" }, 'the header "host" is set by the system'],
  [{ A: "1", a: "2" }, 'the header "a" is given twice'],
];
for (const [headers, reason] of refusedHeaders) {
  fails(JSON.stringify(headers), { url: echo, headers }, reason);
}
fails(
  "an unknown method",
  { url: echo, method: "TRACE" },
  'the method "TRACE" is not one of GET, HEAD, OPTIONS, POST, PUT, PATCH, DELETE',
);
fails(
  "GET with a body",
  { url: echo, method: "GET", body: "a" },
  "the method GET takes no body",
);
fails(
  "no time",
  { url: echo, timeout: 0 },
  "the time-out must be more than 0 seconds",
);
fails(
  "a nested query",
  { url: echo, query: { a: [[1]] } },
  '"a" in the query must be a string, a finite number, a bool or a list of those',
);
for (const url of ["", "/echo", "file:///a"]) {
  const reason = "a URL must start with http:// or https://";
  cases.push([`the URL "${url}"`, { url }, failure("this URL", reason)]);
}
for (
  const place of ["", "a b", "é", "[::1", "127.0.0.1:0", "127.0.0.1:65536"]
) {
  const expected = failure("this URL", "the URL's host or port is not valid");
  cases.push([`the host "${place}"`, { url: `http://${place}/` }, expected]);
}

testCases("requests");
