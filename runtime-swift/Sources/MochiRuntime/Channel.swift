// Uses: Fault, Queue, Scheduler

/// Holds up to `capacity` values. With none, a sender waits for its receiver.
@MainActor public final class Channel<Value> {
  private let capacity: Int
  /// Those beyond the capacity keep their senders waiting.
  private var values = Queue<Value>()
  private var senders = Queue<@MainActor () -> Void>()
  private var receivers = Queue<@MainActor (Value) -> Void>()

  public init(capacity: Int) {
    self.capacity = checkedCapacity(capacity)
  }

  public func send(_ value: Value) async {
    await sendToAll([self], value)
  }

  public func receive() async -> Value {
    var next = values.take()
    senders.take()?()
    while true {
      if let next { return next }
      let task = Scheduler.task
      receivers.push { value in
        next = value
        Scheduler.wake(task)
      }
      await Scheduler.park()
    }
  }

  /// Whether there was room. If not, `whenTaken` is called once there is.
  fileprivate func offer(_ value: Value, whenTaken: @escaping @MainActor () -> Void) -> Bool {
    if let receiver = receivers.take() {
      receiver(value)
    } else {
      values.push(value)
    }
    if values.count <= capacity { return true }
    senders.push(whenTaken)
    return false
  }
}

/// Each subscription gets every value that is sent after it began, and holds up to `capacity`.
@MainActor public final class Broadcast<Value> {
  private let capacity: Int
  private var subscriptions: [Channel<Value>] = []

  public init(capacity: Int) {
    self.capacity = checkedCapacity(capacity)
  }

  public func subscribe() -> Channel<Value> {
    let subscription = Channel<Value>(capacity: capacity)
    subscriptions.append(subscription)
    return subscription
  }

  public func send(_ value: Value) async {
    await sendToAll(subscriptions, value)
  }
}

@MainActor private func sendToAll<Value>(_ channels: [Channel<Value>], _ value: Value) async {
  let task = Scheduler.task
  var full = 0
  let taken: @MainActor () -> Void = {
    full -= 1
    if full == 0 { Scheduler.wake(task) }
  }
  for channel in channels where !channel.offer(value, whenTaken: taken) {
    full += 1
  }
  if full > 0 { await Scheduler.park() }
}

private func checkedCapacity(_ capacity: Int) -> Int {
  if capacity < 0 { fault("a capacity cannot be \(capacity)") }
  return capacity
}
