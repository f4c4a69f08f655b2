import { currentContext, setContext } from "./context.ts";
import { caughtMessage, MochiError } from "./error.ts";
import { Listeners } from "./listeners.ts";
import { Queue } from "./queue.ts";
import { currentTask, park, type Task, wake } from "./scheduler.ts";

interface Dispatch {
  readonly deliveries: Queue<() => Promise<void>>;
  failure?: string;
}

/** The `emit` whose turn it is, and those of other tasks that wait for it to end. */
let dispatch: Dispatch | null = null;
const waiting = new Queue<[Task, Dispatch]>();

/** A stream, in a program that has a handler which waits. Handlers still never interleave. */
export class AsyncEvents<Event> extends Listeners<Event, void | Promise<void>> {
  /** As `Events.emit`. A task that a running handler has started counts as inside it. */
  async emit(event: Event, only?: object): Promise<void> {
    this.announce(event);
    const enclosing = currentContext();
    const enclosingDispatch = enclosing.dispatch === dispatch ? dispatch : null;
    const own: Dispatch = enclosingDispatch ?? { deliveries: new Queue() };
    own.deliveries.push(async () => {
      for (const { agent, handle } of this.listeners(only)) {
        setContext({ agent, dispatch: own });
        try {
          await handle(event);
        } catch (error) {
          const message = caughtMessage(error);
          own.failure ??= message;
        }
      }
    });
    if (own === enclosingDispatch) return;
    if (dispatch !== null) {
      waiting.push([currentTask(), own]);
      await park();
    }
    dispatch = own;
    try {
      while (own.deliveries.size > 0) await own.deliveries.take()?.();
    } finally {
      setContext(enclosing);
      const next = waiting.take();
      dispatch = next?.[1] ?? null;
      if (next) wake(next[0]);
    }
    if (own.failure !== undefined) throw new MochiError(own.failure);
  }
}
