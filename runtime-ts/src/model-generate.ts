import { withErrorPrefix } from "./data-format.ts";
import { ModelConversation } from "./model-conversation.ts";
import { modelFormatOf, readModelValue } from "./model-value.ts";
import type { ModelRequest } from "./model.ts";
import type { Type } from "./type.ts";

export async function generateText(request: ModelRequest): Promise<string> {
  const conversation = new ModelConversation(request, undefined, false);
  const text = await conversation.answer();
  conversation.keep();
  return text;
}

/** The dynamic type takes any JSON. */
export async function generateValue<T>(
  type: Type<T>,
  request: ModelRequest,
): Promise<T> {
  const conversation = new ModelConversation(
    request,
    modelFormatOf(type),
    false,
  );
  const text = await conversation.answer();
  const value = withErrorPrefix(
    "cannot decode response as JSON",
    () => readModelValue(type, text),
  );
  conversation.keep();
  return value;
}
