// Calls programs/client.mochi, and prints what host.swift does.

import { configureNetwork, get, type NetworkSettings } from "./src/index.ts";

declare const process: { argv: string[] };
const [origin = "", cassette = ""] = process.argv.slice(2);

async function show(url: string, timeout = 120): Promise<void> {
  console.log(await get(url, timeout).catch((error) => error.message));
}

const transport: NetworkSettings["transport"] = (url, { method, headers }) => {
  console.log(method, url, new Headers(headers).get("authorization") ?? "none");
  const path = new URL(url).pathname;
  if (path === "/throws") throw new Error("Bearer t");
  if (path === "/never") return new Promise(() => {});
  if (path === "/moved") {
    return Promise.resolve(Response.redirect("http://b.invalid/pieces", 307));
  }
  const body = new ReadableStream({
    start(stream) {
      stream.enqueue(Uint8Array.of(0x61, 0xc3));
      stream.enqueue(Uint8Array.of(0xa9));
      if (path === "/cut") stream.error(new Error("Bearer t"));
      else stream.close();
    },
  });
  return Promise.resolve(new Response(body));
};

configureNetwork({ transport });
for (const path of ["moved", "throws", "cut"]) {
  await show(`http://a.invalid/${path}`);
}
await show("http://a.invalid/never", 0.05);

const environment = { MOCHI_CASSETTE: cassette, MOCHI_CASSETTE_MODE: "record" };
configureNetwork({ transport: fetch, environment });
const both = [get(`${origin}/pair/a`, 120), get(`${origin}/pair/b`, 120)];
console.log(...await Promise.all(both));
