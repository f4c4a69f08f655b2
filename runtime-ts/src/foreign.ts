import { MochiError } from "./error.ts";
import { awaitOutside } from "./outside.ts";

/** Whatever an `extern` throws becomes an error that names it, and so does a result of the wrong type. */
export function callForeign<T>(name: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw failureOf(name, error);
  }
}

/** As `callForeign`, for one that takes time. */
export async function awaitForeign<T>(
  name: string,
  call: () => Promise<T>,
): Promise<T> {
  const outcome = call().catch((error: unknown) => {
    throw failureOf(name, error);
  });
  return await awaitOutside(outcome);
}

function failureOf(name: string, cause: unknown): MochiError {
  const message = cause instanceof Error ? cause.message : String(cause);
  return new MochiError(`${name} failed: ${message}`, { cause });
}
