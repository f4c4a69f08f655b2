// Uses: Context, Listeners, OrFaultAsync, Queue, Scheduler

@MainActor private final class AsyncDispatch {
  /// The `emit` whose turn it is, and those of other tasks that wait for it to end.
  static var current: AsyncDispatch?
  static var waiting = Queue<(task: Strand, dispatch: AsyncDispatch)>()

  var deliveries = Queue<@MainActor () async -> Void>()
  var failure: (any Error)?
}

/// A stream, in a program that has a handler which waits. Handlers still never interleave.
public final class AsyncEvents<Event>: Listeners<Event, @MainActor (Event) async throws -> Void> {
  /// For a program in which no handler raises an error.
  public func emit(_ event: Event, to agent: AnyObject? = nil) async {
    await orFaultAsync { try await emitOrThrow(event, to: agent) }
  }

  /// As `Events.emitOrThrow`. A task that a running handler has started counts as inside it.
  public func emitOrThrow(_ event: Event, to agent: AnyObject? = nil) async throws {
    announce(event)
    let enclosing = Context.current
    let enclosingDispatch =
      enclosing.dispatch === AsyncDispatch.current ? AsyncDispatch.current : nil
    let dispatch = enclosingDispatch ?? AsyncDispatch()
    dispatch.deliveries.push { [unowned dispatch] in
      for listener in self.listeners(of: agent) where listener.isActive {
        Context.current = Context(agent: listener.agent, dispatch: dispatch)
        do {
          try await listener.handle(event)
        } catch {
          dispatch.failure = dispatch.failure ?? error
        }
      }
    }
    guard enclosingDispatch == nil else { return }
    if AsyncDispatch.current != nil {
      AsyncDispatch.waiting.push((Scheduler.task, dispatch))
      await Scheduler.park()
    }
    AsyncDispatch.current = dispatch
    while let deliver = dispatch.deliveries.take() {
      await deliver()
    }
    Context.current = enclosing
    let next = AsyncDispatch.waiting.take()
    AsyncDispatch.current = next?.dispatch
    if let next { Scheduler.wake(next.task) }
    if let failure = dispatch.failure { throw failure }
  }
}
