// Uses: ModelDialect

private let version = "2026-10-21"
/// The API has no default.
private let defaultMaxTokens = 8192
private let stops: [ModelStop.Kind: [String]] = [
  .finished: ["end_turn", "tool_use", "stop_sequence"],
  .length: ["max_tokens"],
  .filtered: ["refusal"],
]

/// Anthropic's Messages API. This version of it takes no temperature, top_p or seed.
struct AnthropicDialect: ModelDialect {
  /// `input` is a call's arguments as they were streamed, which need not be JSON.
  private typealias Block = (json: ModelJSON, input: String)

  let streamsLines = false

  func headers(key: String?) -> [HttpHeader] {
    [("anthropic-version", version)] + bearerHeaders(key: key)
  }

  func chatUrl(base: String, name: String, isStream: Bool) -> String {
    "\(withoutVersion(base))/v1/messages"
  }

  func chatBody(_ settings: ModelSettings, _ chat: ModelChat, history: [ModelJSON]) -> ModelJSON {
    let messages: [ModelJSON] = chat.messages.map { ["role": .string($0), "content": .string($1)] }
    let tools: [ModelJSON] = chat.tools.map {
      [
        "name": .string($0.name), "description": .string($0.description),
        "input_schema": $0.parameters,
      ]
    }
    return [
      "model": ModelJSON(settings.name),
      "max_tokens": ModelJSON(settings.maxTokens ?? defaultMaxTokens),
      "system": ModelJSON(chat.system),
      "messages": .list(messages + history),
      "tools": ModelJSON.list(tools).unlessEmpty,
      "output_config": outputConfig(chat),
      "stream": chat.isStream ? true : .absent,
    ]
  }

  func text(of event: ModelJSON) throws -> String {
    try (startedBlocks(event) + [event["delta"]]).map { try $0["text"].text() }.joined()
  }

  func stop(of event: ModelJSON) throws -> ModelStop? {
    ModelStop(try event["delta"].or(event)["stop_reason"].text(), among: stops)
  }

  func isLast(_ event: ModelJSON) -> Bool { event["type"].asString == "message_stop" }

  func calls(of events: [ModelJSON]) throws -> [ModelToolCall] {
    try blocks(of: events).filter { $0.json["type"].asString == "tool_use" }.map { json, input in
      ModelToolCall(
        id: try json["id"].text(), name: try json["name"].text(),
        arguments: input.isEmpty ? json["input"].written : input)
    }
  }

  func followUp(_ events: [ModelJSON], _ results: [ModelToolResult]) throws -> [ModelJSON] {
    // Thinking must come back as it was, but empty text is refused.
    let content = try blocks(of: events).map(\.json).filter { $0["text"].asString != "" }
    let answers: [ModelJSON] = results.map {
      [
        "type": "tool_result", "tool_use_id": .string($0.call.id), "content": .string($0.text),
        "is_error": $0.isError ? true : .absent,
      ]
    }
    return [
      ["role": "assistant", "content": .list(content)],
      ["role": "user", "content": .list(answers)],
    ]
  }

  private func outputConfig(_ chat: ModelChat) -> ModelJSON {
    guard let schema = chat.format?.schema, schema.isClosed, !schema.isRecursive else {
      return .absent
    }
    return ["format": ["type": "json_schema", "schema": schema.json]]
  }

  private func startedBlocks(_ event: ModelJSON) throws -> [ModelJSON] {
    let started = event["content_block"]
    return started.isAbsent ? try event["content"].items() : [started]
  }

  /// The content as it would be without a stream.
  private func blocks(of events: [ModelJSON]) throws -> [Block] {
    try events.flatMap(startedBlocks).enumerated().map { index, start in
      let deltas = events.filter { $0["index"].asNumber == Double(index) }.map { $0["delta"] }
      func streamed(_ field: String) throws -> String {
        try deltas.map { try $0[field].text() }.joined()
      }
      var grown: [ModelJSON.Entry] = []
      for field in ["text", "thinking", "signature"] {
        let rest = try streamed(field)
        if !rest.isEmpty { grown.append((field, .string(try start[field].text() + rest))) }
      }
      let input = try streamed("partial_json")
      let parsed = ModelJSON(parsing: input)
      if case .object = parsed { grown.append(("input", parsed)) }
      return (start.merged(with: .object(grown)), input)
    }
  }
}
