// Uses: Fault

extension Optional {
  /// The wrapped value, or a fault with the given message.
  @inlinable public func required(_ message: @autoclosure () -> String) -> Wrapped {
    guard let self else { fault(message()) }
    return self
  }
}

extension Optional where Wrapped: ExpressibleByNilLiteral {
  /// Makes one nil of an absent value and a value that is nil.
  @inlinable public var flattened: Wrapped {
    self ?? Wrapped(nilLiteral: ())
  }
}
