// Tasks take turns in an order that only the program decides, so that it prints the same on every
// target. One runs until it parks. Then the ready ones run, first to last, and when there are none,
// the one that made the oldest request goes on once that is answered.

import { currentContext, NO_CONTEXT, setContext } from "./context.ts";
import { fault } from "./fault.ts";
import { takeOverWaiting } from "./outside.ts";
import { Queue } from "./queue.ts";

export interface Task {
  run: Run;
  resume: () => void;
  /** Throws, in place of going on. Such a task never gets another turn. */
  failure?: () => never;
}

/** A program, or one call of a library's host, with the tasks that it has started. */
export class Run {
  readonly root: Task = { run: this, resume: () => {} };
  readonly requests: Queue<{ task: Task; isAnswered: boolean }> = new Queue();
  /** The errors of tasks that nothing has awaited. */
  readonly errors: Set<unknown> = new Set();
  /** Its root waits for its other tasks. */
  isFinishing = false;
}

const runs = new Set<Run>();
const ready = new Queue<Task>();
let current: Task | null = null;

/** Makes the code that calls it a program's first task. */
export function startTasks(): void {
  current = beginRun().root;
}

export function beginRun(): Run {
  takeOverWaiting(waitInTurn);
  const run = new Run();
  runs.add(run);
  return run;
}

export function endRun(run: Run): void {
  runs.delete(run);
  passTurn();
}

export function currentTask(): Task {
  return current ?? fault("a task was used outside any call of the library");
}

export function wake(task: Task): void {
  // A task that has outlived its call belongs to the one that wakes it.
  if (current && !runs.has(task.run)) task.run = current.run;
  ready.push(task);
  if (current === null) passTurn();
}

/** Lets other tasks run until something wakes this one. */
export async function park(): Promise<void> {
  const [task, context] = [currentTask(), currentContext()];
  await new Promise<void>((resume) => {
    task.resume = resume;
    passTurn();
  });
  setContext(context);
  task.failure?.();
}

export function passTurn(): void {
  let next = nextTask();
  while (next?.failure) next = nextTask();
  if (next) return giveTurn(next);
  const isHopeless = ![...runs].some((run) => run.requests.size > 0);
  const [stuck] = isHopeless ? runs : [];
  if (stuck === undefined) return giveTurn(null);
  abandon(stuck, () => fault("deadlock: every task is waiting for another"));
}

/** Has the root of a run throw at once. */
export function abandon(run: Run, failure: () => never): void {
  runs.delete(run);
  run.root.failure = failure;
  giveTurn(run.root);
}

function giveTurn(task: Task | null): void {
  current = task;
  setContext(NO_CONTEXT);
  task?.resume();
}

function nextTask(): Task | undefined {
  if (ready.size > 0) return ready.take();
  for (const run of runs) {
    if (run.requests.first?.isAnswered) return run.requests.take()?.task;
    if (run.isFinishing && run.requests.size === 0) {
      run.isFinishing = false;
      return run.root;
    }
  }
  return undefined;
}

async function waitInTurn<T>(work: Promise<T>): Promise<T> {
  const request = { task: currentTask(), isAnswered: false };
  const answered = (): void => {
    request.isAnswered = true;
    if (current === null) passTurn();
  };
  request.task.run.requests.push(request);
  work.then(answered, answered);
  await park();
  return work;
}
