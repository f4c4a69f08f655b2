// Uses: Ordered

/// A struct or an enum that is compared by its parts.
public protocol Composite: Ordered {
  associatedtype ComparisonKey: Ordered
  /// A struct's fields joined by `then`, or an enum's `CaseKey`.
  var comparisonKey: ComparisonKey { get }
}

extension Composite {
  @inlinable public func compare(to other: Self) -> Int {
    comparisonKey.compare(to: other.comparisonKey)
  }

  @inlinable public func equals(_ other: Self) -> Bool {
    comparisonKey.equals(other.comparisonKey)
  }

  @inlinable public func hashKey(into hasher: inout Hasher) {
    comparisonKey.hashKey(into: &hasher)
  }
}

extension Ordered {
  /// Compares by this value, and breaks ties by the next.
  @inlinable public func then<Next: Ordered>(_ next: Next) -> KeyPair<Self, Next> {
    KeyPair(first: self, second: next)
  }
}

public struct KeyPair<First: Ordered, Second: Ordered>: Ordered {
  @usableFromInline let first: First
  @usableFromInline let second: Second

  @inlinable init(first: First, second: Second) {
    self.first = first
    self.second = second
  }

  @inlinable public func compare(to other: Self) -> Int {
    let order = first.compare(to: other.first)
    return order != 0 ? order : second.compare(to: other.second)
  }

  @inlinable public func equals(_ other: Self) -> Bool {
    first.equals(other.first) && second.equals(other.second)
  }

  @inlinable public func hashKey(into hasher: inout Hasher) {
    first.hashKey(into: &hasher)
    second.hashKey(into: &hasher)
  }
}

/// Compares the cases of one enum by position, and then by their associated values.
public struct CaseKey: Ordered {
  private let position: Int
  private let values: (any Ordered)?

  public init(_ position: Int, _ values: (any Ordered)? = nil) {
    self.position = position
    self.values = values
  }

  public func compare(to other: Self) -> Int {
    guard position == other.position, let values else { return position - other.position }
    func order<Values: Ordered>(_ values: Values) -> Int { values.compare(to: other.payload()) }
    return order(values)
  }

  public func equals(_ other: Self) -> Bool {
    guard position == other.position, let values else { return position == other.position }
    func matches<Values: Ordered>(_ values: Values) -> Bool { values.equals(other.payload()) }
    return matches(values)
  }

  public func hashKey(into hasher: inout Hasher) {
    hasher.combine(position)
    values?.hashKey(into: &hasher)
  }

  private func payload<Values>() -> Values {
    guard let values, let typed = values as? Values else {
      preconditionFailure("One position was given values of two types.")
    }
    return typed
  }
}
