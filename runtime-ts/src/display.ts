import { compareText } from "./compare.ts";
import { formatDecimal, formatFloat } from "./float-text.ts";
import { entriesInOrder, itemsInOrder } from "./order.ts";
import { type Outline, writeTree } from "./outline.ts";
import { quoted } from "./quote.ts";
import { stringType, type Type } from "./type.ts";
import { type TypedValue, type View, viewOf } from "./view.ts";

interface Style {
  readonly nil: string;
  readonly float: (value: number) => string;
  readonly string: (text: string) => string;
  readonly separator: string;
  readonly afterKey: string;
  readonly openMap: string;
  readonly closeMap: string;
}

const DISPLAYED: Style = {
  nil: "nil",
  float: formatDecimal,
  string: quoted,
  separator: ", ",
  afterKey: ": ",
  openMap: "{",
  closeMap: "}",
};

const DESCRIBED: Style = {
  nil: "<nil>",
  float: formatFloat,
  string: (text) => text,
  separator: " ",
  afterKey: ":",
  openMap: "map[",
  closeMap: "]",
};

/** The text that `print` shows. */
export function display(value: unknown, type: Type<unknown>): string {
  return writeTree<TypedValue>([value, type], (node, depth) => {
    const view = viewOf(node);
    const isBare = depth === 0 &&
      (view.kind === "string" || view.kind === "float");
    return outlineOf(view, isBare ? DESCRIBED : DISPLAYED);
  });
}

/** The text that `str` gives. */
export function describe(value: unknown, type: Type<unknown>): string {
  return writeTree<TypedValue>(
    [value, type],
    (node) => outlineOf(viewOf(node), DESCRIBED),
  );
}

function outlineOf(view: View, style: Style): string | Outline<TypedValue> {
  switch (view.kind) {
    case "nil":
      return style.nil;
    case "bool":
    case "int":
    case "bigint":
      return String(view.value);
    case "float":
      return style.float(view.value);
    case "bigrat":
      return `${view.value.numerator}/${view.value.denominator}`;
    case "string":
      return style.string(view.value);
    case "list":
    case "set":
      return {
        open: view.kind === "list" ? "[" : "{",
        parts: itemsInOrder(view).map((item) => ["", item]),
        separator: style.separator,
        close: view.kind === "list" ? "]" : "}",
      };
    case "map":
      return outlineOfEntries(
        entriesInOrder(view).map(([key, value]) => [describe(...key), value]),
        style,
      );
    case "record": {
      const { name, fields } = view;
      if (name !== null) fields.push(["__name", [name, stringType]]);
      fields.sort((a, b) => compareText(a[0], b[0]));
      return outlineOfEntries(fields, style);
    }
  }
}

function outlineOfEntries(
  entries: readonly [key: string, value: TypedValue][],
  style: Style,
): Outline<TypedValue> {
  const label = (key: string) => style.string(key) + style.afterKey;
  return {
    open: style.openMap,
    parts: entries.map(([key, value]) => [label(key), value]),
    separator: style.separator,
    close: style.closeMap,
  };
}
