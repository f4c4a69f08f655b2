// Asks a model for a value of a type, and reads what it writes.

import { RowDecoder } from "./data-decode.ts";
import { type DataNode, withPlacesIn } from "./data-node.ts";
import { fromDynamic } from "./from-dynamic.ts";
import { parseJsonCell } from "./json-parse.ts";
import { writeModelJson } from "./model-json.ts";
import { type ModelSchema, modelSchemaOf } from "./model-schema.ts";
import { trimmed } from "./text.ts";
import type { Type } from "./type.ts";

const WRAPPER_FIELD = "value";
const FENCE = "```";

export interface ModelFormat {
  /** Undefined for any JSON. */
  readonly schema: ModelSchema | undefined;
  /** For the system message: not every provider can enforce a schema, or shows it to the model. */
  readonly instruction: string;
}

export function modelFormatOf(type: Type<unknown>): ModelFormat {
  const instruction = "Answer with JSON and nothing else.";
  if (type.kind === "dynamic") return { schema: undefined, instruction };
  const field = isWrapped(type) ? WRAPPER_FIELD : undefined;
  const schema = modelSchemaOf(type, field);
  const text = writeModelJson(schema.json);
  return { schema, instruction: `${instruction} Its JSON Schema is: ${text}` };
}

export function readModelValue<T>(type: Type<T>, written: string): T {
  const text = withoutFence(trimmed(written));
  let value: T | undefined;
  withPlacesIn(text, () => {
    const node = parseJsonCell(text);
    const content = isWrapped(type) ? unwrapped(node) : node;
    value = fromDynamic(new RowDecoder().row(content, type), type);
  });
  return value as T;
}

/** Providers enforce only schemas of objects. */
function isWrapped({ kind }: Type<unknown>): boolean {
  return kind !== "record" && kind !== "map" && kind !== "dynamic";
}

/** A model that is not held to the schema may leave the wrapper out. */
function unwrapped(node: DataNode): DataNode {
  const [entry, other] = node.kind === "object" ? node.entries : [];
  return entry?.[0].text === WRAPPER_FIELD && !other ? entry[1] : node;
}

/** Such a model also tends to answer with one block of Markdown. */
function withoutFence(text: string): string {
  const start = text.indexOf("\n") + 1;
  const isFenced = start > 0 && text.startsWith(FENCE) && text.endsWith(FENCE);
  return isFenced ? text.slice(start, -FENCE.length) : text;
}
