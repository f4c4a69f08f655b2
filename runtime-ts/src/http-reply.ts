import { MochiError } from "./error.ts";
import type { HttpReply } from "./http.ts";

/** No reply came, for whatever reason: browsers do not tell, and the others do not agree. */
export const CONNECTION_FAILED = "the connection failed";
export const REPLY_CUT_SHORT = "the reply was cut short";
export const REPLY_NOT_TEXT = "the reply is not UTF-8 text";
export const REPLY_TOO_LARGE = "the reply is larger than the limit of 64 MiB";
export const MAX_REPLY_BYTES: number = 64 * 1024 * 1024;

/** A reply that a server or a cassette fills, while its one reader empties it. */
export class IncomingReply implements HttpReply {
  status = 0;
  #header: ((name: string) => string | null) | null = null;
  #unread = "";
  #isOver = false;
  #failure: string | null = null;
  #wake: (() => void) | null = null;
  readonly #release: () => void;

  /** `release` is called once, when nothing more is wanted. */
  constructor(release: () => void = () => {}) {
    this.#release = release;
  }

  begin(status: number, header: (name: string) => string | null): void {
    if (this.#isOver) return;
    this.status = status;
    this.#header = header;
    this.#wake?.();
  }

  append(text: string): void {
    if (this.#isOver) return;
    this.#unread += text;
    this.#wake?.();
  }

  /** The reader gets what has come before it gets the failure. */
  end(failure: string | null): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#failure = failure;
    this.#release();
    this.#wake?.();
  }

  /** Waits for the status and the headers. */
  async begun(): Promise<HttpReply> {
    while (this.#header === null && !this.#isOver) await this.#change();
    if (this.#header !== null) return this;
    throw new MochiError(this.#failure ?? CONNECTION_FAILED);
  }

  header(name: string): string | null {
    return this.#header?.(name.toLowerCase()) ?? null;
  }

  async nextText(): Promise<string | null> {
    while (this.#unread === "" && !this.#isOver) await this.#change();
    const text = this.#unread;
    this.#unread = "";
    if (text !== "") return text;
    if (this.#failure === null) return null;
    throw new MochiError(this.#failure);
  }

  async text(): Promise<string> {
    let text = "";
    for (let piece; (piece = await this.nextText()) !== null;) text += piece;
    return text;
  }

  close(): void {
    this.#unread = "";
    this.end(null);
  }

  #change(): Promise<void> {
    return new Promise((wake) => this.#wake = wake);
  }
}
