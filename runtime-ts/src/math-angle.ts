import { binaryExponent, nearestWhole, timesPowerOfTwo } from "./math-scale.ts";
import {
  exactProduct,
  exactSum,
  productError,
  type Wide,
  wide,
  wideProduct,
  wideScaled,
  wideSum,
} from "./math-wide.ts";

/** `steps` times pi / 512, plus a `rest` of at most half a step, less any whole turns. */
export interface SteppedAngle {
  readonly steps: number;
  readonly rest: Wide;
}

const STEP_HIGH = 0.006135923151542565;
const STEP_MIDDLE = 2.391888279584674e-19;
const STEP_LOW = -5.849159784606132e-36;
const STEPS_PER_RADIAN = 162.97466172610083;

/** Up to here, three floats hold enough of pi. */
const MODERATE_LIMIT = 1e9;

const RADIX = 0x1000000;

/** 512 / pi in base 2^24, from its whole part on. */
// deno-fmt-ignore
const STEP_DIGITS = [
  0x0000a2, 0xf9836e, 0x4e4415, 0x29fc27, 0x57d1f5, 0x34ddc0, 0xdb6295,
  0x993c43, 0x9041fe, 0x5163ab, 0xdebbc5, 0x61b724, 0x6e3a42, 0x4dd2e0,
  0x06492e, 0xea09d1, 0x921cfe, 0x1deb1c, 0xb129a7, 0x3ee882, 0x35f52e,
  0xbb4484, 0xe99c70, 0x26b45f, 0x7e4139, 0x91d639, 0x835339, 0xf49c84,
  0x5f8bbd, 0xf9283b, 0x1ff897, 0xffde05, 0x980fef, 0x2f118b, 0x5a0a6d,
  0x1f6d36, 0x7ecf27, 0xcb09b7, 0x4f463f, 0x669e5f, 0xea2d75, 0x27bac7,
  0xebe5f1, 0x7b3d07, 0x39f78a, 0x5292ea, 0x6bfb5f, 0xb11f8d, 0x5d0856,
  0x033046, 0xfc7b6b, 0xabf0cf,
];

/** For a finite angle that is not negative. */
export function steppedAngle(x: number): SteppedAngle {
  if (x > MODERATE_LIMIT) return steppedHugeAngle(x);
  const steps = nearestWhole(x * STEPS_PER_RADIAN);
  const high = x - steps * STEP_HIGH - productError(steps, STEP_HIGH);
  const middle = exactProduct(-steps, STEP_MIDDLE);
  const rest = wideSum(
    exactSum(high, middle.hi),
    exactSum(middle.lo, -steps * STEP_LOW),
  );
  return { steps: steps & 1023, rest };
}

/** Long multiplication by 512 / pi, of only the columns near the point. */
function steppedHugeAngle(x: number): SteppedAngle {
  const shift = Math.floor((binaryExponent(x) - 52) / 24);
  const digits = [];
  let whole = timesPowerOfTwo(x, -24 * shift);
  while (whole > 0) {
    const above = Math.floor(whole / RADIX);
    digits.push(whole - above * RADIX);
    whole = above;
  }
  let carry = 0;
  let fraction = wide(0);
  for (let column = 8; column > 0; column--) {
    const sum = carry + columnSum(digits, shift + column);
    // To carry the nearest multiple leaves signed digits, so a tiny fraction loses no bits.
    carry = nearestWhole(sum / RADIX);
    fraction = wideScaled(
      wideSum(wide(sum - carry * RADIX), fraction),
      1 / RADIX,
    );
  }
  return {
    steps: (carry + columnSum(digits, shift)) & 1023,
    rest: wideProduct(fraction, { hi: STEP_HIGH, lo: STEP_MIDDLE }),
  };
}

function columnSum(digits: readonly number[], start: number): number {
  let sum = 0;
  for (let index = Math.max(0, -start); index < digits.length; index++) {
    sum += (digits[index] as number) * (STEP_DIGITS[start + index] as number);
  }
  return sum;
}
