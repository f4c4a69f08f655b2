// Uses: HttpSecrets, ModelCache, ModelEvents, ModelJSON, ModelRetry, ModelTarget, Outside, Text

private let defaultTimeout = 600.0
private let maxComplaintLength = 400
/// A shorter key is a stand-in for a local server, and may well be a word of an answer.
private let minSecretBytes = 16

/// One request to a provider, and the events of its reply.
@MainActor final class ModelExchange {
  /// Those that have been read.
  private(set) var events: [ModelJSON] = []
  private let target: ModelTarget
  private let url: String
  private let body: String
  private let isStream: Bool
  private let entry: ModelCacheEntry?
  private var cached: [ModelJSON]?
  private var reply: HttpReply?
  private var reader: ModelEventReader?
  private var isOver = false

  init(_ target: ModelTarget, url: String, body: ModelJSON, isStream: Bool, usesCache: Bool) throws
  {
    self.target = target
    self.url = url
    self.body = body.written
    self.isStream = isStream
    entry = usesCache ? try ModelCacheEntry(url: url, body: self.body) : nil
    if let found = entry?.read(), try found.contains(where: isLast) { cached = found }
  }

  /// One wait for the outside, in which `read` takes events. Its errors name the provider.
  func wait<Value: Sendable>(
    _ read: @escaping @MainActor () async throws -> Value
  ) async throws -> Value {
    do {
      return try await awaitOutside(read)
    } catch {
      close()
      if error is StreamingRefused {
        throw MochiError("streaming not supported by \(target.provider)")
      }
      guard error is MochiError else { throw error }
      throw MochiError("request to \(target.provider) failed: \(error)")
    }
  }

  /// nil after the last.
  func nextEvent() async throws -> ModelJSON? {
    if isOver { return nil }
    let event = if let cached { cached[events.count] } else { try await receive() }
    guard event["error"].isAbsent else {
      throw MochiError("the reply is an error\(complaint(in: event))")
    }
    try refuseKey(in: event.written)
    events.append(event)
    if try isLast(event) { close() }
    return event
  }

  /// To blank the key out would change an answer without a word.
  func refuseKey(in text: String) throws {
    if let key = target.key, key.utf8.count >= minSecretBytes, text.includes(key) {
      throw MochiError("the reply holds the API key")
    }
  }

  func close() {
    isOver = true
    reply?.close()
  }

  /// Puts the reply in the cache, if that was asked for.
  func keep() throws {
    if cached == nil { try entry?.write(events) }
  }

  private func isLast(_ event: ModelJSON) throws -> Bool {
    try !isStream || target.dialect.isLast(event)
  }

  private func receive() async throws -> ModelJSON {
    let reply = if let reply { reply } else { try await send() }
    if isStream {
      let reader = reader ?? ModelEventReader(reply, hasBareLines: target.dialect.streamsLines)
      self.reader = reader
      return try await reader.next()
    }
    let text = try await reply.text()
    if text.isEmpty { throw MochiError("the reply is empty") }
    let event = ModelJSON(parsing: text)
    if event.isAbsent { throw MochiError.replyIsNotJSON }
    return event
  }

  private func send() async throws -> HttpReply {
    let reply = try await sendWithRetries(
      HttpRequest(
        method: "POST", url: url,
        headers: [("content-type", "application/json")] + target.dialect.headers(key: target.key),
        body: body, timeout: target.settings.timeout ?? defaultTimeout,
        secrets: target.key.map { [$0] } ?? []))
    self.reply = reply
    if (200..<300).contains(reply.status) { return reply }
    // The status says more than a failure to read what came with it.
    let body = ModelJSON(parsing: (try? await reply.text()) ?? "")
    throw MochiError("status \(reply.status)\(complaint(in: body))")
  }

  /// The provider's own words, after a colon. Empty if there are none.
  private func complaint(in body: ModelJSON) -> String {
    let error = body["error"].or(body)
    guard let message = error["message"].or(error).asString else { return "" }
    let safe = message.replacingAll(target.key ?? "", with: redacted)
    return ": \(String(safe.unicodeScalars.prefix(maxComplaintLength)).quoted)"
  }
}
