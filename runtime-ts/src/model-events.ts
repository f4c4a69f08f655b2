// Splits a streamed body into the JSON of its events.

import { MochiError } from "./error.ts";
import { REPLY_CUT_SHORT } from "./http-reply.ts";
import type { HttpReply } from "./http.ts";
import { type ModelJson, parseModelJson } from "./model-json.ts";

const DATA_FIELD = "data:";
/** The one event that is not JSON. It is given as a string. */
const DONE = "[DONE]";

/** A server has answered a request for a stream with a whole reply. */
export class StreamingRefused extends Error {}

export class ModelEventReader {
  readonly #reply: HttpReply;
  readonly #hasBareLines: boolean;
  /** The last is the next. */
  #lines: string[] = [];
  #unfinishedLine = "";
  #isAtStart = true;
  #isAtEnd = false;

  /** Without `hasBareLines`, the body is made of server-sent events. */
  constructor(reply: HttpReply, hasBareLines: boolean) {
    this.#reply = reply;
    this.#hasBareLines = hasBareLines;
  }

  /** A stream has a last event, so to run out of them is an error. */
  async next(): Promise<ModelJson> {
    const data = await (this.#hasBareLines ? this.#bareLine() : this.#data());
    const event = data === DONE ? DONE : parseModelJson(data);
    if (event !== undefined) return event;
    throw this.#isAtEnd ? new MochiError(REPLY_CUT_SHORT) : replyIsNotJson();
  }

  async #bareLine(): Promise<string> {
    let line = "";
    while (line === "" && !this.#isAtEnd) line = await this.#line();
    return line;
  }

  async #data(): Promise<string> {
    const parts: string[] = [];
    while (!this.#isAtEnd) {
      const line = await this.#line();
      if (line === "" && parts.length > 0) break;
      if (this.#isAtStart && line.startsWith("{")) throw new StreamingRefused();
      this.#isAtStart = false;
      if (!line.startsWith(DATA_FIELD)) continue;
      const part = line.slice(DATA_FIELD.length).replace(/^ /, "");
      if (part !== "") parts.push(part);
    }
    return parts.join("\n");
  }

  async #line(): Promise<string> {
    while (this.#lines.length === 0) {
      const text = await this.#reply.nextText();
      if (text === null) {
        this.#isAtEnd = true;
        return this.#unfinishedLine;
      }
      const [first = "", ...rest] = text.split("\n");
      this.#unfinishedLine += first;
      const last = rest.pop();
      if (last === undefined) continue;
      this.#lines = [this.#unfinishedLine, ...rest].reverse();
      this.#unfinishedLine = last;
    }
    const line = this.#lines.pop() ?? "";
    return line.endsWith("\r") ? line.slice(0, -1) : line;
  }
}

export function replyIsNotJson(): MochiError {
  return new MochiError("the reply is not JSON");
}
