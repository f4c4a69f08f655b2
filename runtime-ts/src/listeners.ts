import { currentContext } from "./context.ts";

interface Listener<Event, Result> {
  readonly agent: object | null;
  readonly handle: (event: Event) => Result;
  isActive: boolean;
}

/** The handlers of a stream, in the order in which they came to be. */
export class Listeners<Event, Result> {
  #all: Listener<Event, Result>[] = [];
  #stopped = 0;
  readonly #byAgent = new Map<object, Listener<Event, Result>[]>();
  readonly #observers = new Map<object, Set<(event: Event) => void>>();

  on(handle: (event: Event) => Result): void {
    this.#all.push({ agent: null, handle, isActive: true });
  }

  onFor(agent: object, handle: (event: Event) => Result): void {
    const listener = { agent, handle, isActive: true };
    this.#all.push(listener);
    this.#byAgent.set(agent, [...this.#byAgent.get(agent) ?? [], listener]);
  }

  off(agent: object): void {
    for (const listener of this.#byAgent.get(agent) ?? []) {
      listener.isActive = false;
      this.#stopped++;
    }
    this.#byAgent.delete(agent);
    if (2 * this.#stopped > this.#all.length) {
      this.#all = this.#all.filter((listener) => listener.isActive);
      this.#stopped = 0;
    }
  }

  /** Shows a host what one agent emits, until the function that it returns is called. */
  observe(agent: object, observer: (event: Event) => void): () => void {
    const observers = this.#observers.get(agent) ?? new Set();
    this.#observers.set(agent, observers.add(observer));
    return () => {
      if (observers.delete(observer) && observers.size === 0) {
        this.#observers.delete(agent);
      }
    };
  }

  protected announce(event: Event): void {
    const { agent } = currentContext();
    if (agent === null) return;
    for (const observer of this.#observers.get(agent) ?? []) observer(event);
  }

  /** Those that exist now, less any that stop before their turn. */
  protected *listeners(only?: object): Generator<Listener<Event, Result>> {
    const all = only ? this.#byAgent.get(only) ?? [] : this.#all;
    for (let i = 0, count = all.length; i < count; i++) {
      const listener = all[i];
      if (listener?.isActive) yield listener;
    }
  }
}
