import { Tagged } from "./dynamic.ts";
import { type Rational, rationalToFloat } from "./rational.ts";

/** Deeper parts are left out, so that hashing cannot overflow the stack. */
const MAX_DEPTH = 64;

const floatBits = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** A small integer that is the same for values that `equalAsKeys` matches. */
export function hashOf(value: unknown): number {
  return hashAt(value, 0) & 0x3fffffff;
}

function hashAt(value: unknown, depth: number): number {
  switch (typeof value) {
    case "number":
      return hashNumber(value);
    case "bigint":
      return Number(BigInt.asIntN(32, value)) ^ hashNumber(Number(value));
    case "string":
      return hashText(value);
    case "object":
      return value === null || depth > MAX_DEPTH ? 2 : hashParts(value, depth);
    default:
      return value === true ? 1 : 0;
  }
}

function hashParts(value: object, depth: number): number {
  let hash = 17;
  if (Array.isArray(value)) {
    for (const item of value) hash = mix(hash, hashAt(item, depth + 1));
  } else if (Object.getPrototypeOf(value) === Object.prototype) {
    const record = value as Record<string, unknown>;
    for (const key in record) hash = mix(hash, hashAt(record[key], depth + 1));
  } else if (value instanceof Tagged) {
    // Equal numbers of different kinds have the same nearest float.
    const inner: unknown = value.kind === "bigrat"
      ? rationalToFloat(value.value as Rational)
      : value.value;
    hash = hashAt(typeof inner === "bigint" ? Number(inner) : inner, depth);
  } else if (value instanceof Map || value instanceof Set) {
    // A sum does not depend on the order of insertion.
    for (const entry of value) {
      hash = hash + mix(1, hashAt(entry, depth + 1)) | 0;
    }
  }
  return hash;
}

function hashNumber(value: number): number {
  if ((value | 0) === value || Number.isNaN(value)) return value | 0;
  floatBits.setFloat64(0, value);
  return mix(mix(1, floatBits.getInt32(0)), floatBits.getInt32(4));
}

function hashText(text: string): number {
  let hash = 19;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

function mix(hash: number, part: number): number {
  const spread = Math.imul(hash ^ part, 0x9e3779b1) + 1 | 0;
  return spread ^ spread >>> 15;
}
