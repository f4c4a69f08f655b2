/** What the running code is a part of. Each task has its own, and starts with its parent's. */
export interface Context {
  /** The agent whose handler is running, or whose intent a library's host has called. */
  readonly agent: object | null;
  /** Stands for the outermost `emit`, if handlers can wait. */
  readonly dispatch: object | null;
}

export const NO_CONTEXT: Context = { agent: null, dispatch: null };

let context = NO_CONTEXT;

export function currentContext(): Context {
  return context;
}

export function setContext(next: Context): void {
  context = next;
}

/** Counts what `work` emits as coming from `agent`. */
export function actAs<T>(agent: object | null, work: () => T): T {
  const enclosing = context;
  context = { agent, dispatch: enclosing.dispatch };
  try {
    return work();
  } finally {
    context = enclosing;
  }
}
