// One reply of a model: its text, the tools that it calls, and whether it is whole.

import { excerptOf } from "./data-format.ts";
import { MochiError } from "./error.ts";
import type { ModelChat } from "./model-chat.ts";
import type { ModelStop } from "./model-dialect.ts";
import { ModelExchange } from "./model-exchange.ts";
import { mergedJson, type ModelJson, unexpectedReply } from "./model-json.ts";
import type { ModelTarget } from "./model-target.ts";
import type { ModelToolCall } from "./model-tool.ts";

export class ModelTurn {
  readonly exchange: ModelExchange;
  /** So far. */
  text = "";
  /** Known at the end. */
  calls: ModelToolCall[] = [];
  readonly #target: ModelTarget;
  readonly #chat: ModelChat;
  #stop: ModelStop | undefined;
  /** The end of the text, in which a key may have begun. */
  #tail = "";

  constructor(
    target: ModelTarget,
    chat: ModelChat,
    history: ModelJson[],
    usesCache: boolean,
  ) {
    const { dialect, address, settings, extra } = target;
    const { isStream } = chat;
    this.#target = target;
    this.#chat = chat;
    this.exchange = new ModelExchange(
      target,
      dialect.chatUrl(address, settings.name ?? "", isStream),
      mergedJson(dialect.chatBody(settings, chat, history), extra),
      { isStream, usesCache },
    );
  }

  /** The next piece of a stream, or null at the end. Without a stream, there is only the end. */
  nextChunk(): Promise<string | null> {
    return this.exchange.wait(async () => {
      for (
        let event;
        (event = await this.exchange.nextEvent()) !== undefined;
      ) {
        const chunk = this.#take(event);
        if (chunk !== "" && this.#chat.isStream) return chunk;
      }
      this.#finish();
      return null;
    });
  }

  #take(event: ModelJson): string {
    const { dialect, key = "" } = this.#target;
    const chunk = dialect.textOf(event);
    this.#tail += chunk;
    this.exchange.refuseKeyIn(this.#tail);
    this.#tail = this.#tail.slice(Math.max(this.#tail.length - key.length, 0));
    this.text += chunk;
    this.#stop = dialect.stopOf(event) ?? this.#stop;
    return chunk;
  }

  #finish(): void {
    this.calls = this.#target.dialect.callsOf(this.exchange.events);
    for (const call of this.calls) this.exchange.refuseKeyIn(call.arguments);
    const stop = this.#stop;
    if (stop === undefined) {
      if (this.text === "" && this.calls.length === 0) throw unexpectedReply();
    } else if (!this.#accepts(stop)) {
      throw new MochiError(
        stop.kind === "length"
          ? "the answer was cut short by the limit on its length; raise max_tokens"
          : `the answer was stopped for the reason ${excerptOf(stop.reason)}`,
      );
    }
  }

  /** A program can tell that text was withheld, or cut at its own limit. It could not tell the rest. */
  #accepts({ kind }: ModelStop): boolean {
    const isPlain = this.#chat.format === undefined && this.calls.length === 0;
    switch (kind) {
      case "finished":
        return true;
      case "length":
        return isPlain && this.#target.settings.maxTokens !== undefined;
      case "filtered":
        return isPlain && this.text === "";
      case "failed":
        return false;
    }
  }
}
