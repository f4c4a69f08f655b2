import type { Int } from "./int.ts";

const WHITE_SPACE = /\p{White_Space}/u;

/** Maps each code point alone, where `toLowerCase` treats a final sigma specially. */
export function lowerCase(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}

/** Unlike `trim`, removes U+0085 and keeps U+FEFF, as Unicode's White_Space does. */
export function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && WHITE_SPACE.test(text.charAt(start))) start++;
  while (start < end && WHITE_SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** An empty separator splits into code points. */
export function splitText(text: string, separator: string): string[] {
  return separator === "" ? Array.from(text) : text.split(separator);
}

/** Replaces every occurrence; an empty pattern changes nothing. */
export function replaceText(
  text: string,
  pattern: string,
  replacement: string,
): string {
  // `replaceAll` would give `$` in the replacement a meaning.
  return pattern === "" ? text : text.split(pattern).join(replacement);
}

export function repeatText(text: string, count: Int): string {
  return count < 1 ? "" : text.repeat(Number(count));
}

/** Repeats `padding`, cut short if need be, until the text has `width` code points. */
export function padStart(text: string, width: Int, padding: string): string {
  const missing = Number(width) - Array.from(text).length;
  const pattern = Array.from(padding);
  if (missing <= 0 || pattern.length === 0) return text;
  return padding.repeat(Math.floor(missing / pattern.length)) +
    pattern.slice(0, missing % pattern.length).join("") + text;
}

export function reverseText(text: string): string {
  return Array.from(text).reverse().join("");
}
