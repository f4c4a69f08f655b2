// Uses: Dynamic, MochiError, Model, ModelTool, ModelValue

private let roles = ["system", "user", "assistant"]

typealias ModelMessage = (role: String, content: String)

/// A request for text, in no provider's terms.
struct ModelChat {
  /// Every system message, as some providers take only one. nil if there is none.
  let system: String?
  /// Those of the user and the assistant.
  let messages: [ModelMessage]
  let tools: [ModelToolDeclaration]
  /// nil for plain text.
  let format: ModelFormat?
  let isStream: Bool

  @MainActor init(_ request: ModelRequest, format: ModelFormat?, isStream: Bool) throws {
    var all: [ModelMessage] = [("system", request.system ?? "")]
    all += try messageList(request.messages ?? .null)
    all.append(("system", format?.instruction ?? ""))
    if let prompt = request.prompt { all.append(("user", prompt)) }
    let instructions = all.filter { $0.role == "system" && !$0.content.isEmpty }.map(\.content)
    system = instructions.isEmpty ? nil : instructions.joined(separator: "\n\n")
    messages = all.filter { $0.role != "system" }
    if messages.isEmpty { throw MochiError("generate needs a prompt, or a message from the user") }
    tools = try request.tools.declarations()
    self.format = format
    self.isStream = isStream
  }
}

private func messageList(_ list: Dynamic) throws -> [ModelMessage] {
  if list.isNil { return [] }
  guard case .list(let items) = list else { throw MochiError("messages must be a list") }
  return try items.enumerated().map { position, message in
    guard let role = stringField(message, "role"), roles.contains(role) else {
      throw MochiError(#"messages[\#(position)] needs the role "system", "user" or "assistant""#)
    }
    guard let content = stringField(message, "content") else {
      throw MochiError("messages[\(position)] needs a string as content")
    }
    return (role, content)
  }
}

private func stringField(_ message: Dynamic, _ name: String) -> String? {
  let field: Dynamic? =
    switch message {
    case .record(let record): record.index(of: name).map { record.fields[$0].value }
    case .map(let entries): entries[ifPresent: .string(name)]
    default: .none
    }
  return if case .string(let text) = field { text } else { nil }
}
