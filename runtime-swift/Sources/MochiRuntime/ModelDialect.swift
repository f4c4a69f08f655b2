// Uses: DataText, HttpRequest, Model, ModelChat, ModelJSON, ModelTool, Text

/// All that differs between the providers' APIs.
///
/// A reply is a list of events: one for each piece of a stream, or else the whole body.
protocol ModelDialect: Sendable {
  /// Whether a stream has JSON on each line, rather than server-sent events.
  var streamsLines: Bool { get }
  func headers(key: String?) -> [HttpHeader]
  func chatUrl(base: String, name: String, isStream: Bool) -> String
  /// `history` is from `followUp`. The body does not have the extra settings yet.
  func chatBody(_ settings: ModelSettings, _ chat: ModelChat, history: [ModelJSON]) throws
    -> ModelJSON
  func text(of event: ModelJSON) throws -> String
  /// nil if the event does not say why the model stopped.
  func stop(of event: ModelJSON) throws -> ModelStop?
  /// Whether the event ends a stream.
  func isLast(_ event: ModelJSON) throws -> Bool
  func calls(of events: [ModelJSON]) throws -> [ModelToolCall]
  /// The messages that repeat a reply, and give the results of its calls.
  func followUp(_ events: [ModelJSON], _ results: [ModelToolResult]) throws -> [ModelJSON]
}

protocol ModelEmbeddings: ModelDialect {
  func embeddingUrl(base: String, name: String) -> String
  func embeddingBody(name: String?, text: String, extra: ModelJSON) -> ModelJSON
  func vector(of reply: ModelJSON) throws -> [ModelJSON]
}

struct ModelStop {
  enum Kind { case finished, length, filtered, failed }

  let kind: Kind
  /// In the provider's words.
  let reason: String
}

extension ModelStop {
  /// A reason that is not listed counts as a failure, so that a new one cannot pass unseen.
  init?(_ reason: String, among known: [Kind: [String]]) {
    if reason.isEmpty { return nil }
    self.init(kind: known.first { $0.value.contains(reason) }?.key ?? .failed, reason: reason)
  }
}

func bearerHeaders(key: String?) -> [HttpHeader] {
  key.map { [("authorization", "Bearer \($0)")] } ?? []
}

/// An address may be given with its version or without.
func withoutVersion(_ base: String) -> String {
  base.ends(with: "/v1") ? base.utf8.dropLast("/v1".utf8.count).string : base
}
