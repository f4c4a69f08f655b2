import { actAs } from "./context.ts";
import { caughtMessage, MochiError } from "./error.ts";
import { Listeners } from "./listeners.ts";
import { Queue } from "./queue.ts";

/** There is one while an `emit` is under way. */
let dispatch: { deliveries: Queue<() => void>; failure?: string } | null = null;

/** A stream, in a program whose handlers never wait. */
export class Events<Event> extends Listeners<Event, void> {
  /**
   * Inside a handler, queues the event. Anywhere else, returns once it and all that follow from it
   * have been handled, and then raises the first error of any handler.
   */
  emit(event: Event, only?: object): void {
    this.announce(event);
    const isOutermost = dispatch === null;
    const current = dispatch ??= { deliveries: new Queue() };
    current.deliveries.push(() => {
      for (const { agent, handle } of this.listeners(only)) {
        try {
          actAs(agent, () => handle(event));
        } catch (error) {
          const message = caughtMessage(error);
          current.failure ??= message;
        }
      }
    });
    if (!isOutermost) return;
    try {
      while (current.deliveries.size > 0) current.deliveries.take()?.();
    } finally {
      dispatch = null;
    }
    if (current.failure !== undefined) throw new MochiError(current.failure);
  }
}
