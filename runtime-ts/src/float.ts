/** Halves go away from zero. */
export function roundFloat(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}
