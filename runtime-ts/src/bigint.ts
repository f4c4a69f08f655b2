import { fault } from "./fault.ts";

export function divideBigint(a: bigint, b: bigint): bigint {
  return b === 0n ? fault("division by zero") : a / b;
}

export function remainderBigint(a: bigint, b: bigint): bigint {
  return b === 0n ? fault("division by zero") : a % b;
}

export function powerBigint(base: bigint, exponent: number | bigint): bigint {
  if (exponent < 0) fault("negative exponent");
  try {
    return base ** BigInt(exponent);
  } catch {
    return fault("the power is too large for a bigint");
  }
}

export function absBigint(value: bigint): bigint {
  return value < 0n ? -value : value;
}
