// Uses: MochiError, Model, ModelChat, ModelTarget, ModelTool, ModelTurn, ModelValue

private let defaultMaxSteps = 10

/// The turns of one `generate`: the model calls tools until it has an answer.
@MainActor final class ModelConversation {
  private let request: ModelRequest
  private let target: ModelTarget
  private let chat: ModelChat
  private var history: [ModelJSON] = []
  private var pastTurns: [ModelTurn] = []
  private var turn: ModelTurn

  init(_ request: ModelRequest, format: ModelFormat?, isStream: Bool) throws {
    self.request = request
    target = try ModelTarget(request, for: .text)
    chat = try ModelChat(request, format: format, isStream: isStream)
    turn = try ModelTurn(target, chat, history: [], usesCache: request.cache)
  }

  /// nil at the end of the last turn.
  func nextChunk() async throws -> String? {
    while true {
      let chunk = try await turn.nextChunk()
      if chunk != nil || turn.calls.isEmpty { return chunk }
      try await answerCalls()
    }
  }

  /// The text of the last turn.
  func answer() async throws -> String {
    while try await nextChunk() != nil {}
    return turn.text
  }

  /// Only a call that has succeeded is cached, so that one that failed can be tried again.
  func keep() throws {
    for turn in pastTurns + [turn] { try turn.exchange.keep() }
  }

  func close() {
    turn.exchange.close()
  }

  private func answerCalls() async throws {
    let maxSteps = request.maxSteps ?? defaultMaxSteps
    if pastTurns.count >= maxSteps {
      throw MochiError(
        "tool limit reached: the model asks for more than max_steps, which is \(maxSteps)")
    }
    var results: [ModelToolResult] = []
    for call in turn.calls { results.append(try await request.tools.result(of: call)) }
    history += try target.dialect.followUp(turn.exchange.events, results)
    pastTurns.append(turn)
    turn = try ModelTurn(target, chat, history: history, usesCache: request.cache)
  }
}
