// Uses: BigInt, BigRat, DynamicOrder, Fault, Printable, SortedMap, SortedSet

/// Mochi's `any`: a value whose type is known only at run time.
public enum Dynamic: Sendable {
  case null
  case bool(Bool)
  case int(Int)
  case float(Double)
  case bigInt(BigInt)
  indirect case bigRat(BigRat)
  case string(String)
  case list([Dynamic])
  case set(SortedSet<Dynamic>)
  case map(SortedMap<Dynamic, Dynamic>)
  indirect case record(Record)

  /// A struct, or a case of an enum.
  public struct Record: Sendable {
    /// nil for an anonymous record.
    let name: String?
    /// A case's place in its enum.
    let position: Int?
    /// In declared order.
    var fields: [(key: String, value: Dynamic)]

    func index(of field: String) -> Int? {
      fields.firstIndex { $0.key.equals(field) }
    }
  }

  @inlinable public init(_ value: some Printable) {
    self.init(form: value.printedForm)
  }

  @usableFromInline init(form: PrintedForm) {
    switch form {
    case .null: self = .null
    case .bool(let value): self = .bool(value)
    case .int(let value): self = .int(value)
    case .float(let value): self = .float(value)
    case .bigInt(let value): self = (value as? BigInt).map(Self.bigInt) ?? .null
    case .bigRat(let value): self = (value as? BigRat).map(Self.bigRat) ?? .null
    case .string(let text): self = .string(text)
    case .list(let items): self = .list(items.map(Self.init(form:)))
    case .set(let members): self = .set(SortedSet(members.map(Self.init(form:))))
    case .map(let entries):
      self = .map(SortedMap(entries.map { (Self(form: $0), Self(form: $1)) }))
    case .record(let name, let position, let fields):
      let fields = fields.map { ($0, Self(form: $1)) }
      self = .record(Record(name: name, position: position, fields: fields))
    }
  }

  @inlinable public var isNil: Bool {
    if case .null = self { true } else { false }
  }

  /// Anything but nil and false.
  @inlinable public var isTruthy: Bool {
    if case .bool(let value) = self { value } else { !isNil }
  }

  public var typeName: String {
    switch self {
    case .null: "nil"
    case .bool: "bool"
    case .int: "int"
    case .float: "float"
    case .bigInt: "bigint"
    case .bigRat: "bigrat"
    case .string: "string"
    case .list: "list"
    case .set: "set"
    case .map: "map"
    case .record(let record): record.name ?? "record"
    }
  }

  func mismatch(expected: String) -> Never {
    fault("expected \(expected) but found \(typeName)")
  }
}

extension Dynamic: Printable {
  public var printedForm: PrintedForm {
    switch self {
    case .null: .null
    case .bool(let value): .bool(value)
    case .int(let value): .int(value)
    case .float(let value): .float(value)
    case .bigInt(let value): .bigInt(value)
    case .bigRat(let value): .bigRat(value)
    case .string(let text): .string(text)
    case .list(let items): items.printedForm
    case .set(let members): members.printedForm
    case .map(let entries): entries.printedForm
    case .record(let record):
      .record(
        name: record.name, position: record.position,
        fields: record.fields.map { ($0, $1.printedForm) })
    }
  }
}

extension Dynamic: ExpressibleByNilLiteral, ExpressibleByBooleanLiteral,
  ExpressibleByIntegerLiteral, ExpressibleByFloatLiteral, ExpressibleByStringLiteral
{
  @inlinable public init(nilLiteral: ()) { self = .null }
  @inlinable public init(booleanLiteral value: Bool) { self = .bool(value) }
  @inlinable public init(integerLiteral value: Int) { self = .int(value) }
  @inlinable public init(floatLiteral value: Double) { self = .float(value) }
  @inlinable public init(stringLiteral text: String) { self = .string(text) }
}
