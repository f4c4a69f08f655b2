// Uses: Fault

/// Set by the scheduler, which a program without tasks does not ship. It lets the other tasks run
/// until its argument has finished.
@MainActor var waitInTurn: (@MainActor (Task<Void, Never>) async -> Void)?

/// Waits for work outside the program, such as a request. `work` must call none of the program's
/// own code.
@MainActor func awaitOutside<Value: Sendable>(
  _ work: @escaping @MainActor () async throws -> Value
) async throws -> Value {
  defer { prepareCurrentThread() }
  guard let waitInTurn else { return try await work() }
  let task = Task { try await work() }
  await withTaskCancellationHandler {
    await waitInTurn(Task { _ = await task.result })
  } onCancel: {
    task.cancel()
  }
  return try await task.value
}
