/** First in, first out, in constant time. An array's own `shift` is linear once it is long. */
export class Queue<T> {
  #front: T[] = [];
  #back: T[] = [];

  get size(): number {
    return this.#front.length + this.#back.length;
  }

  get first(): T | undefined {
    return this.#front.length > 0 ? this.#front.at(-1) : this.#back[0];
  }

  push(item: T): void {
    this.#back.push(item);
  }

  take(): T | undefined {
    if (this.#front.length === 0) {
      [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    }
    return this.#front.pop();
  }
}
