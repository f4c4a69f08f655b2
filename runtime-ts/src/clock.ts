import { host } from "./host.ts";
import { bigintToInt, type Int } from "./int.ts";

/** The time since 1970, to the microsecond. */
export function nowInNanoseconds(): Int {
  const milliseconds = host.performance.timeOrigin + host.performance.now();
  return bigintToInt(BigInt(Math.round(milliseconds * 1000)) * 1000n);
}
