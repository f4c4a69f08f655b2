// Uses: ModelDialect, ModelOpenAI

private let stops: [ModelStop.Kind: [String]] = [.finished: ["stop"], .length: ["length"]]

/// Ollama's own API, which takes more settings than its copy of OpenAI's.
struct OllamaDialect: ModelEmbeddings {
  let streamsLines = true

  func embeddingUrl(base: String, name: String) -> String { "\(withoutVersion(base))/api/embed" }

  func embeddingBody(name: String?, text: String, extra: ModelJSON) -> ModelJSON {
    // By default, the end of a long text is dropped without a word.
    let body: ModelJSON = ["model": ModelJSON(name), "input": .string(text), "truncate": false]
    return body.merged(with: extra)
  }

  func vector(of reply: ModelJSON) throws -> [ModelJSON] {
    try reply["embeddings"].items().first?.items() ?? []
  }

  func headers(key: String?) -> [HttpHeader] { bearerHeaders(key: key) }

  func chatUrl(base: String, name: String, isStream: Bool) -> String {
    "\(withoutVersion(base))/api/chat"
  }

  func chatBody(_ settings: ModelSettings, _ chat: ModelChat, history: [ModelJSON]) throws
    -> ModelJSON
  {
    // A format would keep the model from calling a tool.
    let format = chat.tools.isEmpty ? chat.format : nil
    let options: ModelJSON = [
      "temperature": try ModelJSON(settings.temperature),
      "top_p": try ModelJSON(settings.topP),
      "seed": ModelJSON(settings.seed),
      "num_predict": ModelJSON(settings.maxTokens),
    ]
    return [
      "model": ModelJSON(settings.name),
      "messages": .list(chat.openAIMessages + history),
      "tools": chat.openAITools,
      "format": format.map { $0.schema?.json ?? "json" } ?? .absent,
      "options": options.unlessEmpty,
      "stream": .bool(chat.isStream),
    ]
  }

  func text(of event: ModelJSON) throws -> String { try event["message"]["content"].text() }

  func stop(of event: ModelJSON) throws -> ModelStop? {
    guard isLast(event) else { return nil }
    let reason = try event["done_reason"].text()
    return ModelStop(reason.isEmpty ? "stop" : reason, among: stops)
  }

  func isLast(_ event: ModelJSON) -> Bool { event["done"].isTrue }

  func calls(of events: [ModelJSON]) throws -> [ModelToolCall] {
    try events.flatMap(rawCalls).map { call in
      ModelToolCall(
        id: try call["id"].text(), name: try call["function"]["name"].text(),
        arguments: call["function"]["arguments"].or([:]).written)
    }
  }

  func followUp(_ events: [ModelJSON], _ results: [ModelToolResult]) throws -> [ModelJSON] {
    func joined(_ field: String) throws -> String {
      try events.map { try $0["message"][field].text() }.joined()
    }
    let thinking = try joined("thinking")
    let reply: ModelJSON = [
      "role": "assistant", "content": .string(try joined("content")),
      "thinking": thinking.isEmpty ? .absent : .string(thinking),
      "tool_calls": .list(try events.flatMap(rawCalls)),
    ]
    let answers: [ModelJSON] = results.map {
      ["role": "tool", "tool_name": .string($0.call.name), "content": .string($0.text)]
    }
    return [reply] + answers
  }

  private func rawCalls(of event: ModelJSON) throws -> [ModelJSON] {
    try event["message"]["tool_calls"].items()
  }
}
