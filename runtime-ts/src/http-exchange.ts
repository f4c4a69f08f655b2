// A request over the network, within its limits of time and size.

import { MochiError } from "./error.ts";
import { formatFloat } from "./float-text.ts";
import type { HttpReply } from "./http.ts";
import { isBrowser, systemTransport, webHost } from "./http-host.ts";
import { redirected } from "./http-redirect.ts";
import {
  CONNECTION_FAILED,
  IncomingReply,
  MAX_REPLY_BYTES,
  REPLY_CUT_SHORT,
  REPLY_NOT_TEXT,
  REPLY_TOO_LARGE,
} from "./http-reply.ts";
import type { CheckedRequest } from "./http-request.ts";
import { urlText } from "./http-url.ts";
import { networkSettings, type Transport } from "./network.ts";

type Body = Awaited<ReturnType<Transport>>["body"];
type Reader = ReturnType<NonNullable<Body>["getReader"]>;

const MAX_REDIRECTS = 20;
/** A timer for longer than 2^31 milliseconds would fire at once. */
const MAX_TIMEOUT = 2_000_000;

export function exchange(request: CheckedRequest): Promise<HttpReply> {
  return new Exchange(request).reply.begun();
}

class Exchange {
  readonly reply: IncomingReply = new IncomingReply(() => this.#release());
  readonly #controller = new webHost.AbortController();
  readonly #timer: unknown;
  #reader: Reader | undefined;
  #isReleased = false;

  constructor(request: CheckedRequest) {
    const { timeout } = request;
    this.#timer = webHost.setTimeout(
      () => this.reply.end(`it timed out after ${formatFloat(timeout)} s`),
      Math.min(timeout, MAX_TIMEOUT) * 1000,
    );
    this.#follow(request).then(() => this.#readBody()).then(
      () => this.reply.end(null),
      (error) => {
        const isOurs = error instanceof MochiError;
        this.reply.end(isOurs ? error.message : CONNECTION_FAILED);
      },
    );
  }

  async #follow(request: CheckedRequest): Promise<void> {
    const { transport = systemTransport } = networkSettings();
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      const { method, url, headers, body } = request;
      const response = await failingAs(
        CONNECTION_FAILED,
        () =>
          transport(urlText(url), {
            method,
            headers,
            body,
            redirect: isBrowser() ? "follow" : "manual",
            signal: this.#controller.signal,
          }),
      );
      this.#reader = response.body?.getReader();
      // A host's transport may have ignored the signal.
      if (this.#isReleased) return this.#dropBody();
      const header = (name: string) => response.headers.get(name);
      const next = redirected(request, response.status, header("location"));
      if (next === null) return this.reply.begin(response.status, header);
      this.#dropBody();
      request = next;
    }
    throw new MochiError(`it was redirected more than ${MAX_REDIRECTS} times`);
  }

  async #readBody(): Promise<void> {
    const options = { fatal: true, ignoreBOM: true } as const;
    const decoder = new webHost.TextDecoder("utf-8", options);
    let size = 0;
    for (let reader; (reader = this.#reader) !== undefined;) {
      const read = reader.read.bind(reader);
      const { done, value } = await failingAs(REPLY_CUT_SHORT, read);
      if (done) this.#reader = undefined;
      size += value?.length ?? 0;
      if (size > MAX_REPLY_BYTES) throw new MochiError(REPLY_TOO_LARGE);
      const decode = () => decoder.decode(value, { stream: !done });
      this.reply.append(await failingAs(REPLY_NOT_TEXT, decode));
    }
  }

  #dropBody(): void {
    this.#reader?.cancel().catch(() => {});
    this.#reader = undefined;
  }

  #release(): void {
    this.#isReleased = true;
    webHost.clearTimeout(this.#timer);
    this.#dropBody();
    this.#controller.abort();
  }
}

/** The system's own words differ between hosts, and may quote a credential. */
async function failingAs<T>(
  reason: string,
  action: () => T | Promise<T>,
): Promise<T> {
  try {
    return await action();
  } catch {
    throw new MochiError(reason);
  }
}
