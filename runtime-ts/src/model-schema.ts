// The JSON Schema of what `load` would accept for a type.

import { MochiError } from "./error.ts";
import { jsonObject, type ModelJson, writeModelJson } from "./model-json.ts";
import type { Field, Type, Variant } from "./type.ts";

const OUTLINE_LENGTH = 1000;

export interface ModelSchema {
  readonly json: ModelJson;
  /** Whether it lists the keys of every object: it has no map and no dynamic value. */
  readonly isClosed: boolean;
  readonly isRecursive: boolean;
}

/** With a field's name, the schema is of an object that holds the value there. */
export function modelSchemaOf(
  type: Type<unknown>,
  field?: string,
): ModelSchema {
  return new SchemaWriter().root(type, field);
}

class SchemaWriter {
  #isClosed = true;
  /** The outlines of the records and unions that are being written. */
  readonly #open = new Set<string>();
  /** By outline, for the types that contain themselves. */
  readonly #names = new Map<string, string>();
  readonly #definitions = new Map<string, ModelJson>();

  root(type: Type<unknown>, field: string | undefined): ModelSchema {
    // Providers want an object at the root, and not a reference to one.
    const json = field === undefined
      ? this.#inline(type)
      : objectOf([[field, this.#schema(type)]]);
    const isRecursive = this.#definitions.size > 0;
    if (isRecursive) json.set("$defs", this.#definitions);
    return { json, isClosed: this.#isClosed, isRecursive };
  }

  #schema(type: Type<unknown>): ModelJson {
    if (type.kind !== "record" && type.kind !== "union") {
      return this.#inline(type);
    }
    const outline = outlineOf(type);
    if (!this.#open.has(outline) && !this.#names.has(outline)) {
      this.#open.add(outline);
      const schema = this.#inline(type);
      this.#open.delete(outline);
      const name = this.#names.get(outline);
      if (name === undefined) return schema;
      this.#definitions.set(name, schema);
    }
    const name = this.#names.get(outline) ?? `type${this.#names.size + 1}`;
    this.#names.set(outline, name);
    return jsonObject({ $ref: `#/$defs/${name}` });
  }

  #inline(type: Type<unknown>): Map<string, ModelJson> {
    switch (type.kind) {
      case "bool":
        return jsonObject({ type: "boolean" });
      case "int":
      case "bigint":
        return jsonObject({ type: "integer" });
      case "float":
        return jsonObject({ type: "number" });
      case "bigrat":
        return jsonObject({ type: "string", description: "A fraction: 1/3" });
      case "string":
        return jsonObject({ type: "string" });
      case "dynamic":
        this.#isClosed = false;
        return jsonObject({});
      case "list":
      case "set":
        return jsonObject({ type: "array", items: this.#schema(type.element) });
      case "map":
        return this.#map(type.key, type.value);
      case "optional":
        return anyOf([
          this.#schema(type.present),
          jsonObject({ type: "null" }),
        ]);
      case "either":
        return anyOf(type.members.map((member) => this.#schema(member)));
      case "record":
        return objectOf(this.#properties(type.fields()));
      case "union":
        return anyOf(type.variants().map((variant) => this.#variant(variant)));
    }
  }

  #map(key: Type<unknown>, value: Type<unknown>): Map<string, ModelJson> {
    this.#isClosed = false;
    return jsonObject({
      type: "object",
      description: key.kind === "string"
        ? undefined
        : `Each key is the text of: ${writeModelJson(this.#schema(key))}`,
      additionalProperties: this.#schema(value),
    });
  }

  #variant([name, fields]: Variant): ModelJson {
    if (fields.some(([field]) => field === "kind")) {
      throw new MochiError(
        `${name} has a field "kind", which is where a model names the variant; rename the field`,
      );
    }
    const kind = jsonObject({ type: "string", enum: [name] });
    return objectOf([["kind", kind], ...this.#properties(fields)]);
  }

  #properties(fields: readonly Field[]): [string, ModelJson][] {
    return fields.map(([name, type]) => [name, this.#schema(type)]);
  }
}

function anyOf(choices: ModelJson[]): Map<string, ModelJson> {
  return jsonObject({ anyOf: choices });
}

/** Strict modes want every field to be required, so an optional one is null instead. */
function objectOf(properties: [string, ModelJson][]): Map<string, ModelJson> {
  return jsonObject({
    type: "object",
    properties: new Map(properties),
    required: properties.map(([name]) => name),
    additionalProperties: false,
  });
}

/**
 * Tells types apart by their first parts, breadth first. Identity would not do: a generic type is
 * a new object at each level, and the targets must agree.
 */
function outlineOf(type: Type<unknown>): string {
  const queue = [type];
  const labels: string[] = [];
  for (const next of queue) {
    if (labels.length === OUTLINE_LENGTH) break;
    const [label, parts] = labelAndParts(next);
    labels.push(label);
    queue.push(...parts);
  }
  return labels.join(" ");
}

function labelAndParts(
  type: Type<unknown>,
): [string, readonly Type<unknown>[]] {
  switch (type.kind) {
    case "list":
    case "set":
      return ["list", [type.element]];
    case "map":
      return ["map", [type.key, type.value]];
    case "optional":
      return ["optional", [type.present]];
    case "either":
      return [`either${type.members.length}`, type.members];
    case "record":
      return declared([[type.name ?? "", type.fields()]]);
    case "union":
      return declared(type.variants());
    default:
      return [type.kind, []];
  }
}

function declared(variants: Variant[]): [string, Type<unknown>[]] {
  const labels = variants.map(([name, fields]) =>
    `${name}(${fields.map(([field]) => field).join(",")})`
  );
  const parts = variants.flatMap(([, fields]) => fields.map(([, x]) => x));
  return [labels.join("|"), parts];
}
