// Uses: Context

/// The handlers of a stream, in the order in which they came to be.
@MainActor public class Listeners<Event, Handler> {
  final class Listener {
    let agent: (AnyObject & Sendable)?
    let handle: Handler
    var isActive = true

    init(agent: (AnyObject & Sendable)?, handle: Handler) {
      self.agent = agent
      self.handle = handle
    }
  }

  private var all: [Listener] = []
  private var stopped = 0
  private var byAgent: [ObjectIdentifier: [Listener]] = [:]
  /// What a host is shown of an agent's events, by the agent and then by the subscription.
  var observers: [ObjectIdentifier: [ObjectIdentifier: @MainActor (Event) -> Void]] = [:]

  public init() {}

  public func on(_ handle: Handler) {
    all.append(Listener(agent: nil, handle: handle))
  }

  public func on(for agent: AnyObject & Sendable, _ handle: Handler) {
    let listener = Listener(agent: agent, handle: handle)
    all.append(listener)
    byAgent[ObjectIdentifier(agent), default: []].append(listener)
  }

  public func off(for agent: AnyObject) {
    for listener in byAgent.removeValue(forKey: ObjectIdentifier(agent)) ?? [] {
      listener.isActive = false
      stopped += 1
    }
    if 2 * stopped > all.count {
      all.removeAll { !$0.isActive }
      stopped = 0
    }
  }

  func announce(_ event: Event) {
    guard let agent = Context.current.agent, let shown = observers[ObjectIdentifier(agent)] else {
      return
    }
    for observer in shown.values {
      observer(event)
    }
  }

  /// Those that exist now. Any of them may stop before its turn.
  func listeners(of agent: AnyObject?) -> [Listener] {
    agent.map { byAgent[ObjectIdentifier($0)] ?? [] } ?? all
  }
}
