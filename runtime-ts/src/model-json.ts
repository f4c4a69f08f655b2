// JSON as providers need it: a schema's fields keep their order, and numbers their digits.

import { type DataNode, Misread } from "./data-node.ts";
import { savedValue } from "./data-saved.ts";
import type { Dynamic } from "./dynamic.ts";
import { MochiError } from "./error.ts";
import type { Int } from "./int.ts";
import { parseJsonCell } from "./json-parse.ts";
import { writeJson } from "./json-write.ts";
import { dynamicType, floatType } from "./type.ts";

class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** An entry or an item that is undefined is not written. */
export type ModelJson =
  | undefined
  | null
  | boolean
  | string
  | JsonNumber
  | ModelJson[]
  | Map<string, ModelJson>;

export function jsonObject(
  entries: Record<string, ModelJson>,
): Map<string, ModelJson> {
  return new Map(Object.entries(entries));
}

export function jsonOfInt(value: Int | undefined): ModelJson {
  return value === undefined ? undefined : new JsonNumber(String(value));
}

export function jsonOfFloat(value: number | undefined): ModelJson {
  if (value === undefined) return undefined;
  return new JsonNumber(writeJson(savedValue([value, floatType]), false));
}

export function jsonTextOf(value: Dynamic): string {
  return writeJson(savedValue([value, dynamicType]), false);
}

/** Undefined for a list or an object with nothing to write. */
export function unlessEmpty(json: ModelJson): ModelJson {
  const parts = json instanceof Map ? [...json.values()] : json;
  const isEmpty = Array.isArray(parts) && parts.every((x) => x === undefined);
  return isEmpty ? undefined : json;
}

/** Objects are joined at every level. Otherwise `over` wins. */
export function mergedJson(base: ModelJson, over: ModelJson): ModelJson {
  if (!(base instanceof Map && over instanceof Map)) return over;
  const merged = new Map(base);
  for (const [key, value] of over) {
    merged.set(key, mergedJson(base.get(key), value));
  }
  return merged;
}

export function writeModelJson(json: ModelJson): string {
  if (json instanceof JsonNumber) return json.text;
  if (Array.isArray(json)) {
    const items = json.filter((item) => item !== undefined);
    return `[${items.map(writeModelJson).join(",")}]`;
  }
  if (!(json instanceof Map)) return JSON.stringify(json ?? null);
  const entries = [...json]
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}:${writeModelJson(value)}`);
  return `{${entries.join(",")}}`;
}

/** Undefined if the text is not JSON. */
export function parseModelJson(text: string): ModelJson {
  try {
    return fromNode(parseJsonCell(text));
  } catch (error) {
    if (error instanceof Misread) return undefined;
    throw error;
  }
}

function fromNode(node: DataNode): ModelJson {
  if (node.kind === "list") return node.items.map(fromNode);
  if (node.kind === "object") {
    return new Map(node.entries.map(([key, x]) => [key.text, fromNode(x)]));
  }
  if (node.style === "text") return node.text;
  if (node.text === "null") return null;
  const isBool = node.text === "true" || node.text === "false";
  return isBool ? node.text === "true" : new JsonNumber(node.text);
}

/** Undefined where the path leads to nothing, or to null. */
export function jsonAt(json: ModelJson, ...path: string[]): ModelJson {
  for (const key of path) {
    json = json instanceof Map ? json.get(key) : undefined;
  }
  return json ?? undefined;
}

/** Empty if it is missing. Anything but a string is refused, so that no content is lost unseen. */
export function stringAt(json: ModelJson, ...path: string[]): string {
  const found = jsonAt(json, ...path) ?? "";
  if (typeof found !== "string") throw unexpectedReply();
  return found;
}

/** Empty if it is missing. */
export function itemsAt(json: ModelJson, ...path: string[]): ModelJson[] {
  const found = jsonAt(json, ...path) ?? [];
  if (!Array.isArray(found)) throw unexpectedReply();
  return found;
}

/** Undefined for anything but a number. */
export function numberIn(json: ModelJson): number | undefined {
  return json instanceof JsonNumber ? Number(json.text) : undefined;
}

export function unexpectedReply(): MochiError {
  return new MochiError("the reply is not in the provider's format");
}
