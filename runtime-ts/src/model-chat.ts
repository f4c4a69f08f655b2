// A request for text, in no provider's terms.

import { type Dynamic, Tagged } from "./dynamic.ts";
import { MochiError } from "./error.ts";
import { declareModelTools, type ModelToolDeclaration } from "./model-tool.ts";
import type { ModelFormat } from "./model-value.ts";
import type { ModelRequest } from "./model.ts";

const ROLES = ["system", "user", "assistant"];

export interface ModelMessage {
  readonly role: string;
  readonly content: string;
}

export interface ModelChat {
  /** Every system message, as some providers take only one. Undefined if there is none. */
  readonly system: string | undefined;
  /** Those of the user and the assistant. */
  readonly messages: readonly ModelMessage[];
  readonly tools: readonly ModelToolDeclaration[];
  /** Undefined for plain text. */
  readonly format: ModelFormat | undefined;
  readonly isStream: boolean;
}

export function modelChatOf(
  request: ModelRequest,
  format: ModelFormat | undefined,
  isStream: boolean,
): ModelChat {
  const all = [
    { role: "system", content: request.system ?? "" },
    ...messagesIn(request.messages ?? null),
    { role: "system", content: format?.instruction ?? "" },
  ];
  const system = all
    .filter(({ role, content }) => role === "system" && content !== "")
    .map(({ content }) => content)
    .join("\n\n");
  const messages = all.filter(({ role }) => role !== "system");
  if (request.prompt !== undefined) {
    messages.push({ role: "user", content: request.prompt });
  }
  if (messages.length === 0) {
    throw new MochiError("generate needs a prompt, or a message from the user");
  }
  const tools = declareModelTools(request.tools ?? []);
  return { system: system || undefined, messages, tools, format, isStream };
}

function messagesIn(list: Dynamic): ModelMessage[] {
  if (list === null) return [];
  if (list.kind !== "list") throw new MochiError("messages must be a list");
  return list.value.map((message, position) => {
    const role = stringField(message, "role");
    const content = stringField(message, "content");
    if (role === undefined || !ROLES.includes(role)) {
      throw new MochiError(
        `messages[${position}] needs the role "system", "user" or "assistant"`,
      );
    }
    if (content === undefined) {
      throw new MochiError(`messages[${position}] needs a string as content`);
    }
    return { role, content };
  });
}

function stringField(message: Dynamic, name: string): string | undefined {
  let field: Dynamic | undefined;
  if (message?.kind === "record") field = message.value.fields.get(name);
  if (message?.kind === "map") {
    field = message.value.get(new Tagged("string", name));
  }
  return field?.kind === "string" ? field.value : undefined;
}
