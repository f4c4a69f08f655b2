// One request to a provider, and the events of its reply.

import { utf8Length } from "./data-format.ts";
import { MochiError } from "./error.ts";
import { REDACTED } from "./http-secrets.ts";
import type { HttpReply } from "./http.ts";
import { ModelCacheEntry } from "./model-cache.ts";
import {
  ModelEventReader,
  replyIsNotJson,
  StreamingRefused,
} from "./model-events.ts";
import {
  jsonAt,
  type ModelJson,
  parseModelJson,
  writeModelJson,
} from "./model-json.ts";
import { sendWithRetries } from "./model-retry.ts";
import type { ModelTarget } from "./model-target.ts";
import { awaitOutside } from "./outside.ts";
import { quoted } from "./quote.ts";
import { replaceText } from "./text.ts";

const DEFAULT_TIMEOUT = 600;
const MAX_COMPLAINT_LENGTH = 400;
/** A shorter key is a stand-in for a local server, and may well be a word of an answer. */
const MIN_SECRET_BYTES = 16;

export interface ModelExchangeOptions {
  readonly isStream: boolean;
  readonly usesCache: boolean;
}

export class ModelExchange {
  /** Those that have been read. */
  readonly events: ModelJson[] = [];
  readonly #target: ModelTarget;
  readonly #url: string;
  readonly #body: string;
  readonly #isStream: boolean;
  readonly #entry: ModelCacheEntry | undefined;
  readonly #cached: ModelJson[] | undefined;
  #reply: HttpReply | undefined;
  #reader: ModelEventReader | undefined;
  #isOver = false;

  constructor(
    target: ModelTarget,
    url: string,
    body: ModelJson,
    { isStream, usesCache }: ModelExchangeOptions,
  ) {
    this.#target = target;
    this.#url = url;
    this.#body = writeModelJson(body);
    this.#isStream = isStream;
    this.#entry = usesCache ? new ModelCacheEntry(url, this.#body) : undefined;
    const cached = this.#entry?.read();
    const isWhole = cached?.some((event) => this.#isLast(event));
    this.#cached = isWhole ? cached : undefined;
  }

  /** One wait for the outside, in which `read` takes events. Its errors name the provider. */
  async wait<T>(read: () => Promise<T>): Promise<T> {
    try {
      return await awaitOutside(read());
    } catch (error) {
      this.close();
      const { provider } = this.#target;
      if (error instanceof StreamingRefused) {
        throw new MochiError(`streaming not supported by ${provider}`);
      }
      if (!(error instanceof MochiError)) throw error;
      throw new MochiError(`request to ${provider} failed: ${error.message}`);
    }
  }

  /** Undefined after the last. */
  async nextEvent(): Promise<ModelJson> {
    if (this.#isOver) return undefined;
    const event = this.#cached === undefined
      ? await this.#receive()
      : this.#cached[this.events.length];
    if (jsonAt(event, "error") !== undefined) {
      throw new MochiError(`the reply is an error${this.#complaintIn(event)}`);
    }
    this.refuseKeyIn(writeModelJson(event));
    this.events.push(event);
    if (this.#isLast(event)) this.close();
    return event;
  }

  /** To blank the key out would change an answer without a word. */
  refuseKeyIn(text: string): void {
    const { key = "" } = this.#target;
    if (utf8Length(key) >= MIN_SECRET_BYTES && text.includes(key)) {
      throw new MochiError("the reply holds the API key");
    }
  }

  close(): void {
    this.#isOver = true;
    this.#reply?.close();
  }

  /** Puts the reply in the cache, if that was asked for. */
  keep(): void {
    if (this.#cached === undefined) this.#entry?.write(this.events);
  }

  #isLast(event: ModelJson): boolean {
    return !this.#isStream || this.#target.dialect.isLast(event);
  }

  async #receive(): Promise<ModelJson> {
    const reply = this.#reply ?? await this.#send();
    if (this.#isStream) {
      const { streamsLines } = this.#target.dialect;
      this.#reader ??= new ModelEventReader(reply, streamsLines);
      return await this.#reader.next();
    }
    const text = await reply.text();
    if (text === "") throw new MochiError("the reply is empty");
    const event = parseModelJson(text);
    if (event === undefined) throw replyIsNotJson();
    return event;
  }

  async #send(): Promise<HttpReply> {
    const { dialect, key, settings } = this.#target;
    const reply = this.#reply = await sendWithRetries({
      method: "POST",
      url: this.#url,
      headers: [["content-type", "application/json"], ...dialect.headers(key)],
      body: this.#body,
      timeout: settings.timeout ?? DEFAULT_TIMEOUT,
      secrets: key === undefined ? [] : [key],
    });
    if (reply.status >= 200 && reply.status < 300) return reply;
    // The status says more than a failure to read what came with it.
    const body = parseModelJson(await reply.text().catch(() => ""));
    throw new MochiError(`status ${reply.status}${this.#complaintIn(body)}`);
  }

  /** The provider's own words, after a colon. Empty if there are none. */
  #complaintIn(body: ModelJson): string {
    const error = jsonAt(body, "error") ?? body;
    const message = jsonAt(error, "message") ?? error;
    if (typeof message !== "string") return "";
    const safe = replaceText(message, this.#target.key ?? "", REDACTED);
    const letters = Array.from(safe.slice(0, 2 * MAX_COMPLAINT_LENGTH));
    return `: ${quoted(letters.slice(0, MAX_COMPLAINT_LENGTH).join(""))}`;
  }
}
