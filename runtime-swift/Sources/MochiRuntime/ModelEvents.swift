// Uses: DataText, HttpReply, MochiError, ModelJSON, Text

private let dataField = "data:"
/// The one event that is not JSON. It is given as a string.
private let done = "[DONE]"

/// A server has answered a request for a stream with a whole reply.
struct StreamingRefused: Error {}

/// Splits a streamed body into the JSON of its events.
@MainActor final class ModelEventReader {
  private let reply: HttpReply
  private let hasBareLines: Bool
  /// The last is the next.
  private var lines: [String] = []
  private var unfinishedLine = ""
  private var isAtStart = true
  private var isAtEnd = false

  /// Without `hasBareLines`, the body is made of server-sent events.
  init(_ reply: HttpReply, hasBareLines: Bool) {
    self.reply = reply
    self.hasBareLines = hasBareLines
  }

  /// A stream has a last event, so to run out of them is an error.
  func next() async throws -> ModelJSON {
    let data = try await hasBareLines ? bareLine() : data()
    let event = data == done ? .string(done) : ModelJSON(parsing: data)
    if !event.isAbsent { return event }
    throw isAtEnd ? MochiError(HttpFailure.cutShort) : .replyIsNotJSON
  }

  private func bareLine() async throws -> String {
    var text = ""
    while text.isEmpty, !isAtEnd { text = try await line() }
    return text
  }

  private func data() async throws -> String {
    var parts: [String] = []
    while !isAtEnd {
      let line = try await line()
      if line.isEmpty, !parts.isEmpty { break }
      if isAtStart, line.begins(with: "{") { throw StreamingRefused() }
      isAtStart = false
      guard line.begins(with: dataField) else { continue }
      let value = line.utf8.dropFirst(dataField.utf8.count)
      let part = value.dropFirst(value.first == .space ? 1 : 0)
      if !part.isEmpty { parts.append(part.string) }
    }
    return parts.joined(separator: "\n")
  }

  private func line() async throws -> String {
    while lines.isEmpty {
      guard let text = try await reply.nextText() else {
        isAtEnd = true
        return unfinishedLine
      }
      var pieces = text.split(on: "\n")
      unfinishedLine += pieces.removeFirst()
      guard let last = pieces.popLast() else { continue }
      lines = pieces.reversed() + [unfinishedLine]
      unfinishedLine = last
    }
    let line = lines.removeLast()
    return line.ends(with: "\r") ? line.utf8.dropLast().string : line
  }
}

extension MochiError {
  static let replyIsNotJSON = MochiError("the reply is not JSON")
}
