import {
  CASSETTE_VERSION,
  type Tape,
  type TapedExchange,
  type TapedMessage,
} from "./cassette-tape.ts";
import { nodeText } from "./cassette-write.ts";
import { asciiLower, excerptOf } from "./data-format.ts";
import { type DataNode, Misread, placeIn } from "./data-node.ts";
import { MochiError } from "./error.ts";
import { readFile } from "./file.ts";
import { sortedByName } from "./http-request.ts";
import { parseJsonCell } from "./json-parse.ts";

const MESSAGE_KEYS = ["headers", "json", "text"];

export function readTape(path: string): Tape {
  const text = readFile(path);
  try {
    const root = new Members(parseJsonCell(text));
    const version = wholeNumber(root.required("mochi-cassette"));
    if (version !== CASSETTE_VERSION) {
      throw new MochiError(
        `the cassette ${path} has version ${version}, and this program reads version ${CASSETTE_VERSION}`,
      );
    }
    root.allowOnly(["mochi-cassette", "environment", "exchanges"]);
    const variables = root.pairs("environment").map(([name, node]) =>
      [name, nodeText(node, "") === "null" ? null : string(node)] as const
    );
    const exchanges = root.required("exchanges");
    if (exchanges.kind !== "list") throw expected("a list", exchanges);
    return {
      environment: new Map(variables),
      exchanges: exchanges.items.map(exchangeIn),
    };
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const place = placeIn(text, error.at);
    throw new MochiError(
      `the cassette ${path} is damaged at ${place}: ${error.reason}`,
    );
  }
}

function exchangeIn(node: DataNode): TapedExchange {
  const members = new Members(node).allowOnly(["request", "reply", "failure"]);
  const sent = new Members(members.required("request"))
    .allowOnly(["method", "url", ...MESSAGE_KEYS]);
  const request = {
    method: string(sent.required("method")),
    url: string(sent.required("url")),
    ...messageIn(sent),
  };
  const reason = members.get("failure");
  const failure = reason === undefined ? null : string(reason);
  if (failure !== null && members.get("reply") === undefined) {
    return { request, reply: null, failure };
  }
  const got = new Members(members.required("reply"))
    .allowOnly(["status", ...MESSAGE_KEYS]);
  const status = Number(wholeNumber(got.required("status")));
  return { request, reply: { status, ...messageIn(got) }, failure };
}

function messageIn(members: Members): TapedMessage {
  const headers = sortedByName(
    members.pairs("headers")
      .map(([name, node]) => [asciiLower(name), string(node)] as const),
  );
  const [json, text] = [members.get("json"), members.get("text")];
  if (json && text) {
    throw new Misread(text.at, 'give "json" or "text", not both');
  }
  if (json) return { headers, body: nodeText(json, "") };
  const lines = text?.kind === "list" ? text.items : text ? [text] : [];
  return { headers, body: lines.map(string).join("") };
}

class Members {
  readonly #node: Extract<DataNode, { kind: "object" }>;

  constructor(node: DataNode) {
    if (node.kind !== "object") throw expected("an object", node);
    this.#node = node;
  }

  allowOnly(names: string[]): this {
    for (const [{ at, text }] of this.#node.entries) {
      if (names.includes(text)) continue;
      throw new Misread(at, `the key ${excerptOf(text)} is unknown`);
    }
    return this;
  }

  get(name: string): DataNode | undefined {
    return this.#node.entries.find(([key]) => key.text === name)?.[1];
  }

  required(name: string): DataNode {
    const value = this.get(name);
    if (value !== undefined) return value;
    throw new Misread(this.#node.at, `the key ${excerptOf(name)} is missing`);
  }

  /** The entries of a member that is an object, if it is there. */
  pairs(name: string): [string, DataNode][] {
    const member = this.get(name);
    const entries = member ? new Members(member).#node.entries : [];
    return entries.map(([key, value]) => [key.text, value]);
  }
}

function string(node: DataNode): string {
  if (node.kind === "scalar" && node.style === "text") return node.text;
  throw expected("a string", node);
}

function wholeNumber(node: DataNode): string {
  const text = nodeText(node, "");
  if (/^\d{1,9}$/.test(text)) return text;
  throw expected("a whole number", node);
}

function expected(what: string, node: DataNode): Misread {
  return new Misread(node.at, `expected ${what}`);
}
