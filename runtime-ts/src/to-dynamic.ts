import { type Dynamic, Tagged } from "./dynamic.ts";
import type { Type } from "./type.ts";
import { ValueMap, ValueSet } from "./value-map.ts";
import { viewOf } from "./view.ts";

/** The result shares nothing that can change with `value`. */
export function toDynamic(value: unknown, type: Type<unknown>): Dynamic {
  const view = viewOf([value, type]);
  switch (view.kind) {
    case "nil":
      return null;
    case "list":
    case "set": {
      const items = Array.from(view.items, (x) => toDynamic(x, view.element));
      return view.kind === "list"
        ? new Tagged("list", items)
        : new Tagged("set", new ValueSet(items));
    }
    case "map": {
      const map = new ValueMap<Dynamic, Dynamic>();
      for (const [key, item] of view.entries) {
        map.set(toDynamic(key, view.key), toDynamic(item, view.value));
      }
      return new Tagged("map", map);
    }
    case "record": {
      const { name, position } = view;
      const fields = new Map<string, Dynamic>();
      for (const [field, part] of view.fields) {
        fields.set(field, toDynamic(...part));
      }
      return new Tagged("record", { name, position, fields });
    }
    default:
      return new Tagged(view.kind, view.value) as Dynamic;
  }
}
