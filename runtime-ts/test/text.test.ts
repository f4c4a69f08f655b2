import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { compareText } from "../src/compare.ts";
import { sha256 } from "../src/sha256.ts";
import { charAt, textLength, textSlice } from "../src/text-index.ts";
import {
  lowerCase,
  padStart,
  repeatText,
  replaceText,
  reverseText,
  splitText,
  trimmed,
} from "../src/text.ts";
import { assertFault, MAX_INT, MIN_INT, randomBits } from "./support.ts";

const bits = randomBits(3n);
const below = (limit: number) => Number(bits(32)) % limit;

function randomText(): string {
  const alphabet = ["a", "é", "\u0301", "\uffff", "🍡"].slice(0, 1 + below(5));
  return Array.from(
    { length: below(2 ** below(11)) },
    () => alphabet[below(alphabet.length)],
  ).join("");
}

test("indexing agrees with a list of code points", () => {
  const texts = Array.from({ length: 60 }, randomText);
  for (let i = 0; i < 5000; i++) {
    const text = texts[below(texts.length)] as string;
    const points = Array.from(text);
    const bound = () => below(2 * points.length + 5) - points.length - 2;
    const [start, end] = [bound(), bound()];
    assert.equal(textLength(text), points.length);
    assert.equal(
      textSlice(text, start, end),
      points.slice(start, end).join(""),
    );
    assert.equal(textSlice(text, start), points.slice(start).join(""));
    if (points.at(start) === undefined) {
      assertFault(
        () => charAt(text, start),
        `index ${start} is out of range for a string of ${points.length}`,
      );
    } else {
      assert.equal(charAt(text, start), points.at(start));
    }
  }
  assert.equal(textSlice("a🍡", MIN_INT, MAX_INT), "a🍡");
});

test("long strings scanned in turn take linear time, even when they are alike", () => {
  const build = (last: string) => Array(500_000).fill("🍡").join("") + last;
  const [a, b, c] = [build("x"), build("x"), build("y")];
  const deadline = performance.now() + 10_000;
  let matches = 0;
  for (let i = 0; i < textLength(a) && performance.now() < deadline; i++) {
    if (charAt(b, i) === charAt(c, i)) matches++;
  }
  assert.equal(matches, 500_000);
});

test("text orders as its UTF-8 does", () => {
  for (let i = 0; i < 2000; i++) {
    const [a, b] = [randomText(), randomText()];
    assert.equal(
      Math.sign(compareText(a, b)),
      Buffer.compare(Buffer.from(a), Buffer.from(b)),
    );
  }
});

test("string functions work on code points", () => {
  assert.equal(lowerCase("ΟΔΟΣ"), "οδοσ");
  assert.equal(trimmed("\u0085 a b\ufeff\n"), "a b\ufeff");
  assert.deepEqual(splitText("a🍡", ""), ["a", "🍡"]);
  assert.deepEqual(splitText(",a,", ","), ["", "a", ""]);
  assert.equal(replaceText("aXbX", "X", "$&"), "a$&b$&");
  assert.equal(replaceText("ab", "", "-"), "ab");
  assert.deepEqual([repeatText("ab", 2), repeatText("ab", -1)], ["abab", ""]);
  assert.equal(padStart("🍡", 4, "🍵-"), "🍵-🍵🍡");
  assert.deepEqual([padStart("ab", 1, "0"), padStart("ab", 5, "")], [
    "ab",
    "ab",
  ]);
  assert.equal(reverseText("a🍡b"), "b🍡a");
});

test("sha256 agrees with Node's", () => {
  const digest = (
    data: string | Uint8Array,
  ) => [...createHash("sha256").update(data).digest()];
  for (let length = 0; length < 140; length++) {
    const text = "x".repeat(length) + (length % 3 === 1 ? "🍡" : "");
    assert.deepEqual(sha256(text), digest(text));
  }
  assert.deepEqual(
    sha256([257, -2, MAX_INT]),
    digest(Uint8Array.of(1, 254, 255)),
  );
});
