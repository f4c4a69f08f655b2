// Uses: BigInt, BigRat, Dynamic, Fault, Quoting, SortedMap, SortedSet

/// A type that a `Dynamic` can be converted to.
public protocol FromDynamic {
  /// What a fault calls the type.
  static var declaredName: String { get }
  /// nil if the value is of another kind. A mismatch inside it is a fault.
  static func matching(_ value: Dynamic) -> Self?
}

extension FromDynamic {
  /// A value of another type is a fault.
  public init(fromDynamic value: Dynamic) {
    guard let converted = Self.matching(value) else { value.mismatch(expected: Self.declaredName) }
    self = converted
  }
}

/// A struct or an enum, which is built from a dynamic record or a map.
public protocol FromFields: FromDynamic {
  init?(fromFields fields: DynamicFields)
}

extension FromFields {
  public static func matching(_ value: Dynamic) -> Self? {
    switch value {
    case .record, .map: Self(fromFields: DynamicFields(source: value, wanted: declaredName))
    default: nil
    }
  }
}

public struct DynamicFields {
  fileprivate let source: Dynamic
  fileprivate let wanted: String

  /// The name of the record or the case that has these fields.
  public var owner: String? {
    if case .record(let record) = source { record.name } else { nil }
  }

  /// A field that can be nil may be missing.
  public subscript<Field: FromDynamic>(name: String) -> Field {
    if let value = value(named: name) { return Field(fromDynamic: value) }
    guard let absent = Field.matching(.null) else {
      fault("expected \(wanted) but found \(source.typeName) without the field \(name.quoted)")
    }
    return absent
  }

  private func value(named name: String) -> Dynamic? {
    switch source {
    case .record(let record): record.index(of: name).map { record.fields[$0].value }
    case .map(let entries): entries[ifPresent: .string(name)]
    default: .none
    }
  }
}

extension Dynamic: FromDynamic {
  public static var declaredName: String { "any" }
  public static func matching(_ value: Dynamic) -> Dynamic? { value }
}

extension Bool: FromDynamic {
  public static var declaredName: String { "bool" }

  public static func matching(_ value: Dynamic) -> Bool? {
    if case .bool(let flag) = value { flag } else { nil }
  }
}

extension Int: FromDynamic {
  public static var declaredName: String { "int" }

  public static func matching(_ value: Dynamic) -> Int? {
    if case .int(let number) = value { number } else { nil }
  }
}

extension Double: FromDynamic {
  public static var declaredName: String { "float" }

  public static func matching(_ value: Dynamic) -> Double? {
    if case .float(let number) = value { number } else { Int.matching(value).map { Double($0) } }
  }
}

extension BigInt: FromDynamic {
  public static var declaredName: String { "bigint" }

  public static func matching(_ value: Dynamic) -> BigInt? {
    if case .bigInt(let number) = value { number } else { Int.matching(value).map { BigInt($0) } }
  }
}

extension BigRat: FromDynamic {
  public static var declaredName: String { "bigrat" }

  public static func matching(_ value: Dynamic) -> BigRat? {
    if case .bigRat(let number) = value { number } else { BigInt.matching(value).map(BigRat.init) }
  }
}

extension String: FromDynamic {
  public static var declaredName: String { "string" }

  public static func matching(_ value: Dynamic) -> String? {
    if case .string(let text) = value { text } else { nil }
  }
}

extension Optional: FromDynamic where Wrapped: FromDynamic {
  public static var declaredName: String { "\(Wrapped.declaredName)?" }

  public static func matching(_ value: Dynamic) -> Wrapped?? {
    value.isNil ? .some(nil) : Wrapped.matching(value).map { .some($0) }
  }
}

extension Array: FromDynamic where Element: FromDynamic {
  public static var declaredName: String { "list<\(Element.declaredName)>" }

  public static func matching(_ value: Dynamic) -> [Element]? {
    guard case .list(let items) = value else { return nil }
    return items.map(Element.init(fromDynamic:))
  }
}

extension SortedSet: FromDynamic where Element: FromDynamic {
  public static var declaredName: String { "set<\(Element.declaredName)>" }

  public static func matching(_ value: Dynamic) -> Self? {
    guard case .set(let set) = value else { return nil }
    return Self(set.members.map(Element.init(fromDynamic:)))
  }
}

extension SortedMap: FromDynamic where Key: FromDynamic, Value: FromDynamic {
  public static var declaredName: String { "map<\(Key.declaredName), \(Value.declaredName)>" }

  public static func matching(_ value: Dynamic) -> Self? {
    switch value {
    case .map(let map):
      Self(map.entries.map { (Key(fromDynamic: $0), Value(fromDynamic: $1)) })
    case .record(let record):
      Self(record.fields.map { (Key(fromDynamic: .string($0)), Value(fromDynamic: $1)) })
    default: nil
    }
  }
}
