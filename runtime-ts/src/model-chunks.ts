import { clone } from "./clone.ts";
import { ModelConversation } from "./model-conversation.ts";
import type { ModelRequest } from "./model.ts";

/** A model's text as it arrives. The first loop sends the request, and any other gets nothing. */
export class TextChunks implements AsyncIterable<string> {
  #request: ModelRequest | undefined;

  constructor(request: ModelRequest) {
    // The program may change its messages before it starts to read.
    this.#request = clone(request);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string, void, undefined> {
    const request = this.#request;
    if (request === undefined) return;
    this.#request = undefined;
    const conversation = new ModelConversation(request, undefined, true);
    try {
      for (let chunk; (chunk = await conversation.nextChunk()) !== null;) {
        yield chunk;
      }
      conversation.keep();
    } finally {
      conversation.close();
    }
  }
}

export function generateChunks(request: ModelRequest): TextChunks {
  return new TextChunks(request);
}
