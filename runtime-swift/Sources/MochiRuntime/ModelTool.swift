// Uses: DataFormat, DataText, Dynamic, MochiError, ModelJSON, ModelSchema, ModelValue, Schema

private let maxNameLength = 64

struct ModelToolCall {
  /// Empty where the provider gives none.
  let id: String
  let name: String
  /// JSON, unless the model got it wrong.
  var arguments: String
}

struct ModelToolResult {
  let call: ModelToolCall
  let text: String
  let isError: Bool
}

struct ModelToolDeclaration {
  let name: String
  let description: String
  let parameters: ModelJSON
}

/// A function that a model may call.
@MainActor public struct ModelTool: Sendable {
  let name: String
  let description: String
  let parameters: DataType
  let run: @MainActor (_ json: String) async throws -> Dynamic
}

@MainActor public func defineTool<Arguments: Described>(
  _ name: String, _ description: String, _ type: Arguments.Type,
  _ run: @escaping @MainActor (Arguments) async throws -> Dynamic
) -> ModelTool {
  // Providers take no other names.
  let letters = name.unicodeScalars.prefix(maxNameLength).map { scalar in
    let byte = UInt8(clamping: scalar.value)
    return byte.isLetter || byte.isDigit ? byte : .underscore
  }
  return ModelTool(name: letters.string, description: description, parameters: type) { json in
    try await run(withErrorPrefix("bad arguments") { try readModelValue(type, json) })
  }
}

@MainActor extension [ModelTool] {
  func declarations() throws -> [ModelToolDeclaration] {
    try enumerated().map { position, tool in
      guard firstIndex(where: { $0.name == tool.name }) == position else {
        throw MochiError("two tools are named \(tool.name.excerpt)")
      }
      let parameters = try ModelSchema(of: tool.parameters).json
      return .init(name: tool.name, description: tool.description, parameters: parameters)
    }
  }

  /// An error is a result too, as the model may be able to do better.
  func result(of call: ModelToolCall) async throws -> ModelToolResult {
    do {
      guard let tool = first(where: { $0.name.equals(call.name) }) else {
        throw MochiError("there is no tool \(call.name.excerpt)")
      }
      let value = try await tool.run(call.arguments.isEmpty ? "{}" : call.arguments)
      let text = if case .string(let text) = value { text } else { try value.jsonText() }
      return ModelToolResult(call: call, text: text, isError: false)
    } catch let error as MochiError {
      return ModelToolResult(call: call, text: "error: \(error)", isError: true)
    }
  }
}
