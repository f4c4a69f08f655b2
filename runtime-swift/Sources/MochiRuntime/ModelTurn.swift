// Uses: DataText, MochiError, ModelChat, ModelDialect, ModelExchange, ModelTarget

/// One reply of a model: its text, the tools that it calls, and whether it is whole.
@MainActor final class ModelTurn {
  let exchange: ModelExchange
  /// So far.
  private(set) var text = ""
  /// Known at the end.
  private(set) var calls: [ModelToolCall] = []
  private let target: ModelTarget
  private let chat: ModelChat
  private var stop: ModelStop?

  init(_ target: ModelTarget, _ chat: ModelChat, history: [ModelJSON], usesCache: Bool) throws {
    let (dialect, settings) = (target.dialect, target.settings)
    self.target = target
    self.chat = chat
    exchange = try ModelExchange(
      target,
      url: dialect.chatUrl(
        base: target.address, name: settings.name ?? "", isStream: chat.isStream),
      body: dialect.chatBody(settings, chat, history: history).merged(with: target.extra),
      isStream: chat.isStream, usesCache: usesCache)
  }

  /// The next piece of a stream, or nil at the end. Without a stream, there is only the end.
  func nextChunk() async throws -> String? {
    try await exchange.wait { [self] in
      while let event = try await exchange.nextEvent() {
        let chunk = try take(event)
        if !chunk.isEmpty, chat.isStream { return chunk }
      }
      try finish()
      return nil
    }
  }

  private func take(_ event: ModelJSON) throws -> String {
    let chunk = try target.dialect.text(of: event)
    // A key may have begun in the chunks before.
    try exchange.refuseKey(in: text.utf8.suffix(target.key?.utf8.count ?? 0).string + chunk)
    text += chunk
    stop = try target.dialect.stop(of: event) ?? stop
    return chunk
  }

  private func finish() throws {
    calls = try target.dialect.calls(of: exchange.events)
    for call in calls { try exchange.refuseKey(in: call.arguments) }
    guard let stop else {
      if text.isEmpty, calls.isEmpty { throw MochiError.unexpectedReply }
      return
    }
    if accepts(stop) { return }
    throw MochiError(
      stop.kind == .length
        ? "the answer was cut short by the limit on its length; raise max_tokens"
        : "the answer was stopped for the reason \(stop.reason.excerpt)")
  }

  /// A program can tell that text was withheld, or cut at its own limit. It could not tell the rest.
  private func accepts(_ stop: ModelStop) -> Bool {
    let isPlain = chat.format == nil && calls.isEmpty
    return switch stop.kind {
    case .finished: true
    case .length: isPlain && target.settings.maxTokens != nil
    case .filtered: isPlain && text.isEmpty
    case .failed: false
    }
  }
}
