// Uses: Display, Fault, HashedKey, Ordered, Printable, Sorting

/// A hash table that lists its entries in ascending order of their keys.
public struct SortedMap<Key: Ordered, Value>: ExpressibleByDictionaryLiteral {
  @usableFromInline var storage: [HashedKey<Key>: Value]

  @inlinable public init() {
    storage = [:]
  }

  /// If a key repeats, its last value wins.
  @inlinable public init(_ entries: some Sequence<(Key, Value)>) {
    storage = Dictionary(minimumCapacity: entries.underestimatedCount)
    for (key, value) in entries { storage[HashedKey(key)] = value }
  }

  @inlinable public init(dictionaryLiteral entries: (Key, Value)...) {
    self.init(entries)
  }

  @inlinable public var count: Int { storage.count }
  @inlinable public var isEmpty: Bool { storage.isEmpty }
  @inlinable public var keys: [Key] { storage.keys.map(\.value).ordered() }
  @inlinable public var values: [Value] { entries.map(\.value) }

  @inlinable public var entries: [(key: Key, value: Value)] {
    storage.map { ($0.key.value, $0.value) }.sorted { $0.key.compare(to: $1.key) < 0 }
  }

  @inlinable public func contains(key: Key) -> Bool {
    storage.index(forKey: HashedKey(key)) != nil
  }

  @inlinable public subscript(ifPresent key: Key) -> Value? {
    storage[HashedKey(key)]
  }

  /// Assigning inserts. To read or change the value of a missing key is a fault.
  @inlinable public subscript(key: Key) -> Value {
    get { storage[HashedKey(key), default: Self.missing(key)] }
    set { storage.updateValue(newValue, forKey: HashedKey(key)) }
    _modify { yield &storage[HashedKey(key), default: Self.missing(key)] }
  }

  @usableFromInline static func missing(_ key: Key) -> Value {
    guard let key = key as? any Printable else { fault("the key is not in the map") }
    fault("the key \(key.printedForm.sketch) is not in the map")
  }
}

extension SortedMap where Value: AdditiveArithmetic {
  /// For a tally, with one lookup: a missing key starts at zero.
  @inlinable public subscript(orZero key: Key) -> Value {
    get { storage[HashedKey(key), default: .zero] }
    _modify { yield &storage[HashedKey(key), default: .zero] }
  }
}

extension SortedMap: Sendable where Key: Sendable, Value: Sendable {}

extension SortedMap: Ordered where Value: Ordered {
  public func compare(to other: Self) -> Int {
    for (left, right) in zip(entries, other.entries) {
      let keyOrder = left.key.compare(to: right.key)
      let order = keyOrder != 0 ? keyOrder : left.value.compare(to: right.value)
      if order != 0 { return order }
    }
    return count - other.count
  }

  @inlinable public func equals(_ other: Self) -> Bool {
    count == other.count && storage.allSatisfy { other.storage[$0.key]?.equals($0.value) == true }
  }

  public func hashKey(into hasher: inout Hasher) {
    hasher.combine(storage.mapValues(HashedKey.init))
  }
}

extension SortedMap: Printable where Key: Printable, Value: Printable {
  public var printedForm: PrintedForm {
    .map(entries.map { ($0.key.printedForm, $0.value.printedForm) })
  }
}

extension Array {
  /// The elements with each key, in order.
  @inlinable public func indexed<Key>(
    by key: (Element) throws -> Key
  ) rethrows -> SortedMap<Key, [Element]> {
    var index = SortedMap<Key, [Element]>()
    index.storage = try Dictionary(grouping: self) { HashedKey(try key($0)) }
    return index
  }
}
