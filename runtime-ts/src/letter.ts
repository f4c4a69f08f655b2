import { fault } from "./fault.ts";
import type { Int } from "./int.ts";

/** `charAt` for a program whose strings have no surrogates. A negative index counts from the end. */
export function letterAt(text: string, index: Int): string {
  return typeof index === "number" && index >= 0 && index < text.length
    ? text[index] as string
    : letterFromEnd(text, index);
}

function letterFromEnd(text: string, index: Int): string {
  return text.at(Number(index)) ??
    fault(`index ${index} is out of range for a string of ${text.length}`);
}
