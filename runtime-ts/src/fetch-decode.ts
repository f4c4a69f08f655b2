import { RowDecoder } from "./data-decode.ts";
import { excerptOf } from "./data-format.ts";
import { type DataNode, Misread, placeIn } from "./data-node.ts";
import type { Dynamic } from "./dynamic.ts";
import { MochiError } from "./error.ts";
import { parseJsonCell } from "./json-parse.ts";
import type { Type } from "./type.ts";

/** The value in a reply's JSON, which is exactly of the type. */
export function decodeReply(body: string, type: Type<unknown>): Dynamic {
  const text = body.replace(/^\ufeff/, "");
  if (/^[ \t\r\n]*$/.test(text)) {
    if (type.kind === "optional" || type.kind === "dynamic") return null;
    throw new MochiError("the reply is empty");
  }
  let root: DataNode | undefined;
  try {
    root = parseJsonCell(text);
    return new RowDecoder().row(root, type);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const place = root === undefined
      ? `the reply is not JSON at ${placeIn(text, error.at)}`
      : `at ${pathTo(error.at, root)}`;
    throw new MochiError(`${place}: ${error.reason}`);
  }
}

/** As in `$.items[2].price`. An offset is in the last part that starts at or before it. */
function pathTo(offset: number, node: DataNode, path = "$"): string {
  if (node.kind === "scalar") return path;
  if (node.kind === "list") {
    const index = node.items.findLastIndex((item) => item.at <= offset);
    const item = node.items[index];
    return item ? pathTo(offset, item, `${path}[${index}]`) : path;
  }
  const entry = node.entries.findLast(([key]) => key.at <= offset);
  if (entry === undefined) return path;
  const [{ text }, value] = entry;
  const step = /^[A-Za-z_]\w*$/.test(text)
    ? `.${text}`
    : `[${excerptOf(text)}]`;
  return pathTo(offset, value, path + step);
}
