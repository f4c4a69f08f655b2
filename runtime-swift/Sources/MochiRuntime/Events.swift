// Uses: Context, Listeners, MochiError, Queue

@MainActor private final class SyncDispatch {
  /// There is one while an `emit` is under way.
  static var current: SyncDispatch?

  var deliveries = Queue<@MainActor () -> Void>()
  var failure: (any Error)?
}

/// A stream, in a program whose handlers never wait.
public final class Events<Event>: Listeners<Event, @MainActor (Event) throws -> Void> {
  /// For a program in which no handler raises an error.
  public func emit(_ event: Event, to agent: AnyObject? = nil) {
    orFault(try emitOrThrow(event, to: agent))
  }

  /// Inside a handler, queues the event. Anywhere else, returns once it and all that follow from it
  /// have been handled, and then throws the first error of any handler.
  public func emitOrThrow(_ event: Event, to agent: AnyObject? = nil) throws {
    announce(event)
    let dispatch = SyncDispatch.current ?? SyncDispatch()
    dispatch.deliveries.push { [unowned dispatch] in
      for listener in self.listeners(of: agent) where listener.isActive {
        do {
          try actAs(listener.agent) { try listener.handle(event) }
        } catch {
          dispatch.failure = dispatch.failure ?? error
        }
      }
    }
    guard SyncDispatch.current == nil else { return }
    SyncDispatch.current = dispatch
    while let deliver = dispatch.deliveries.take() {
      deliver()
    }
    SyncDispatch.current = nil
    if let failure = dispatch.failure { throw failure }
  }
}
