// Uses: Fault

/// A top-level variable whose first value has to be waited for, which Swift's own cannot be.
@MainActor public final class Late<Value> {
  private var stored: Value?

  public init() {}

  public var value: Value {
    get {
      guard let stored else { fault("a variable was read before it had a value") }
      return stored
    }
    set { stored = newValue }
    _modify { yield &stored! }
  }
}
