// Uses: DataNode, DataSaved, DataText, Dynamic, JSONParser, JSONWriting, MochiError, Ordered

/// JSON as providers need it: a schema's fields keep their order, and numbers their digits.
enum ModelJSON: Sendable {
  typealias Entry = (key: String, value: ModelJSON)

  /// An entry or an item that is not written.
  case absent
  case null
  case bool(Bool)
  case number(String)
  case string(String)
  case list([ModelJSON])
  case object([Entry])

  init(_ text: String?) {
    self = text.map(Self.string) ?? .absent
  }

  init(_ value: Int?) {
    self = value.map { .number(String($0)) } ?? .absent
  }

  init(_ value: Double?) throws {
    self = try value.map { .number(try Dynamic.float($0).jsonText()) } ?? .absent
  }

  /// Absent if the text is not JSON.
  init(parsing text: String) {
    self = (try? JSONParser.cell(text)).map(Self.init(node:)) ?? .absent
  }

  private init(node: DataNode) {
    switch node {
    case .list(_, let items): self = .list(items.map(Self.init(node:)))
    case .object(_, let entries): self = .object(entries.map { ($0.text, Self(node: $1)) })
    case .scalar(let scalar) where scalar.style == .text: self = .string(scalar.text)
    case .scalar(let scalar) where scalar.text == "null": self = .null
    case .scalar(let scalar): self = Bool(scalar.text).map(Self.bool) ?? .number(scalar.text)
    }
  }

  var isAbsent: Bool {
    if case .absent = self { true } else { false }
  }

  var isTrue: Bool {
    if case .bool(let value) = self { value } else { false }
  }

  var asString: String? {
    if case .string(let text) = self { text } else { nil }
  }

  var asNumber: Double? {
    if case .number(let text) = self { Double(text) } else { nil }
  }

  /// Absent for a list or an object with nothing to write.
  var unlessEmpty: ModelJSON {
    switch self {
    case .list(let items) where items.allSatisfy(\.isAbsent): .absent
    case .object(let entries) where entries.allSatisfy(\.value.isAbsent): .absent
    default: self
    }
  }

  /// Absent where there is nothing, or null.
  subscript(key: String) -> ModelJSON {
    guard case .object(let entries) = self, let entry = entries.first(where: { $0.key.equals(key) })
    else { return .absent }
    if case .null = entry.value { return .absent }
    return entry.value
  }

  func or(_ other: ModelJSON) -> ModelJSON {
    isAbsent ? other : self
  }

  /// Empty if it is missing. Anything but a string is refused, so that no content is lost unseen.
  func text() throws -> String {
    guard let text = or("").asString else { throw MochiError.unexpectedReply }
    return text
  }

  /// Empty if it is missing.
  func items() throws -> [ModelJSON] {
    guard case .list(let items) = or([]) else { throw MochiError.unexpectedReply }
    return items
  }

  /// Objects are joined at every level. Otherwise `over` wins.
  func merged(with over: ModelJSON) -> ModelJSON {
    guard case .object(var entries) = self, case .object(let others) = over else { return over }
    for (key, value) in others {
      if let index = entries.firstIndex(where: { $0.key.equals(key) }) {
        entries[index].value = entries[index].value.merged(with: value)
      } else {
        entries.append((key, value))
      }
    }
    return .object(entries)
  }

  var written: String {
    switch self {
    case .absent, .null: return "null"
    case .bool(let value): return String(value)
    case .number(let text): return text
    case .string(let text): return text.jsonQuoted
    case .list(let items):
      return "[\(items.filter { !$0.isAbsent }.map(\.written).joined(separator: ","))]"
    case .object(let entries):
      let parts = entries.filter { !$0.value.isAbsent }
        .map { "\($0.key.jsonQuoted):\($0.value.written)" }
      return "{\(parts.joined(separator: ","))}"
    }
  }
}

extension ModelJSON: ExpressibleByBooleanLiteral, ExpressibleByStringLiteral,
  ExpressibleByArrayLiteral, ExpressibleByDictionaryLiteral
{
  init(booleanLiteral value: Bool) { self = .bool(value) }
  init(stringLiteral text: String) { self = .string(text) }
  init(arrayLiteral items: ModelJSON...) { self = .list(items) }
  init(dictionaryLiteral entries: (String, ModelJSON)...) { self = .object(entries) }
}

extension Dynamic {
  func jsonText() throws -> String {
    try SavedValue(printedForm).json(isIndented: false).string
  }
}

extension MochiError {
  static let unexpectedReply = MochiError("the reply is not in the provider's format")
}
