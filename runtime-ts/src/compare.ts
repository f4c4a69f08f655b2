/** Negative if `a` comes first, positive if `b` does, and otherwise zero. */
export type Order<T> = (a: T, b: T) => number;

/** Of ints, bigints and floats. NaN comes before all others and ties with itself. */
export function compareNumbers(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

export function compareRationals(
  a: { readonly numerator: bigint; readonly denominator: bigint },
  b: { readonly numerator: bigint; readonly denominator: bigint },
): number {
  const left = a.numerator * b.denominator;
  const right = b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}

export function compareBools(a: boolean, b: boolean): number {
  return Number(a) - Number(b);
}

/** By code point, where `<` goes by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return rankOfUnit(left) - rankOfUnit(right);
  }
  return a.length - b.length;
}

/** A surrogate stands for a code point above every other unit. */
function rankOfUnit(unit: number): number {
  return (unit & 0xf800) === 0xd800 ? unit + 0x10000 : unit;
}
