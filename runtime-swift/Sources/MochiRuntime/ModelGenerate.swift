// Uses: DataFormat, Model, ModelConversation, ModelValue, Schema

@MainActor public func generateText(_ request: ModelRequest) async throws -> String {
  let conversation = try ModelConversation(request, format: nil, isStream: false)
  let text = try await conversation.answer()
  try conversation.keep()
  return text
}

/// `Dynamic` takes any JSON.
@MainActor public func generateValue<Value: Described>(
  _ type: Value.Type, _ request: ModelRequest
) async throws -> Value {
  let conversation = try ModelConversation(request, format: ModelFormat(of: type), isStream: false)
  let text = try await conversation.answer()
  let value = try withErrorPrefix("cannot decode response as JSON") {
    try readModelValue(type, text)
  }
  try conversation.keep()
  return value
}
