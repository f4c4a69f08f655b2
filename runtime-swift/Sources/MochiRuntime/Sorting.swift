// Uses: Fault, Ordered

extension Array where Element: Ordered {
  /// A stable sort.
  @inlinable public func ordered() -> [Element] {
    sorted { $0.compare(to: $1) < 0 }
  }

  @inlinable public func includes(_ element: Element) -> Bool {
    contains { $0.equals(element) }
  }

  /// The first of the least elements.
  @inlinable public func minimum() -> Element {
    guard let first else { fault("an empty list has no minimum") }
    return reduce(first) { $1.compare(to: $0) < 0 ? $1 : $0 }
  }

  /// The first of the greatest elements.
  @inlinable public func maximum() -> Element {
    guard let first else { fault("an empty list has no maximum") }
    return reduce(first) { $1.compare(to: $0) > 0 ? $1 : $0 }
  }
}

extension Array {
  /// A stable sort that asks for each element's key once, in order.
  @inlinable public func ordered<Key: Ordered>(by key: (Element) throws -> Key) rethrows
    -> [Element]
  {
    let keys = try map(key)
    return indices.sorted { keys[$0].compare(to: keys[$1]) < 0 }.map { self[$0] }
  }

  /// As `ordered(by:)`, with the greatest key first.
  @inlinable public func orderedDescending<Key: Ordered>(
    by key: (Element) throws -> Key
  ) rethrows -> [Element] {
    let keys = try map(key)
    return indices.sorted { keys[$0].compare(to: keys[$1]) > 0 }.map { self[$0] }
  }
}

extension Array {
  /// A stable sort. The comparison is negative if its first argument comes first.
  @inlinable public func arranged(by comparison: (Element, Element) -> Int) -> [Element] {
    sorted { comparison($0, $1) < 0 }
  }
}

extension Int {
  /// This result of a comparison, or on a tie the next one.
  @inlinable public func onTie(_ next: @autoclosure () -> Int) -> Int { self != 0 ? self : next() }
}

/// The first if they are equal, as with `minimum()`.
@inlinable public func lesser<Value: Ordered>(_ a: Value, _ b: Value) -> Value {
  b.compare(to: a) < 0 ? b : a
}

@inlinable public func greater<Value: Ordered>(_ a: Value, _ b: Value) -> Value {
  b.compare(to: a) > 0 ? b : a
}
