// Every provider on one loopback server, each under its name. A prompt can ask for a mishap.

import { AssertionError } from "node:assert";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import { serve } from "../../network/support.ts";
import { anthropic } from "./anthropic.ts";
import { google } from "./google.ts";
import { ollama } from "./ollama.ts";
import { openai } from "./openai.ts";
import {
  type Answer,
  answerTo,
  type Api,
  type Question,
  saying,
} from "./script.ts";

const APIS: Record<string, Api> = { anthropic, google, ollama };
const VECTOR = [3, -4, 0];
/** Longer than the runtime's own pauses together, so that only Retry-After gets a client through. */
const CLOSED_SECONDS = 2;

export interface Received {
  /** The first part of the path. Any other than those of `APIS` has OpenAI's API. */
  server: string;
  path: string;
  key: string | undefined;
  version: string | undefined;
  body: string;
}

export class Mock {
  readonly received: Received[] = [];
  origin = "";
  /** When a request that was told to wait is welcome again, by its body. */
  readonly #openings = new Map<string, number>();
  #endlessStreamClosed: Promise<unknown> | undefined;

  static async start(): Promise<Mock> {
    const mock = new Mock();
    mock.origin = await serve(({ url = "", headers }, response, body) =>
      mock.#handle(receivedOf(url, headers, body), response)
    );
    return mock;
  }

  /** Every run needs these, so that no provider's own address is ever used. */
  get addresses(): Record<string, string> {
    return {
      OPENAI_BASE_URL: `${this.origin}/openai/v1`,
      ANTHROPIC_BASE_URL: `${this.origin}/anthropic`,
      GOOGLE_GEMINI_BASE_URL: `${this.origin}/google`,
    };
  }

  async #handle(request: Received, response: ServerResponse): Promise<void> {
    this.received.push(request);
    const reply = new Reply(APIS[request.server] ?? openai, response);
    const embedding = reply.api.embedding(request.path, VECTOR);
    if (embedding) return reply.json(200, embedding);
    try {
      const body = JSON.parse(request.body) as never;
      await this.#answer(
        request,
        reply.api.question(request.path, body),
        reply,
      );
    } catch (error) {
      if (!(error instanceof AssertionError)) throw error;
      reply.error(400, error.message);
    }
  }

  async #answer(
    request: Received,
    question: Question,
    reply: Reply,
  ): Promise<unknown> {
    const { api, response } = reply;
    const { key = "", body } = request;
    const events = api.events(saying("one two"));
    const unended = events.slice(0, -1);
    const count = this.received.filter((other) => other.body === body).length;
    const say = (text: string) => reply.answer(saying(text), question.isStream);
    switch (question.prompt) {
      case "busy once":
        return count > 1 ? say("at last") : reply.error(429, "busy", "0");
      case "drop once":
        return count > 1 ? say("at last") : response.destroy();
      case "busy for seconds":
      case "busy until a date": {
        const soon = (Math.ceil(Date.now() / 1000) + CLOSED_SECONDS) * 1000;
        const opening = this.#openings.get(body) ?? soon;
        this.#openings.set(body, opening);
        // Timers may fire a little early.
        if (Date.now() > opening - 100) return say("at last");
        const seconds = String(Math.ceil((opening - Date.now()) / 1000));
        const date = new Date(opening).toUTCString();
        return reply.error(
          429,
          "busy",
          body.includes("a date") ? date : seconds,
        );
      }
      case "busy for an hour":
        return reply.error(429, `busy, try ${count}`, "3600");
      case "down":
        return reply.error(500, `down, try ${count}`, "0");
      case "wrong":
        return reply.error(400, `wrong, try ${count}`);
      case "gateway":
        return response.writeHead(502, { "retry-after": "0" }).end("<html>");
      case "silence":
        return;
      case "empty":
        return response.end();
      case "garbled":
        return response.end(
          question.isStream ? events.join("").replace("{", "{{") : "{{",
        );
      case "foreign":
        return reply.json(200, { greeting: "hello" });
      case "huge":
        return response.end(Buffer.alloc(64 * 1024 * 1024 + 1, " "));
      case "whole":
        return reply.json(200, api.whole(saying("one two")));
      case "unended":
        return (await reply.stream(unended)).end();
      case "half an event":
        return (await reply.stream([...unended, events.at(-1)!.slice(0, -8)]))
          .end();
      case "cut":
        return (await reply.stream(unended)).socket?.end();
      case "error in the stream":
        return (await reply.stream([...unended, api.errorEvent("overloaded")]))
          .end();
      case "endless":
        this.#endlessStreamClosed = once(response, "close");
        return reply.stream(unended);
      case "wait for the endless":
        await this.#endlessStreamClosed;
        return say("closed");
      case "key in an error":
        return reply.error(401, `the key ${key} is wrong`);
      case "key in an answer":
        return say(`${key.slice(0, 3)}|${key.slice(3)}`);
      case "count":
        return say(`{"count": ${this.received.length}}`);
      default:
        return reply.answer(answerTo(question), question.isStream);
    }
  }
}

class Reply {
  readonly api: Api;
  readonly response: ServerResponse;

  constructor(api: Api, response: ServerResponse) {
    this.api = api;
    this.response = response;
  }

  json(status: number, body: object): void {
    this.response.writeHead(status, { "content-type": "application/json" })
      .end(JSON.stringify(body));
  }

  error(status: number, message: string, retryAfter?: string): void {
    if (retryAfter) this.response.setHeader("retry-after", retryAfter);
    this.json(status, this.api.error(message));
  }

  async answer(answer: Answer, isStream: boolean): Promise<void> {
    if (isStream) (await this.stream(this.api.events(answer))).end();
    else this.json(200, this.api.whole(answer));
  }

  /** Pauses inside each character of several bytes, and leaves the reply open. */
  async stream(events: string[]): Promise<ServerResponse> {
    this.response.writeHead(200, { "content-type": this.api.streamType });
    const bytes = Buffer.from(events.join(""));
    let start = 0;
    for (const [offset, byte] of bytes.entries()) {
      if (byte < 0xc0 && offset < bytes.length - 1) continue;
      this.response.write(bytes.subarray(start, start = offset + 1));
      await setTimeout(5);
    }
    return this.response;
  }
}

function receivedOf(
  url: string,
  headers: IncomingHttpHeaders,
  body: string,
): Received {
  const [, server = "", ...path] = url.split("/");
  return {
    server,
    path: `/${path.join("/")}`,
    key: headers["x-goog-api-key"]?.toString() ??
      headers.authorization?.replace("Bearer ", ""),
    version: headers["anthropic-version"]?.toString(),
    body,
  };
}
