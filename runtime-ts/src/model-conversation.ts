// The turns of one `generate`: the model calls tools until it has an answer.

import { MochiError } from "./error.ts";
import { type ModelChat, modelChatOf } from "./model-chat.ts";
import type { ModelJson } from "./model-json.ts";
import { type ModelTarget, modelTargetOf } from "./model-target.ts";
import { type ModelToolResult, runModelTool } from "./model-tool.ts";
import { ModelTurn } from "./model-turn.ts";
import type { ModelFormat } from "./model-value.ts";
import type { ModelRequest } from "./model.ts";

const DEFAULT_MAX_STEPS = 10;

export class ModelConversation {
  readonly #request: ModelRequest;
  readonly #target: ModelTarget;
  readonly #chat: ModelChat;
  readonly #history: ModelJson[] = [];
  readonly #pastTurns: ModelTurn[] = [];
  #turn: ModelTurn;

  constructor(
    request: ModelRequest,
    format: ModelFormat | undefined,
    isStream: boolean,
  ) {
    this.#request = request;
    this.#target = modelTargetOf(request, "text");
    this.#chat = modelChatOf(request, format, isStream);
    this.#turn = this.#newTurn();
  }

  /** Null at the end of the last turn. */
  async nextChunk(): Promise<string | null> {
    for (;;) {
      const chunk = await this.#turn.nextChunk();
      if (chunk !== null || this.#turn.calls.length === 0) return chunk;
      await this.#answerCalls();
    }
  }

  /** The text of the last turn. */
  async answer(): Promise<string> {
    while (await this.nextChunk() !== null);
    return this.#turn.text;
  }

  /** Only a call that has succeeded is cached, so that one that failed can be tried again. */
  keep(): void {
    for (const turn of [...this.#pastTurns, this.#turn]) turn.exchange.keep();
  }

  close(): void {
    this.#turn.exchange.close();
  }

  async #answerCalls(): Promise<void> {
    const { tools = [], maxSteps = DEFAULT_MAX_STEPS } = this.#request;
    if (this.#pastTurns.length >= maxSteps) {
      throw new MochiError(
        `tool limit reached: the model asks for more than max_steps, which is ${maxSteps}`,
      );
    }
    const { calls, exchange } = this.#turn;
    const results: ModelToolResult[] = [];
    for (const call of calls) results.push(await runModelTool(tools, call));
    this.#history.push(
      ...this.#target.dialect.followUp(exchange.events, results),
    );
    this.#pastTurns.push(this.#turn);
    this.#turn = this.#newTurn();
  }

  #newTurn(): ModelTurn {
    const usesCache = this.#request.cache ?? false;
    return new ModelTurn(this.#target, this.#chat, this.#history, usesCache);
  }
}
