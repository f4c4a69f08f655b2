// Uses: MochiError, Outside

/// As `callForeign`, for one that takes time.
@MainActor public func awaitForeign<Value: Sendable>(
  _ name: String, _ call: @escaping @MainActor () async throws -> Value
) async throws -> Value {
  do {
    return try await awaitOutside(call)
  } catch {
    throw MochiError("\(name) failed: \(error)")
  }
}
