/// Stores a property on the heap, so that a struct can hold itself and still be a value.
@propertyWrapper
public struct Indirect<Value> {
  @usableFromInline final class Box {
    @usableFromInline var value: Value

    @inlinable init(_ value: Value) {
      self.value = value
    }
  }

  @usableFromInline var box: Box

  @inlinable public init(wrappedValue: Value) {
    box = Box(wrappedValue)
  }

  @inlinable public var wrappedValue: Value {
    get { box.value }
    _modify {
      if !isKnownUniquelyReferenced(&box) { box = Box(box.value) }
      yield &box.value
    }
  }
}

// A box is written only while nothing else refers to it.
extension Indirect: @unchecked Sendable where Value: Sendable {}

extension Indirect: Equatable where Value: Equatable {
  @inlinable public static func == (left: Self, right: Self) -> Bool {
    left.wrappedValue == right.wrappedValue
  }
}

extension Indirect: Hashable where Value: Hashable {
  @inlinable public func hash(into hasher: inout Hasher) {
    hasher.combine(wrappedValue)
  }
}
