// The side of an exported agent that faces its host.

import { MochiError } from "./error.ts";
import type { Listeners } from "./listeners.ts";
import { Queue } from "./queue.ts";

const DEFAULT_CAPACITY = 1024;

/** What is used of an `AbortSignal`. */
interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface SendOptions {
  /** Withdraws the event, unless the agent has begun to handle it. */
  readonly signal?: Signal;
}

export interface SubscribeOptions {
  /** Ends the subscription, whose loop then throws the signal's reason. */
  readonly signal?: Signal;
  /** How many events may be unread. The default is 1,024. */
  readonly capacity?: number;
}

export class AgentPort {
  readonly #inboxes = new Set<Inbox<unknown>>();
  readonly #senders = new Set<() => void>();
  #isSending = false;
  #isClosed = false;

  /** Delivers events one at a time, in order, and only while no subscriber lags behind. */
  async send(
    deliver: () => void | Promise<void>,
    { signal }: SendOptions,
  ): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      if (signal?.aborted) return reject(signal.reason);
      const withdraw = (): void => {
        this.#senders.delete(go);
        reject(signal?.reason);
      };
      const go = (): void => {
        signal?.removeEventListener("abort", withdraw);
        resolve();
      };
      signal?.addEventListener("abort", withdraw);
      this.#senders.add(go);
      this.#admit();
    });
    try {
      if (this.#isClosed) throw new MochiError("the agent has stopped");
      await deliver();
    } finally {
      this.#isSending = false;
      this.#admit();
    }
  }

  subscribe<Event, Plain>(
    agent: object,
    events: Pick<Listeners<Event, never>, "observe">,
    toPlain: (event: Event) => Plain,
    { signal, capacity = DEFAULT_CAPACITY }: SubscribeOptions,
  ): AsyncIterableIterator<Plain> {
    if (!Number.isInteger(capacity) || capacity < 1) {
      throw new RangeError(`a capacity cannot be ${capacity}`);
    }
    const abort = (): void => inbox.cancel({ error: signal?.reason });
    const unobserve = events.observe(agent, (it) => inbox.put(toPlain(it)));
    const inbox = new Inbox<Plain>(capacity, () => this.#admit(), () => {
      unobserve();
      signal?.removeEventListener("abort", abort);
      this.#inboxes.delete(inbox as Inbox<unknown>);
    });
    this.#inboxes.add(inbox as Inbox<unknown>);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    if (this.#isClosed) inbox.end();
    return inbox;
  }

  /** Subscribers get what is unread, and then their loops end. */
  close(): void {
    this.#isClosed = true;
    for (const inbox of this.#inboxes) inbox.end();
  }

  #admit(): void {
    const [first] = this.#senders;
    if (first === undefined || this.#isSending) return;
    for (const inbox of this.#inboxes) if (inbox.lags) return;
    this.#senders.delete(first);
    this.#isSending = true;
    first();
  }
}

class Inbox<T> implements AsyncIterableIterator<T> {
  #unread = new Queue<T>();
  readonly #readers: (() => void)[] = [];
  #ending: { error?: unknown } | null = null;
  readonly #capacity: number;
  readonly #onRoom: () => void;
  readonly #onEnd: () => void;

  constructor(capacity: number, onRoom: () => void, onEnd: () => void) {
    this.#capacity = capacity;
    this.#onRoom = onRoom;
    this.#onEnd = onEnd;
  }

  /** The other half is for what the next event leads to. */
  get lags(): boolean {
    return 2 * this.#unread.size > this.#capacity;
  }

  put(event: T): void {
    if (this.#unread.size === this.#capacity) {
      const message = `more than ${this.#capacity} events were left unread`;
      return this.end({ error: new MochiError(message) });
    }
    this.#unread.push(event);
    this.#readers.shift()?.();
  }

  end(ending: { error?: unknown } = {}): void {
    this.#ending ??= ending;
    this.#onEnd();
    this.#onRoom();
    for (const reader of this.#readers.splice(0)) reader();
  }

  cancel(ending: { error?: unknown }): void {
    this.#unread = new Queue();
    this.#ending = ending;
    this.end();
  }

  async next(): Promise<IteratorResult<T>> {
    while (this.#unread.size === 0 && this.#ending === null) {
      await new Promise<void>((resolve) => this.#readers.push(resolve));
    }
    if (this.#unread.size > 0) {
      const value = this.#unread.take() as T;
      this.#onRoom();
      return { value, done: false };
    }
    const ending = this.#ending;
    this.#ending = {};
    if (ending && "error" in ending) throw ending.error;
    return { value: undefined, done: true };
  }

  return(): Promise<IteratorResult<T>> {
    this.cancel({});
    return this.next();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
