import { fault } from "./fault.ts";
import type { Int } from "./int.ts";
import { Queue } from "./queue.ts";
import { currentTask, park, wake } from "./scheduler.ts";

/** Holds up to `capacity` values. With none, a sender waits for its receiver. */
export class Channel<T> {
  readonly #capacity: Int;
  /** Those beyond the capacity keep their senders waiting. */
  readonly #values = new Queue<{ value: T }>();
  readonly #senders = new Queue<() => void>();
  readonly #receivers = new Queue<(value: T) => void>();

  constructor(capacity: Int) {
    this.#capacity = checkedCapacity(capacity);
  }

  send(value: T): Promise<void> {
    return sendToAll([this], value);
  }

  async receive(): Promise<T> {
    let next = this.#values.take();
    this.#senders.take()?.();
    while (next === undefined) {
      const task = currentTask();
      this.#receivers.push((value) => {
        next = { value };
        wake(task);
      });
      await park();
    }
    return next.value;
  }

  /** Whether there was room. If not, `whenTaken` is called once there is. */
  offer(value: T, whenTaken: () => void): boolean {
    const receiver = this.#receivers.take();
    if (receiver) receiver(value);
    else this.#values.push({ value });
    if (this.#values.size <= this.#capacity) return true;
    this.#senders.push(whenTaken);
    return false;
  }
}

/** Each subscription gets every value that is sent after it began, and holds up to `capacity`. */
export class Broadcast<T> {
  readonly #capacity: Int;
  readonly #subscriptions: Channel<T>[] = [];

  constructor(capacity: Int) {
    this.#capacity = checkedCapacity(capacity);
  }

  subscribe(): Channel<T> {
    const subscription = new Channel<T>(this.#capacity);
    this.#subscriptions.push(subscription);
    return subscription;
  }

  send(value: T): Promise<void> {
    return sendToAll(this.#subscriptions, value);
  }
}

async function sendToAll<T>(channels: Channel<T>[], value: T): Promise<void> {
  const task = currentTask();
  let full = 0;
  const taken = (): void => {
    if (--full === 0) wake(task);
  };
  for (const channel of channels) {
    if (!channel.offer(value, taken)) full++;
  }
  if (full > 0) await park();
}

function checkedCapacity(capacity: Int): Int {
  return capacity < 0 ? fault(`a capacity cannot be ${capacity}`) : capacity;
}
