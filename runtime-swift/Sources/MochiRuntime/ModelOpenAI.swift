// Uses: ModelDialect

private let stops: [ModelStop.Kind: [String]] = [
  .finished: ["stop", "tool_calls", "eos", "eos_token", "end_turn"],
  .length: ["length"],
  .filtered: ["content_filter"],
]

/// OpenAI's chat completions, which many other servers offer too.
struct OpenAIDialect: ModelEmbeddings {
  /// Other servers know only the older name of the limit, and refuse a format beside tools.
  let isOpenAI: Bool
  let streamsLines = false

  func embeddingUrl(base: String, name: String) -> String { "\(base)/embeddings" }

  func embeddingBody(name: String?, text: String, extra: ModelJSON) -> ModelJSON {
    let body: ModelJSON = [
      "model": ModelJSON(name), "input": .string(text), "encoding_format": "float",
    ]
    return body.merged(with: extra)
  }

  func vector(of reply: ModelJSON) throws -> [ModelJSON] {
    try reply["data"].items().first?["embedding"].items() ?? []
  }

  func headers(key: String?) -> [HttpHeader] { bearerHeaders(key: key) }

  func chatUrl(base: String, name: String, isStream: Bool) -> String { "\(base)/chat/completions" }

  func chatBody(_ settings: ModelSettings, _ chat: ModelChat, history: [ModelJSON]) throws
    -> ModelJSON
  {
    [
      "model": ModelJSON(settings.name),
      "messages": .list(chat.openAIMessages + history),
      "tools": chat.openAITools,
      "response_format": isOpenAI || chat.tools.isEmpty ? responseFormat(chat) : .absent,
      "temperature": try ModelJSON(settings.temperature),
      "top_p": try ModelJSON(settings.topP),
      "seed": ModelJSON(settings.seed),
      isOpenAI ? "max_completion_tokens" : "max_tokens": ModelJSON(settings.maxTokens),
      "stream": chat.isStream ? true : .absent,
    ]
  }

  func text(of event: ModelJSON) throws -> String {
    let message = try message(of: event)
    return try message["content"].text() + message["refusal"].text()
  }

  func stop(of event: ModelJSON) throws -> ModelStop? {
    ModelStop(try choice(of: event)["finish_reason"].text(), among: stops)
  }

  func isLast(_ event: ModelJSON) -> Bool { event.asString == "[DONE]" }

  /// In a stream, the pieces of one call share an index.
  func calls(of events: [ModelJSON]) throws -> [ModelToolCall] {
    var calls: [(index: Double?, call: ModelToolCall)] = []
    for event in events {
      for piece in try message(of: event)["tool_calls"].items() {
        let index = piece["index"].asNumber
        let id = try piece["id"].text()
        let name = try piece["function"]["name"].text()
        let text = try piece["function"]["arguments"].text()
        // Some servers give no index, or the same one to every call.
        if let begun = calls.lastIndex(where: { $0.index == index }),
          name.isEmpty || (!id.isEmpty && id.equals(calls[begun].call.id))
        {
          calls[begun].call.arguments += text
        } else {
          calls.append((index, ModelToolCall(id: id, name: name, arguments: text)))
        }
      }
    }
    return calls.map(\.call)
  }

  func followUp(_ events: [ModelJSON], _ results: [ModelToolResult]) throws -> [ModelJSON] {
    let content = try events.map(text).joined()
    let calls = results.map(\.call).map { call -> ModelJSON in
      [
        "id": .string(call.id), "type": "function",
        "function": ["name": .string(call.name), "arguments": .string(call.arguments)],
      ]
    }
    let reply: ModelJSON = [
      "role": "assistant", "content": content.isEmpty ? .null : .string(content),
      "tool_calls": .list(calls),
    ]
    let answers: [ModelJSON] = results.map {
      ["role": "tool", "tool_call_id": .string($0.call.id), "content": .string($0.text)]
    }
    return [reply] + answers
  }

  private func responseFormat(_ chat: ModelChat) -> ModelJSON {
    guard let format = chat.format else { return .absent }
    guard let schema = format.schema else { return ["type": "json_object"] }
    return [
      "type": "json_schema",
      "json_schema": ["name": "answer", "strict": .bool(schema.isClosed), "schema": schema.json],
    ]
  }

  /// The first answer, where the setting `n` asks for several.
  private func choice(of event: ModelJSON) throws -> ModelJSON {
    try event["choices"].items().first { $0["index"].asNumber ?? 0 == 0 } ?? .absent
  }

  private func message(of event: ModelJSON) throws -> ModelJSON {
    let choice = try choice(of: event)
    return choice["message"].or(choice["delta"])
  }
}

extension ModelChat {
  var openAIMessages: [ModelJSON] {
    let first: [ModelMessage] = system.map { [("system", $0)] } ?? []
    return (first + messages).map { ["role": .string($0), "content": .string($1)] }
  }

  var openAITools: ModelJSON {
    let functions: [ModelJSON] = tools.map {
      [
        "name": .string($0.name), "description": .string($0.description),
        "parameters": $0.parameters,
      ]
    }
    return ModelJSON.list(functions.map { ["type": "function", "function": $0] }).unlessEmpty
  }
}
