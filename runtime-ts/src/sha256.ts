// FIPS 180-4. The Web Crypto digest is asynchronous, and browsers have no other.

import { host } from "./host.ts";
import type { Int } from "./int.ts";

type State = [number, number, number, number, number, number, number, number];

const BLOCK_SIZE = 64;
const ROUNDS = 64;

let constants: { initial: State; rounds: number[] } | undefined;

/** The 32 bytes of the digest of a string's UTF-8, or of the low eight bits of each int. */
export function sha256(message: string | readonly Int[]): number[] {
  const bytes = typeof message === "string"
    ? new host.TextEncoder().encode(message)
    : Uint8Array.from(message, lowByte);
  const blocks = padded(bytes);
  const { initial, rounds } = constants ??= deriveConstants();
  let state = initial;
  for (let offset = 0; offset < blocks.byteLength; offset += BLOCK_SIZE) {
    state = compress(state, scheduleOf(blocks, offset), rounds);
  }
  return state.flatMap((word) => [24, 16, 8, 0].map((by) => word >> by & 255));
}

function lowByte(value: Int): number {
  return typeof value === "number" ? value & 255 : Number(value & 255n);
}

function padded(bytes: Uint8Array): DataView {
  const size = Math.ceil((bytes.length + 9) / BLOCK_SIZE) * BLOCK_SIZE;
  const blocks = new Uint8Array(size);
  blocks.set(bytes);
  blocks[bytes.length] = 0x80;
  const view = new DataView(blocks.buffer);
  view.setBigUint64(size - 8, BigInt(bytes.length) * 8n);
  return view;
}

function scheduleOf(blocks: DataView, offset: number): number[] {
  const words: number[] = [];
  const back = (distance: number) => words[words.length - distance] as number;
  for (let i = 0; i < BLOCK_SIZE; i += 4) {
    words.push(blocks.getInt32(offset + i));
  }
  while (words.length < ROUNDS) {
    const far = rotate(back(15), 7) ^ rotate(back(15), 18) ^ back(15) >>> 3;
    const near = rotate(back(2), 17) ^ rotate(back(2), 19) ^ back(2) >>> 10;
    words.push(back(16) + far + back(7) + near | 0);
  }
  return words;
}

function compress(
  state: State,
  schedule: readonly number[],
  rounds: readonly number[],
): State {
  let [a, b, c, d, e, f, g, h] = state;
  for (let i = 0; i < ROUNDS; i++) {
    const choice = e & f ^ ~e & g;
    const majority = a & b ^ a & c ^ b & c;
    const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice +
      (rounds[i] as number) + (schedule[i] as number);
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + majority;
    h = g;
    g = f;
    f = e;
    e = d + first | 0;
    d = c;
    c = b;
    b = a;
    a = first + second | 0;
  }
  return [a, b, c, d, e, f, g, h]
    .map((word, i) => word + (state[i] as number) | 0) as State;
}

function rotate(word: number, by: number): number {
  return word >>> by | word << 32 - by;
}

/** The standard's constants are the first 32 fraction bits of roots of the first primes. */
function deriveConstants(): { initial: State; rounds: number[] } {
  const primes: number[] = [];
  for (let n = 2; primes.length < ROUNDS; n++) {
    if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  }
  const fractionBits = (root: number) => root % 1 * 2 ** 32 | 0;
  return {
    initial: primes.slice(0, 8).map(Math.sqrt).map(fractionBits) as State,
    rounds: primes.map(Math.cbrt).map(fractionBits),
  };
}
