// A server whose paths each behave, or misbehave, in one way.

import { Buffer } from "node:buffer";
import type { ServerResponse } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { Handler } from "./support.ts";

const MEBIBYTE = 1 << 20;
/** Each client has its own, and no program can set them. */
const SYSTEM_HEADERS =
  /^(accept-encoding|connection|content-length|host|sec-fetch-mode)$/;

/** What `/echo` answers. */
export function echoOf(
  method: string,
  target: string,
  headers: Record<string, unknown> = {},
  body = "",
): string {
  const lines = Object.entries(headers).sort().map((x) => x.join(": "));
  return [`${method} ${target}`, ...lines, "", body].join("\n");
}

export const site: Handler = async (request, response, body) => {
  const { method = "", url = "" } = request;
  const { pathname, searchParams } = new URL(url, "http://site");
  const given = (name: string) => searchParams.get(name) ?? "";
  switch (pathname.split("/")[1]) {
    case "echo": {
      const headers = Object.entries(request.headers)
        .filter(([name]) => !SYSTEM_HEADERS.test(name));
      return response.end(
        echoOf(method, url, Object.fromEntries(headers), body),
      );
    }
    case "say":
      response.statusCode = Number(given("status") || 200);
      for (const line of searchParams.getAll("header")) {
        const [name = "", value] = line.split(/:(.*)/);
        response.appendHeader(name, value);
      }
      return response.end(given("text") || Buffer.from(given("hex"), "hex"));
    case "hops": {
      const left = Number(pathname.split("/")[2]);
      if (left > 0) response.writeHead(302, { location: `${left - 1}` });
      return response.end("arrived");
    }
    case "bytewise":
      for (const byte of Buffer.from(given("text"))) {
        response.write(Buffer.of(byte));
        await pause(5);
      }
      return response.end();
    case "gzip":
      response.setHeader("content-encoding", "gzip");
      return response.end(gzipSync(given("text")));
    case "cut":
      if (given("length")) {
        response.setHeader("content-length", given("length"));
      }
      response.setHeader("content-type", "text/event-stream");
      return response.write("the start", () => request.socket.end());
    case "hang-up":
      return request.socket.end();
    case "stall":
      return response.write("the start");
    case "silent":
      return;
    case "endless":
      return flood(response, Buffer.alloc(MEBIBYTE, "a"));
    default:
      return response.writeHead(404).end();
  }
};

function flood(response: ServerResponse, block: Buffer): void {
  response.write(block, (error) => error ?? flood(response, block));
}
