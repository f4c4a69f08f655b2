/** A mistake in a program, such as an overflow or a bad index. Mochi code cannot catch one. */
export class Fault extends Error {
  override name = "Fault";
}

export function fault(message: string): never {
  throw new Fault(message);
}

/** The value, or a fault with this message if it is nil. */
export function required<T>(value: T | null | undefined, message: string): T {
  return value ?? fault(message);
}
