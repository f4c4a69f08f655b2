type Wait = <T>(work: Promise<T>) => Promise<T>;

let wait: Wait = (work) => work;

/**
 * Waits for work outside the program, such as a request. In a program with tasks, the others run
 * meanwhile. `work` must call none of the program's own code.
 */
export function awaitOutside<T>(work: Promise<T>): Promise<T> {
  return wait(work);
}

/** For the scheduler, which a program without tasks does not ship. */
export function takeOverWaiting(scheduled: Wait): void {
  wait = scheduled;
}
