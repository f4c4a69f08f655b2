import {
  binaryExponent,
  powerOfTwo,
  roundScaled,
  timesPowerOfTwo,
} from "./math-scale.ts";
import { exactProduct, productError, wideRoot, wideSum } from "./math-wide.ts";

export function mathCbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const scale = Math.floor(binaryExponent(Math.abs(x)) / 3);
  const target = timesPowerOfTwo(Math.abs(x), -3 * scale);
  // From 1 to 8 this guess is within 2%, and each of Halley's steps triples its digits.
  let root = 0.46 + 0.555 * Math.sqrt(target);
  for (let step = 0; step < 2; step++) {
    const cube = root * root * root;
    root *= (cube + target + target) / (cube + cube + target);
  }
  // One of Newton's steps, on the exact excess, settles the last bit.
  const square = root * root;
  const excess = square * root - target + productError(square, root) +
    productError(root, root) * root;
  const result = (root - excess / (3 * square)) * powerOfTwo(scale);
  return x < 0 ? -result : result;
}

export function mathHypot(x: number, y: number): number {
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const longer = Math.max(Math.abs(x), Math.abs(y));
  if (longer === 0) return 0;
  const scale = binaryExponent(longer);
  const a = timesPowerOfTwo(x, -scale);
  const b = timesPowerOfTwo(y, -scale);
  return roundScaled(
    wideRoot(wideSum(exactProduct(a, a), exactProduct(b, b))),
    scale,
  );
}
