// Uses: HashedKey, Ordered, Printable, Sorting

/// A hash set that lists its members in ascending order.
public struct SortedSet<Element: Ordered>: ExpressibleByArrayLiteral {
  @usableFromInline var storage: Set<HashedKey<Element>>

  @inlinable init(storage: Set<HashedKey<Element>>) {
    self.storage = storage
  }

  @inlinable public init(_ members: [Element] = []) {
    storage = Set(members.lazy.map(HashedKey.init))
  }

  @inlinable public init(arrayLiteral members: Element...) {
    self.init(members)
  }

  @inlinable public var count: Int { storage.count }
  @inlinable public var isEmpty: Bool { storage.isEmpty }
  @inlinable public var members: [Element] { storage.map(\.value).ordered() }

  @inlinable public func contains(_ member: Element) -> Bool {
    storage.contains(HashedKey(member))
  }

  @inlinable public mutating func insert(_ member: Element) {
    storage.insert(HashedKey(member))
  }

  @inlinable public func union(_ other: Self) -> Self {
    Self(storage: storage.union(other.storage))
  }

  @inlinable public func intersection(_ other: Self) -> Self {
    Self(storage: storage.intersection(other.storage))
  }

  @inlinable public func subtracting(_ other: Self) -> Self {
    Self(storage: storage.subtracting(other.storage))
  }
}

extension SortedSet: Sendable where Element: Sendable {}

extension SortedSet: Ordered {
  public func compare(to other: Self) -> Int { members.compare(to: other.members) }
  @inlinable public func equals(_ other: Self) -> Bool { storage == other.storage }
  public func hashKey(into hasher: inout Hasher) { hasher.combine(storage) }
}

extension SortedSet: Printable where Element: Printable {
  public var printedForm: PrintedForm { .set(members.map(\.printedForm)) }
}
