// Uses: ModelDialect

private let stops: [ModelStop.Kind: [String]] = [
  .finished: ["STOP"],
  .length: ["MAX_TOKENS"],
  .filtered: ["SAFETY", "RECITATION", "BLOCKLIST", "PROHIBITED_CONTENT", "SPII"],
]

/// Google's Gemini API.
struct GoogleDialect: ModelEmbeddings {
  let streamsLines = false

  func embeddingUrl(base: String, name: String) -> String { url(base, name, "batchEmbedContents") }

  func embeddingBody(name: String?, text: String, extra: ModelJSON) -> ModelJSON {
    let request: ModelJSON = [
      "model": .string(resource(name ?? "")), "content": content("user", text),
    ]
    return ["requests": [request.merged(with: extra)]]
  }

  func vector(of reply: ModelJSON) throws -> [ModelJSON] {
    try reply["embeddings"].items().first?["values"].items() ?? []
  }

  func headers(key: String?) -> [HttpHeader] { key.map { [("x-goog-api-key", $0)] } ?? [] }

  func chatUrl(base: String, name: String, isStream: Bool) -> String {
    url(base, name, isStream ? "streamGenerateContent?alt=sse" : "generateContent")
  }

  func chatBody(_ settings: ModelSettings, _ chat: ModelChat, history: [ModelJSON]) throws
    -> ModelJSON
  {
    let contents = chat.messages.map { content($0 == "user" ? "user" : "model", $1) }
    return [
      "contents": .list(contents + history),
      "systemInstruction": chat.system.map { content("user", $0) } ?? .absent,
      "tools": tools(chat),
      "generationConfig": try generationConfig(settings, chat),
    ]
  }

  func text(of event: ModelJSON) throws -> String {
    try parts(of: event).filter { !$0["thought"].isTrue }.map { try $0["text"].text() }.joined()
  }

  func stop(of event: ModelJSON) throws -> ModelStop? {
    let reason = try event["promptFeedback"]["blockReason"].text()
    if !reason.isEmpty { return ModelStop(kind: .filtered, reason: reason) }
    return ModelStop(try candidate(of: event)["finishReason"].text(), among: stops)
  }

  func isLast(_ event: ModelJSON) throws -> Bool { try stop(of: event) != nil }

  func calls(of events: [ModelJSON]) throws -> [ModelToolCall] {
    try events.flatMap(parts).map { $0["functionCall"] }.filter { !$0.isAbsent }.map { call in
      ModelToolCall(
        id: try call["id"].text(), name: try call["name"].text(),
        arguments: call["args"].or([:]).written)
    }
  }

  func followUp(_ events: [ModelJSON], _ results: [ModelToolResult]) throws -> [ModelJSON] {
    let responses: [ModelJSON] = results.map {
      [
        "id": $0.call.id.isEmpty ? .absent : .string($0.call.id), "name": .string($0.call.name),
        "response": [$0.isError ? "error" : "output": .string($0.text)],
      ]
    }
    return [
      // The parts come back as they were, with the signatures of the model's thoughts.
      ["role": "model", "parts": .list(try events.flatMap(parts))],
      ["role": "user", "parts": .list(responses.map { ["functionResponse": $0] })],
    ]
  }

  private func resource(_ name: String) -> String {
    name.includes("/") ? name : "models/\(name)"
  }

  private func url(_ base: String, _ name: String, _ method: String) -> String {
    let root = base.ends(with: "/v1beta") ? base : "\(withoutVersion(base))/v1"
    return "\(root)/\(resource(name)):\(method)"
  }

  private func content(_ role: String, _ text: String) -> ModelJSON {
    ["role": .string(role), "parts": [["text": .string(text)]]]
  }

  private func tools(_ chat: ModelChat) -> ModelJSON {
    let declarations: [ModelJSON] = chat.tools.map {
      [
        "name": .string($0.name), "description": .string($0.description),
        "parametersJsonSchema": $0.parameters,
      ]
    }
    return declarations.isEmpty ? .absent : [["functionDeclarations": .list(declarations)]]
  }

  private func generationConfig(_ settings: ModelSettings, _ chat: ModelChat) throws -> ModelJSON {
    // Most models refuse a format beside tools, and a schema whose required fields form a cycle.
    let format = chat.tools.isEmpty ? chat.format : nil
    let config: ModelJSON = [
      "temperature": try ModelJSON(settings.temperature),
      "topP": try ModelJSON(settings.topP),
      "seed": ModelJSON(settings.seed),
      "maxOutputTokens": ModelJSON(settings.maxTokens),
      "responseMimeType": format == nil ? .absent : "application/json",
      "responseJsonSchema": format?.schema.map { $0.isRecursive ? .absent : $0.json } ?? .absent,
    ]
    return config.unlessEmpty
  }

  private func candidate(of event: ModelJSON) throws -> ModelJSON {
    try event["candidates"].items().first { $0["index"].asNumber ?? 0 == 0 } ?? .absent
  }

  private func parts(of event: ModelJSON) throws -> [ModelJSON] {
    try candidate(of: event)["content"]["parts"].items()
  }
}
