import { currentContext, setContext } from "./context.ts";
import { MochiError } from "./error.ts";
import {
  abandon,
  beginRun,
  currentTask,
  endRun,
  park,
  passTurn,
  type Run,
  type Task,
  wake,
} from "./scheduler.ts";

/** What `async` gives. It is no promise, since `await` would look inside one. */
export class Future<T> {
  #outcome: { value: T } | { error: MochiError; run: Run } | null = null;
  readonly #waiting: Task[] = [];

  constructor(work: () => T | Promise<T>) {
    const context = currentContext();
    const task: Task = {
      run: currentTask().run,
      // A fresh stack, as the task before may be in the middle of ending.
      resume: () =>
        void Promise.resolve().then(() => {
          setContext(context);
          return this.#perform(task, work);
        }),
    };
    wake(task);
  }

  async value(): Promise<T> {
    while (this.#outcome === null) {
      this.#waiting.push(currentTask());
      await park();
    }
    if ("value" in this.#outcome) return this.#outcome.value;
    this.#outcome.run.errors.delete(this.#outcome.error);
    throw this.#outcome.error;
  }

  async #perform(task: Task, work: () => T | Promise<T>): Promise<void> {
    try {
      this.#outcome = { value: await work() };
    } catch (error) {
      if (!(error instanceof MochiError)) {
        return abandon(task.run, () => {
          throw error;
        });
      }
      this.#outcome = { error, run: task.run };
      task.run.errors.add(error);
    }
    this.#waiting.splice(0).forEach(wake);
    passTurn();
  }
}

/** The task runs once the current one waits. */
export function startTask<T>(work: () => T | Promise<T>): Future<T> {
  return new Future(work);
}

export async function awaitAll<T>(futures: readonly Future<T>[]): Promise<T[]> {
  const values: T[] = [];
  for (const future of futures) values.push(await future.value());
  return values;
}

/** Waits until no other task can go on, and raises the first error that nothing has awaited. */
export async function finishTasks(): Promise<void> {
  const { run } = currentTask();
  await othersToRest(run);
  const [first] = run.errors;
  run.errors.clear();
  if (first) throw first;
}

function othersToRest(run: Run): Promise<void> {
  run.isFinishing = true;
  return park();
}

/** Runs a call of a library's host in its turn, and finishes the tasks that it starts. */
export async function asTask<T>(
  work: () => T | Promise<T>,
  agent: object | null = null,
): Promise<T> {
  const run = beginRun();
  await new Promise<void>((resume) => {
    run.root.resume = resume;
    wake(run.root);
  });
  setContext({ agent, dispatch: null });
  let result: T;
  try {
    try {
      result = await work();
    } catch (error) {
      if (error instanceof MochiError) await othersToRest(run);
      throw error;
    }
    await finishTasks();
  } finally {
    endRun(run);
  }
  return result;
}
