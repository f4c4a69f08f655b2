// Uses: Ordered

/// Lets Swift's hash tables go by `Ordered`.
@usableFromInline struct HashedKey<Value: Ordered>: Hashable {
  @usableFromInline let value: Value

  @inlinable init(_ value: Value) {
    self.value = value.storedKey
  }

  @inlinable static func == (left: Self, right: Self) -> Bool {
    left.value.compare(to: right.value) == 0
  }

  @inlinable func hash(into hasher: inout Hasher) {
    value.hashKey(into: &hasher)
  }
}

extension HashedKey: Sendable where Value: Sendable {}
