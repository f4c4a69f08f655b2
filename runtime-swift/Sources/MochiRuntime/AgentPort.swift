// Uses: Fault, Listeners, MochiError, Queue

/// The side of an exported agent that faces its host.
@MainActor public final class AgentPort {
  private var inboxes: [any Lagging] = []
  private var senders = Queue<Sender>()
  private var isSending = false
  private var isClosed = false

  public nonisolated init() {}

  /// Delivers events one at a time, in order, and only while no subscriber lags behind.
  /// Cancelling the task withdraws its event, unless the agent has begun to handle it.
  public func send(_ deliver: @MainActor () async throws -> Void) async throws {
    try Task.checkCancellation()
    if senders.count == 0 && mayAdmit {
      isSending = true
    } else {
      try await turn()
    }
    defer {
      isSending = false
      admit()
    }
    if isClosed { throw MochiError("the agent has stopped") }
    try await deliver()
  }

  /// It ends when its task is cancelled, or when nothing holds it any more.
  public func subscribe<Event: Sendable, Handler>(
    _ agent: AnyObject & Sendable, to events: Listeners<Event, Handler>, capacity: Int
  ) -> AsyncThrowingStream<Event, any Error> {
    if capacity < 1 { fault("a capacity cannot be \(capacity)") }
    let inbox = Inbox<Event>(capacity: capacity, onRoom: admit)
    let (source, key) = (ObjectIdentifier(agent), ObjectIdentifier(inbox))
    events.observers[source, default: [:]][key] = inbox.put
    inbox.onEnd = {
      events.observers[source]?[key] = nil
      if events.observers[source]?.isEmpty == true { events.observers[source] = nil }
      self.inboxes.removeAll { ObjectIdentifier($0) == key }
    }
    inboxes.append(inbox)
    if isClosed { inbox.end(throwing: nil) }
    let reader = Reader(inbox: inbox)
    return AsyncThrowingStream { try await reader.inbox.next() }
  }

  /// Once `stop` has run, subscribers get what is unread, and then their loops end.
  public func close(after stop: @MainActor () async throws -> Void) async rethrows {
    defer {
      isClosed = true
      for inbox in inboxes {
        inbox.end(throwing: nil)
      }
    }
    try await stop()
  }

  private var mayAdmit: Bool { !isSending && !inboxes.contains { $0.lags } }

  private func turn() async throws {
    let sender = Sender()
    try await withTaskCancellationHandler {
      try await withCheckedThrowingContinuation { continuation in
        sender.continuation = continuation
        senders.push(sender)
        admit()
      }
    } onCancel: {
      Task { @MainActor in sender.resume(with: .failure(CancellationError())) }
    }
  }

  private func admit() {
    while mayAdmit, let sender = senders.take() {
      isSending = sender.resume(with: .success(()))
    }
  }
}

@MainActor private final class Sender {
  var continuation: CheckedContinuation<Void, any Error>?

  /// Whether it was still waiting.
  @discardableResult func resume(with result: Result<Void, any Error>) -> Bool {
    defer { continuation = nil }
    return continuation?.resume(with: result) != nil
  }
}

@MainActor private protocol Lagging: AnyObject {
  var lags: Bool { get }
  func end(throwing error: (any Error)?)
}

@MainActor private final class Inbox<Event: Sendable>: Lagging {
  private let capacity: Int
  private let onRoom: @MainActor () -> Void
  /// Until it has ended.
  var onEnd: (@MainActor () -> Void)?
  private var unread = Queue<Event>()
  private var readers: [CheckedContinuation<Void, Never>] = []
  private var failure: (any Error)?

  init(capacity: Int, onRoom: @escaping @MainActor () -> Void) {
    self.capacity = capacity
    self.onRoom = onRoom
  }

  /// The other half is for what the next event leads to.
  var lags: Bool { 2 * unread.count > capacity }

  func put(_ event: Event) {
    guard unread.count < capacity else {
      return end(throwing: MochiError("more than \(capacity) events were left unread"))
    }
    unread.push(event)
    wakeReaders()
  }

  func end(throwing error: (any Error)?) {
    guard let onEnd else { return }
    (self.onEnd, failure) = (nil, error)
    onEnd()
    onRoom()
    wakeReaders()
  }

  nonisolated func cancel() {
    Task { @MainActor in end(throwing: nil) }
  }

  func next() async throws -> Event? {
    while unread.count == 0 && onEnd != nil {
      await withTaskCancellationHandler {
        await withCheckedContinuation { readers.append($0) }
      } onCancel: {
        cancel()
      }
    }
    if let event = unread.take() {
      onRoom()
      return event
    }
    if let failure { throw failure }
    return nil
  }

  private func wakeReaders() {
    while let reader = readers.popLast() {
      reader.resume()
    }
  }
}

/// Only the host's stream holds it, so it goes when that does.
private final class Reader<Event: Sendable>: Sendable {
  let inbox: Inbox<Event>

  init(inbox: Inbox<Event>) {
    self.inbox = inbox
  }

  deinit {
    inbox.cancel()
  }
}
