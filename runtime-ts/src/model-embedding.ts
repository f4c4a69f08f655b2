import { MochiError } from "./error.ts";
import { ModelExchange } from "./model-exchange.ts";
import { type ModelJson, numberIn, unexpectedReply } from "./model-json.ts";
import { modelTargetOf } from "./model-target.ts";
import type { ModelRequest } from "./model.ts";

export async function generateEmbedding(
  request: ModelRequest,
): Promise<number[]> {
  const target = modelTargetOf(request, "embedding");
  const { provider, dialect: { embeddings }, address, settings, extra } =
    target;
  if (embeddings === undefined) {
    throw new MochiError(`embeddings not supported by ${provider}`);
  }
  if (request.text === undefined) {
    throw new MochiError("generate embedding needs a text");
  }
  const exchange = new ModelExchange(
    target,
    embeddings.url(address, settings.name ?? ""),
    embeddings.body(settings.name, request.text, extra),
    { isStream: false, usesCache: request.cache ?? false },
  );
  const vector = await exchange.wait(async () =>
    numbersIn(embeddings.vectorOf(await exchange.nextEvent()))
  );
  exchange.keep();
  return request.normalize ? normalized(vector) : vector;
}

function numbersIn(items: ModelJson[]): number[] {
  const numbers = items.map((item) => numberIn(item) ?? NaN);
  if (numbers.length > 0 && numbers.every(Number.isFinite)) return numbers;
  throw unexpectedReply();
}

/** A vector of zeros has no direction, and stays as it is. */
function normalized(vector: number[]): number[] {
  const length = Math.sqrt(vector.reduce((sum, x) => sum + x * x, 0));
  return length === 0 ? vector : vector.map((x) => x / length);
}
