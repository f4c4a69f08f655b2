// Uses: MochiError, Model, ModelDialect, ModelExchange, ModelJSON, ModelTarget

@MainActor public func generateEmbedding(_ request: ModelRequest) async throws -> [Double] {
  let target = try ModelTarget(request, for: .embedding)
  guard let dialect = target.dialect as? any ModelEmbeddings else {
    throw MochiError("embeddings not supported by \(target.provider)")
  }
  guard let text = request.text else { throw MochiError("generate embedding needs a text") }
  let name = target.settings.name
  let exchange = try ModelExchange(
    target, url: dialect.embeddingUrl(base: target.address, name: name ?? ""),
    body: dialect.embeddingBody(name: name, text: text, extra: target.extra), isStream: false,
    usesCache: request.cache)
  let vector = try await exchange.wait {
    try numbers(in: dialect.vector(of: await exchange.nextEvent() ?? .absent))
  }
  try exchange.keep()
  return request.normalize ? normalized(vector) : vector
}

private func numbers(in items: [ModelJSON]) throws -> [Double] {
  let numbers = items.map { $0.asNumber ?? .nan }
  guard !numbers.isEmpty, numbers.allSatisfy(\.isFinite) else { throw MochiError.unexpectedReply }
  return numbers
}

/// A vector of zeros has no direction, and stays as it is.
private func normalized(_ vector: [Double]) -> [Double] {
  let length = vector.reduce(0) { $0 + $1 * $1 }.squareRoot()
  return length == 0 ? vector : vector.map { $0 / length }
}
