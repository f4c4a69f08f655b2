/// What the running code is a part of. Each task has its own, and starts with its parent's.
struct Context {
  /// The agent whose handler is running, or whose intent a library's host has called.
  var agent: AnyObject?
  /// Stands for the outermost `emit`, if handlers can wait.
  var dispatch: AnyObject?

  @MainActor static var current = Context()
}

/// Counts what `work` emits as coming from `agent`.
@MainActor public func actAs<Value>(
  _ agent: (AnyObject & Sendable)?, _ work: @MainActor () throws -> Value
) rethrows -> Value {
  let enclosing = Context.current
  defer { Context.current = enclosing }
  Context.current.agent = agent
  return try work()
}
