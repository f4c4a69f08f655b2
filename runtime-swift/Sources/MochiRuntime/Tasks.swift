// Uses: Context, MochiError, OrFaultAsync, Scheduler

// Each call that does not throw is for a program in which no task raises an error.

/// What `async` gives.
@MainActor public final class Future<Value> {
  private var outcome: Result<Value, any Error>?
  private var waiting: [Strand] = []
  private let task = Strand(run: Scheduler.task.run)

  init(_ work: @escaping @MainActor () async throws -> Value) {
    let context = Context.current
    task.resume = {
      Task {
        prepareCurrentThread()
        Context.current = context
        await self.perform(work)
      }
    }
    Scheduler.wake(task)
  }

  public func value() async -> Value {
    await orFaultAsync { try await valueOrThrow() }
  }

  public func valueOrThrow() async throws -> Value {
    while true {
      if case .failure = outcome { task.run.errors.removeAll { $0.future === self } }
      if let outcome { return try outcome.get() }
      waiting.append(Scheduler.task)
      await Scheduler.park()
    }
  }

  private func perform(_ work: @MainActor () async throws -> Value) async {
    do {
      outcome = .success(try await work())
    } catch {
      outcome = .failure(error)
      task.run.errors.append((self, error))
    }
    waiting.forEach(Scheduler.wake)
    waiting = []
    Scheduler.passTurn()
  }
}

/// The task runs once the current one waits.
@MainActor public func startTask<Value>(
  _ work: @escaping @MainActor () async throws -> Value
) -> Future<Value> {
  Future(work)
}

@discardableResult
@MainActor public func awaitAll<Value>(_ futures: [Future<Value>]) async -> [Value] {
  await orFaultAsync { try await awaitAllOrThrow(futures) }
}

@discardableResult
@MainActor public func awaitAllOrThrow<Value>(_ futures: [Future<Value>]) async throws -> [Value] {
  var values: [Value] = []
  for future in futures {
    values.append(try await future.valueOrThrow())
  }
  return values
}

/// Waits until no other task can go on.
@MainActor public func finishTasks() async {
  Scheduler.task.run.isFinishing = true
  await Scheduler.park()
}

/// Then throws the first error that nothing has awaited.
@MainActor public func finishTasksOrThrow() async throws {
  await finishTasks()
  let run = Scheduler.task.run
  defer { run.errors = [] }
  if let first = run.errors.first { throw first.error }
}

/// Runs a call of a library's host in its turn, and finishes the tasks that it starts.
@MainActor public func asTask<Value>(
  for agent: (AnyObject & Sendable)? = nil, _ work: @MainActor () async -> Value
) async -> Value {
  await orFaultAsync { try await asTaskOrThrow(for: agent, work) }
}

@MainActor public func asTaskOrThrow<Value>(
  for agent: (AnyObject & Sendable)? = nil, _ work: @MainActor () async throws -> Value
) async throws -> Value {
  let root = Scheduler.begin()
  await Scheduler.suspend(root) { Scheduler.wake(root) }
  defer { Scheduler.end(root.run) }
  Context.current.agent = agent
  let value: Value
  do {
    value = try await work()
  } catch {
    await finishTasks()
    throw error
  }
  try await finishTasksOrThrow()
  return value
}
