// Uses: DataDecoder, DataFormat, DataNode, JSONParser, ModelSchema, Schema, Text

// Asks a model for a value of a type, and reads what it writes.

private let wrapperField = "value"
private let fence = "```"

struct ModelFormat {
  /// nil for any JSON.
  let schema: ModelSchema?

  init(of type: DataType) throws {
    let field = isWrapped(type) ? wrapperField : nil
    schema = type == Dynamic.self ? nil : try ModelSchema(of: type, in: field)
  }

  /// For the system message: not every provider can enforce a schema, or shows it to the model.
  var instruction: String {
    "Answer with JSON and nothing else."
      + (schema.map { " Its JSON Schema is: \($0.json.written)" } ?? "")
  }
}

func readModelValue<Value: Described>(_ type: Value.Type, _ written: String) throws -> Value {
  let text = withoutFence(written.trimmed())
  var value = Dynamic.null
  try Array(text.utf8).withPlaces {
    let node = try JSONParser.cell(text)
    value = try RowDecoder().row(isWrapped(type) ? unwrapped(node) : node, as: type)
  }
  return Value(fromDynamic: value)
}

/// Providers enforce only schemas of objects.
private func isWrapped(_ type: DataType) -> Bool {
  switch type.schema {
  case .record, .map, .dynamic: false
  default: true
  }
}

/// A model that is not held to the schema may leave the wrapper out.
private func unwrapped(_ node: DataNode) -> DataNode {
  guard case .object(_, let entries) = node, entries.count == 1, entries[0].key.text == wrapperField
  else { return node }
  return entries[0].value
}

/// Such a model also tends to answer with one block of Markdown.
private func withoutFence(_ text: String) -> String {
  guard text.begins(with: fence), text.ends(with: fence),
    let lineEnd = text.utf8.firstIndex(of: .lineFeed)
  else { return text }
  return text.utf8[lineEnd...].dropFirst().dropLast(fence.utf8.count).string
}
