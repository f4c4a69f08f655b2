/// A value that has a text: for `display`, `describe` and `toJSON`.
public protocol Printable {
  var printedForm: PrintedForm { get }
}

/// A value with its type erased, and its maps and sets in ascending order.
public enum PrintedForm {
  case null
  case bool(Bool)
  case int(Int)
  case float(Double)
  case bigInt(any CustomStringConvertible)
  case bigRat(any CustomStringConvertible)
  case string(String)
  case list([PrintedForm])
  case set([PrintedForm])
  case map([(key: PrintedForm, value: PrintedForm)])
  indirect case record(name: String?, position: Int?, fields: [(key: String, value: PrintedForm)])

  /// A struct, or an enum's case with its position. An anonymous record has no name.
  public init(
    _ name: String? = nil, position: Int? = nil, fields: KeyValuePairs<String, any Printable> = [:]
  ) {
    self = .record(name: name, position: position, fields: fields.map { ($0, $1.printedForm) })
  }
}

extension Bool: Printable {
  @inlinable public var printedForm: PrintedForm { .bool(self) }
}

extension Int: Printable {
  @inlinable public var printedForm: PrintedForm { .int(self) }
}

extension Double: Printable {
  @inlinable public var printedForm: PrintedForm { .float(self) }
}

extension String: Printable {
  @inlinable public var printedForm: PrintedForm { .string(self) }
}

extension Optional: Printable where Wrapped: Printable {
  @inlinable public var printedForm: PrintedForm { self?.printedForm ?? .null }
}

extension Array: Printable where Element: Printable {
  @inlinable public var printedForm: PrintedForm { .list(map { $0.printedForm }) }
}

extension [(key: String, value: PrintedForm)] {
  /// By code point.
  func sortedByKey() -> Self {
    sorted { $0.key.utf8.lexicographicallyPrecedes($1.key.utf8) }
  }
}
