// Uses: DataText, MochiError

enum HttpFailure {
  /// No reply came, for whatever reason: browsers do not tell, and the others do not agree.
  static let connectionFailed = "the connection failed"
  static let cutShort = "the reply was cut short"
  static let notText = "the reply is not UTF-8 text"
  static let tooLarge = "the reply is larger than the limit of 64 MiB"
}

/// A reply that a server or a cassette fills, while its one reader empties it.
@MainActor final class HttpReply {
  static let maxBytes = 64 << 20

  private(set) var status = 0
  /// Called once, when nothing more is wanted.
  var release: (() -> Void)?

  private var lookUp: ((String) -> String?)?
  private var unread = ""
  private var isOver = false
  private var failure: (any Error)?
  private var reader: CheckedContinuation<Void, Never>?

  func begin(status: Int, header: @escaping (String) -> String?) {
    guard !isOver else { return }
    self.status = status
    lookUp = header
    wake()
  }

  func append(_ text: String) {
    guard !isOver else { return }
    unread += text
    wake()
  }

  /// The reader gets what has come before it gets the failure.
  func end(_ failure: (any Error)?) {
    guard !isOver else { return }
    isOver = true
    self.failure = failure
    release?()
    release = nil
    wake()
  }

  /// Waits for the status and the headers.
  func begun() async throws -> HttpReply {
    while lookUp == nil, !isOver { await change() }
    guard lookUp != nil else { throw failure ?? MochiError(HttpFailure.connectionFailed) }
    return self
  }

  func header(_ name: String) -> String? {
    lookUp?(name.asciiLowercased)
  }

  /// The next piece of the body, in whole characters, or nil at its end.
  func nextText() async throws -> String? {
    while unread.isEmpty, !isOver { await change() }
    defer { unread = "" }
    if !unread.isEmpty { return unread }
    if let failure { throw failure }
    return nil
  }

  /// The rest of the body.
  func text() async throws -> String {
    await ended()
    defer { unread = "" }
    if let failure { throw failure }
    return unread
  }

  /// Waits until all that will come has come. Gathering pieces in a local string instead took
  /// quadratic time with Swift 6.0.
  func ended() async {
    while !isOver { await change() }
  }

  /// Gives up the rest of the body.
  func close() {
    unread = ""
    end(nil)
  }

  private func change() async {
    await withTaskCancellationHandler {
      await withCheckedContinuation { reader = $0 }
    } onCancel: {
      Task { await self.end(CancellationError()) }
    }
  }

  private func wake() {
    reader?.resume()
    reader = nil
  }
}
