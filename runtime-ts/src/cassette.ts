// Records exchanges in a file, or replays them from one.

import { missReason } from "./cassette-miss.ts";
import { readTape } from "./cassette-read.ts";
import {
  requestKey,
  type TapedExchange,
  tapedRequest,
  tapedVariable,
  withoutSecrets,
} from "./cassette-tape.ts";
import { tapeText } from "./cassette-write.ts";
import { compareText } from "./compare.ts";
import { excerptOf } from "./data-format.ts";
import { caughtMessage, MochiError } from "./error.ts";
import { writeFile } from "./file.ts";
import type { HttpReply } from "./http.ts";
import { exchange } from "./http-exchange.ts";
import {
  IncomingReply,
  REPLY_NOT_TEXT,
  REPLY_TOO_LARGE,
} from "./http-reply.ts";
import type { CheckedRequest } from "./http-request.ts";
import { Secrets } from "./http-secrets.ts";

export interface Cassette {
  send(request: CheckedRequest): Promise<HttpReply>;
  /** The value to use for a variable, given the process's own. */
  variable(name: string, value: string | null): string | null;
}

/** No program can see the others, and many differ each time. */
const KEPT_HEADERS = ["content-type", "retry-after", "retry-after-ms"];

export function openCassette(path: string, mode: string): Cassette {
  if (mode === "replay") return new Player(path);
  if (mode === "record") return new Recorder(path);
  throw new MochiError(
    `MOCHI_CASSETTE_MODE must be "replay" or "record", not ${excerptOf(mode)}`,
  );
}

class Player implements Cassette {
  readonly #secrets = new Secrets();
  readonly #environment: ReadonlyMap<string, string | null>;
  readonly #exchanges: readonly TapedExchange[];
  readonly #unplayed = new Map<string, TapedExchange[]>();

  constructor(path: string) {
    const tape = readTape(path);
    this.#environment = tape.environment;
    this.#exchanges = tape.exchanges;
    for (const taped of tape.exchanges) {
      const key = requestKey(taped.request);
      this.#unplayed.set(key, [...this.#unplayed.get(key) ?? [], taped]);
    }
  }

  send(request: CheckedRequest): Promise<HttpReply> {
    this.#secrets.learn(request);
    const wanted = withoutSecrets(tapedRequest(request), this.#secrets);
    const taped = this.#unplayed.get(requestKey(wanted))?.shift();
    if (taped !== undefined) return played(taped);
    const known = this.#exchanges.map((x) => x.request);
    throw new MochiError(missReason(wanted, known));
  }

  variable(name: string, value: string | null): string | null {
    const taped = this.#environment.get(name);
    return taped === undefined ? value : taped;
  }
}

/** Saves after each exchange, so that a fault loses none. */
class Recorder implements Cassette {
  readonly #path: string;
  readonly #secrets = new Secrets();
  readonly #environment = new Map<string, string | null>();
  /** In the order in which they started. Null until it has ended. */
  readonly #exchanges: (TapedExchange | null)[] = [];

  constructor(path: string) {
    this.#path = path;
  }

  async send(request: CheckedRequest): Promise<HttpReply> {
    this.#secrets.learn(request);
    // A file that cannot be written is found before a request is spent on it.
    if (this.#exchanges.length === 0) this.#save();
    const place = this.#exchanges.push(null) - 1;
    const taped = this.#exchanges[place] = await wholeExchange(request);
    this.#save();
    return played(taped);
  }

  variable(name: string, value: string | null): string | null {
    if (!this.#environment.has(name)) {
      this.#environment.set(name, value && tapedVariable(name, value));
      this.#save();
    }
    return value;
  }

  /** A token in an early reply may be known as a secret only once a later request has used it. */
  #save(): void {
    const exchanges = this.#exchanges.filter((x) => x !== null)
      .map(({ request, reply, failure }) => ({
        request: withoutSecrets(request, this.#secrets),
        reply: reply && withoutSecrets(reply, this.#secrets),
        failure,
      }))
      // Requests that overlap may start in any order.
      .sort((a, b) =>
        compareText(requestKey(a.request), requestKey(b.request))
      );
    const environment = this.#environment;
    writeFile(this.#path, tapeText({ environment, exchanges }));
  }
}

/** Reads to the end, as how much a program has read when it closes a reply depends on timing. */
async function wholeExchange(checked: CheckedRequest): Promise<TapedExchange> {
  let live: HttpReply | undefined;
  let body = "";
  let failure: string | null = null;
  try {
    live = await exchange(checked);
    for (let piece; (piece = await live.nextText()) !== null;) body += piece;
  } catch (error) {
    failure = caughtMessage(error);
    // What came before these depends on the size of the pieces.
    if (failure === REPLY_TOO_LARGE || failure === REPLY_NOT_TEXT) body = "";
  }
  const headers = KEPT_HEADERS.flatMap((name) => {
    const value = live?.header(name);
    return value ? [[name, value] as const] : [];
  });
  const reply = live ? { status: live.status, headers, body } : null;
  return { request: tapedRequest(checked), reply, failure };
}

function played({ reply, failure }: TapedExchange): Promise<HttpReply> {
  const incoming = new IncomingReply();
  if (reply !== null) {
    const headers = new Map(reply.headers);
    incoming.begin(reply.status, (name) => headers.get(name) ?? null);
    incoming.append(reply.body);
  }
  incoming.end(failure);
  return incoming.begun();
}
