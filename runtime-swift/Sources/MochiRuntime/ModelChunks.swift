// Uses: Model, ModelConversation

/// A model's text as it arrives. The first loop sends the request, and any other gets nothing.
@MainActor public final class TextChunks {
  private var request: ModelRequest?

  fileprivate init(_ request: ModelRequest) {
    self.request = request
  }

  fileprivate func start() throws -> ModelConversation? {
    guard let request else { return nil }
    self.request = nil
    return try ModelConversation(request, format: nil, isStream: true)
  }
}

extension TextChunks: AsyncSequence {
  public typealias Element = String

  public nonisolated func makeAsyncIterator() -> TextChunkIterator {
    TextChunkIterator(self)
  }
}

/// A class, as only `deinit` tells that a loop was left early.
@MainActor public final class TextChunkIterator: AsyncIteratorProtocol {
  private let chunks: TextChunks
  private var conversation: ModelConversation?

  fileprivate nonisolated init(_ chunks: TextChunks) {
    self.chunks = chunks
  }

  deinit {
    if let conversation { Task { @MainActor in conversation.close() } }
  }

  public func next() async throws -> String? {
    guard let current = try conversation ?? chunks.start() else { return nil }
    // Unless there is a chunk, this is the end.
    conversation = nil
    guard let chunk = try await current.nextChunk() else {
      try current.keep()
      return nil
    }
    conversation = current
    return chunk
  }
}

@MainActor public func generateChunks(_ request: ModelRequest) -> TextChunks {
  TextChunks(request)
}
