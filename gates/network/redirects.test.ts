import {
  echo,
  fails,
  gives,
  here,
  say,
  sends,
  testCases,
  TEXT_TYPE,
} from "./cases.ts";
import { site } from "./site.ts";
import { serve } from "./support.ts";

const elsewhere = await serve(site);

function redirect(status: number, to: string): string {
  return say({ status, header: `location:${to}`, text: "moved" });
}

const headers = { authorization: "Bearer t", "x-private": "p" };
for (const status of [301, 302, 303]) {
  const call = { url: redirect(status, "/echo"), body: "a", headers };
  sends(`${status} after POST`, call, "GET /echo", headers);
}
for (const status of [302, 307, 308]) {
  const call = { url: redirect(status, "echo?a=b"), method: "PUT", body: "a" };
  sends(`${status} after PUT`, call, "PUT /echo?a=b", TEXT_TYPE, "a");
}
sends(
  "to another origin",
  { url: redirect(307, `${elsewhere}/echo`), headers },
  "GET /echo",
);
sends("there and back", {
  url: redirect(
    302,
    redirect(302, echo).replace(`${here}`, elsewhere.slice(5)),
  ),
  headers,
}, "GET /echo");
sends(
  "to an untidy place",
  { url: redirect(302, "a/../echo/b c|%") },
  "GET /echo/b%20c%7C%25",
);
gives("to a query", { url: redirect(302, "?text=ok") }, "ok");
gives("20 redirects", { url: `${here}/hops/20` }, "arrived");
fails(
  "21 redirects",
  { url: `${here}/hops/21` },
  "it was redirected more than 20 times",
);
for (const to of ["ftp://127.0.0.1/a", "http://[/", "/é"]) {
  fails(
    `to ${to}`,
    { url: redirect(302, to) },
    "it was redirected to an invalid URL",
  );
}

testCases("redirects");
