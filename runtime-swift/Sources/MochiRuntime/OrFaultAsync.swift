// Uses: Fault

/// As `orFault`, for a call that waits.
@discardableResult
@MainActor public func orFaultAsync<Value>(
  _ value: @MainActor () async throws -> Value
) async -> Value {
  do {
    return try await value()
  } catch {
    fault("\(error)")
  }
}
