// Uses: CodePoints

/// A value that can be compared, sorted and used as a key.
///
/// It differs from `Comparable` and `Hashable` in that strings are their code points, and that
/// NaN has a place in the order.
public protocol Ordered {
  /// Negative if this value comes first, zero if the two are one key, and otherwise positive.
  func compare(to other: Self) -> Int
  /// As `compare(to:)` giving zero, but NaN equals nothing.
  func equals(_ other: Self) -> Bool
  /// Agrees with `compare(to:)`.
  func hashKey(into hasher: inout Hasher)
  /// The form in which a map or a set stores it.
  var storedKey: Self { get }
}

extension Ordered {
  @inlinable public var storedKey: Self { self }
}

extension Int: Ordered {
  @inlinable public func compare(to other: Int) -> Int { self < other ? -1 : self > other ? 1 : 0 }
  @inlinable public func equals(_ other: Int) -> Bool { self == other }
  @inlinable public func hashKey(into hasher: inout Hasher) { hasher.combine(self) }
}

extension Bool: Ordered {
  @inlinable public func compare(to other: Bool) -> Int { self == other ? 0 : self ? 1 : -1 }
  @inlinable public func equals(_ other: Bool) -> Bool { self == other }
  @inlinable public func hashKey(into hasher: inout Hasher) { hasher.combine(self) }
}

extension Double: Ordered {
  /// NaN comes first.
  @inlinable public func compare(to other: Double) -> Int {
    self < other ? -1 : self > other ? 1 : other.isNaN.compare(to: isNaN)
  }

  @inlinable public func equals(_ other: Double) -> Bool { self == other }
  @inlinable public func hashKey(into hasher: inout Hasher) { hasher.combine(isNaN ? .nan : self) }
  @inlinable public var storedKey: Double { self == 0 ? 0 : self }
}

extension String: Ordered {
  @inlinable public func compare(to other: String) -> Int {
    codePoints.compare(to: other.codePoints)
  }

  @inlinable public func equals(_ other: String) -> Bool { codePoints == other.codePoints }
  @inlinable public func hashKey(into hasher: inout Hasher) { hasher.combine(codePoints) }
}

extension Optional: Ordered where Wrapped: Ordered {
  /// nil comes first.
  @inlinable public func compare(to other: Self) -> Int {
    guard let self, let other else { return (self != nil).compare(to: other != nil) }
    return self.compare(to: other)
  }

  @inlinable public func equals(_ other: Self) -> Bool {
    guard let self, let other else { return self == nil && other == nil }
    return self.equals(other)
  }

  @inlinable public func hashKey(into hasher: inout Hasher) {
    hasher.combine(self != nil)
    self?.hashKey(into: &hasher)
  }

  @inlinable public var storedKey: Self { map(\.storedKey) }
}

extension Array: Ordered where Element: Ordered {
  @inlinable public func compare(to other: Self) -> Int {
    for (left, right) in zip(self, other) {
      let order = left.compare(to: right)
      if order != 0 { return order }
    }
    return count - other.count
  }

  @inlinable public func equals(_ other: Self) -> Bool {
    count == other.count && elementsEqual(other) { $0.equals($1) }
  }

  @inlinable public func hashKey(into hasher: inout Hasher) {
    hasher.combine(count)
    for element in self { element.hashKey(into: &hasher) }
  }
}
