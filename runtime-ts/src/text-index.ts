// Mochi indexes a string by code point and JavaScript by UTF-16 unit. The two agree unless the
// string has surrogates. What is found out about a string is remembered, so that a scan is linear.

import { fault } from "./fault.ts";
import type { Int } from "./int.ts";

/** Where each code point starts, and then the string's end; null if each is one unit. */
type Offsets = Uint32Array | null;

interface Layout {
  readonly text: string;
  readonly offsets: Offsets;
}

const SURROGATE = /[\ud800-\udfff]/;
/** Up to here, looking at a string is cheaper than looking it up. */
const MAX_TINY_LENGTH = 4;
const MAX_SHORT_LENGTH = 256;
const REMEMBERED = 4;
const MAX_ARCHIVED_UNITS = 4_000_000;
/** A prime, so that strings which are used in turn each get their go. */
const INTERNING_PERIOD = 251;

// Kept apart so that a run of words cannot push out the long text that they come from.
const shortLayouts: Layout[] = [];
const longLayouts: Layout[] = [];
const archive = /* @__PURE__ */ new Map<string, Offsets>();
let archivedUnits = 0;
let usesUntilInterning = INTERNING_PERIOD;

export function textLength(text: string): number {
  const offsets = offsetsOf(text);
  return offsets === null ? text.length : offsets.length - 1;
}

/** A negative index counts from the end. */
export function charAt(text: string, index: Int): string {
  return typeof index === "number" && index >= 0 && index < text.length &&
      offsetsOf(text) === null
    ? text[index] as string
    : codePointAt(text, index);
}

/** Negative bounds count from the end, and then both are clamped. */
export function textSlice(
  text: string,
  start: Int,
  end: Int = text.length,
): string {
  const offsets = offsetsOf(text);
  return offsets === null
    ? text.slice(Number(start), Number(end))
    : text.slice(unitOffset(offsets, start), unitOffset(offsets, end));
}

function codePointAt(text: string, index: Int): string {
  const length = textLength(text);
  if (index < -length || index >= length) {
    fault(`index ${index} is out of range for a string of ${length}`);
  }
  const position = index < 0 ? Number(index) + length : Number(index);
  return textSlice(text, position, position + 1);
}

function unitOffset(offsets: Uint32Array, bound: Int): number {
  const length = offsets.length - 1;
  const position = bound < 0 ? Number(bound) + length : Number(bound);
  return offsets[Math.min(Math.max(position, 0), length)] as number;
}

function offsetsOf(text: string): Offsets {
  if (text.length <= MAX_TINY_LENGTH && isBelowSurrogates(text)) return null;
  const isLong = text.length > MAX_SHORT_LENGTH;
  if (isLong && --usesUntilInterning === 0) intern(text);
  const layouts = isLong ? longLayouts : shortLayouts;
  for (const layout of layouts) {
    if (layout.text === text) return layout.offsets;
  }
  const offsets = isLong ? archived(text) : measure(text);
  if (layouts.unshift({ text, offsets }) > REMEMBERED) layouts.pop();
  return offsets;
}

function isBelowSurrogates(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) >= 0xd800) return false;
  }
  return true;
}

/**
 * `===` reads through two distinct strings of one length as far as they agree, which would make
 * a scan of both quadratic. Strings that have been property names compare by address.
 */
function intern(text: string): void {
  usesUntilInterning = INTERNING_PERIOD;
  Object.create(null)[text] = true;
}

/** For a scan that goes across more long strings than are remembered. */
function archived(text: string): Offsets {
  if (!archive.has(text)) {
    if (archivedUnits > MAX_ARCHIVED_UNITS) {
      archive.clear();
      archivedUnits = 0;
    }
    archivedUnits += text.length;
    archive.set(text, measure(text));
  }
  return archive.get(text) as Offsets;
}

function measure(text: string): Offsets {
  if (!SURROGATE.test(text)) return null;
  const offsets = new Uint32Array(text.length + 1);
  let count = 0;
  let offset = 0;
  while (offset < text.length) {
    offset += (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;
    offsets[++count] = offset;
  }
  return offsets.subarray(0, count + 1);
}
