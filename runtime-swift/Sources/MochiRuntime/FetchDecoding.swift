// Uses: DataDecoder, DataFormat, DataNode, DataText, Dynamic, JSONParser, MochiError, Schema

/// The value in a reply's JSON, which is exactly of the type.
func decodeReply(_ body: String, as type: DataType) throws -> Dynamic {
  let text = body.unicodeScalars.first == "\u{FEFF}" ? body.utf8.dropFirst(3).string : body
  if text.utf8.allSatisfy({ $0.isAny(of: " \t\r\n") }) {
    switch type.schema {
    case .optional, .dynamic: return .null
    default: throw MochiError("the reply is empty")
    }
  }
  let root: DataNode
  do {
    root = try JSONParser.cell(text)
  } catch let error as Misread {
    let (line, column) = Array(text.utf8).lineAndColumn(of: error.at)
    throw MochiError("the reply is not JSON at line \(line), column \(column): \(error.reason)")
  }
  do {
    return try RowDecoder().row(root, as: type)
  } catch let error as Misread {
    throw MochiError("at $\(steps(to: error.at, in: root)): \(error.reason)")
  }
}

/// As in `.items[2].price`. An offset is in the last part that starts at or before it.
private func steps(to offset: Int, in node: DataNode) -> String {
  switch node {
  case .scalar:
    return ""
  case .list(_, let items):
    guard let index = items.lastIndex(where: { $0.at <= offset }) else { return "" }
    return "[\(index)]" + steps(to: offset, in: items[index])
  case .object(_, let entries):
    guard let (key, value) = entries.last(where: { $0.key.at <= offset }) else { return "" }
    let isWord = key.text.utf8.allSatisfy { $0.isLetter || $0.isDigit || $0 == .underscore }
    let isName = isWord && key.text.utf8.first?.isDigit == false
    return (isName ? ".\(key.text)" : "[\(key.text.excerpt)]") + steps(to: offset, in: value)
  }
}
