import {
  CASSETTE_VERSION,
  type Tape,
  type TapedExchange,
  type TapedMessage,
} from "./cassette-tape.ts";
import { type DataNode, Misread, scalarNode } from "./data-node.ts";
import { sortedByName } from "./http-request.ts";
import { parseJsonCell } from "./json-parse.ts";

type Member = readonly [name: string, value: DataNode | null];

/** With the levels around it, a body must stay within what the parser reads. */
const MAX_BODY_DEPTH = 100;

export function tapeText({ environment, exchanges }: Tape): string {
  const root = object([
    ["mochi-cassette", literal(CASSETTE_VERSION)],
    ["environment", texts(sortedByName(environment))],
    ["exchanges", list(exchanges.map(exchangeNode))],
  ]);
  return nodeText(root, "\n") + "\n";
}

/** With keys in their own order. An empty `newLine` gives one line with no spaces. */
export function nodeText(node: DataNode, newLine: string): string {
  if (node.kind === "scalar") {
    return node.style === "literal" ? node.text : JSON.stringify(node.text);
  }
  const inner = newLine && newLine + "  ";
  const space = newLine && " ";
  const block = (parts: string[]) =>
    parts.length === 0 ? "" : inner + parts.join("," + inner) + newLine;
  if (node.kind === "object") {
    const parts = node.entries.map(([key, value]) =>
      `${JSON.stringify(key.text)}:${space}${nodeText(value, inner)}`
    );
    return `{${block(parts)}}`;
  }
  const parts = node.items.map((item) => nodeText(item, inner));
  // An embedding would otherwise take thousands of lines.
  const isFlat = node.items
    .every((item) => item.kind === "scalar" && item.style === "literal");
  return `[${isFlat ? parts.join("," + space) : block(parts)}]`;
}

function exchangeNode({ request, reply, failure }: TapedExchange): DataNode {
  const { method, url } = request;
  return object([
    ["request", message(request, ["method", text(method)], ["url", text(url)])],
    ["reply", reply && message(reply, ["status", literal(`${reply.status}`)])],
    ["failure", failure === null ? null : text(failure)],
  ]);
}

function message(
  { headers, body }: TapedMessage,
  ...first: Member[]
): DataNode {
  return object([...first, ["headers", texts(headers)], bodyMember(body)]);
}

function bodyMember(body: string): Member {
  if (body === "") return ["text", null];
  const json = exactJson(body);
  if (json !== null) return ["json", json];
  const lines = body.split(/(?<=\n)/);
  return ["text", lines.length === 1 ? text(body) : list(lines.map(text))];
}

/** The body as a tree, if writing that on one line gives the same bytes again. */
function exactJson(body: string): DataNode | null {
  try {
    const node = parseJsonCell(body);
    const fits = node.kind !== "scalar" && depthOf(node) <= MAX_BODY_DEPTH;
    return fits && nodeText(node, "") === body ? node : null;
  } catch (error) {
    if (error instanceof Misread) return null;
    throw error;
  }
}

function depthOf(node: DataNode): number {
  if (node.kind === "scalar") return 0;
  const parts = node.kind === "list"
    ? node.items
    : node.entries.map((x) => x[1]);
  return 1 + parts.reduce((most, part) => Math.max(most, depthOf(part)), 0);
}

function texts(
  entries: readonly (readonly [string, string | null])[],
): DataNode | null {
  if (entries.length === 0) return null;
  return object(
    entries.map(([name, x]) => [name, x === null ? literal("null") : text(x)]),
  );
}

/** Leaves out the members that have no value. */
function object(members: Member[]): DataNode {
  const entries = members.flatMap(([name, value]) =>
    value === null ? [] : [[scalarNode(0, name, "text"), value] as const]
  );
  return { kind: "object", at: 0, entries };
}

function list(items: DataNode[]): DataNode {
  return { kind: "list", at: 0, items };
}

function text(value: string): DataNode {
  return scalarNode(0, value, "text");
}

function literal(value: string): DataNode {
  return scalarNode(0, value, "literal");
}
