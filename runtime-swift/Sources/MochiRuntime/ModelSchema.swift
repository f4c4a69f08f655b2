// Uses: CodePoints, DataFormat, MochiError, ModelJSON, Schema

private let outlineLength = 1000

/// The JSON Schema of what `load` would accept for a type.
struct ModelSchema {
  let json: ModelJSON
  /// Whether it lists the keys of every object: it has no map and no dynamic value.
  let isClosed: Bool
  let isRecursive: Bool

  /// With a field's name, the schema is of an object that holds the value there.
  init(of type: DataType, in field: String? = nil) throws {
    let writer = SchemaWriter()
    // Providers want an object at the root, and not a reference to one.
    let root = try field.map { object([($0, try writer.schema(type))]) } ?? writer.inline(type)
    json = root.merged(with: ["$defs": ModelJSON.object(writer.definitions).unlessEmpty])
    isClosed = writer.isClosed
    isRecursive = !writer.definitions.isEmpty
  }
}

private final class SchemaWriter {
  private(set) var isClosed = true
  private(set) var definitions: [ModelJSON.Entry] = []
  /// The outlines of the records and unions that are being written.
  private var open = Set<CodePoints>()
  /// By outline, for the types that contain themselves.
  private var names: [CodePoints: String] = [:]

  func schema(_ type: DataType) throws -> ModelJSON {
    switch type.schema {
    case .record, .union: break
    default: return try inline(type)
    }
    let outline = outline(of: type)
    if !open.contains(outline), names[outline] == nil {
      open.insert(outline)
      let schema = try inline(type)
      open.remove(outline)
      guard let name = names[outline] else { return schema }
      definitions.append((name, schema))
    }
    let name = names[outline] ?? "type\(names.count + 1)"
    names[outline] = name
    return ["$ref": .string("#/$defs/\(name)")]
  }

  func inline(_ type: DataType) throws -> ModelJSON {
    switch type.schema {
    case .bool: return ["type": "boolean"]
    case .int, .bigInt: return ["type": "integer"]
    case .float: return ["type": "number"]
    case .bigRat: return ["type": "string", "description": "A fraction: 1/3"]
    case .string: return ["type": "string"]
    case .dynamic:
      isClosed = false
      return [:]
    case .list(let element), .set(let element):
      return ["type": "array", "items": try schema(element)]
    case .map(let key, let value): return try map(key, value)
    case .optional(let present): return ["anyOf": [try schema(present), ["type": "null"]]]
    case .either(let members): return ["anyOf": .list(try members.map(schema))]
    case .record(_, let fields): return object(try properties(fields))
    case .union(let variants): return ["anyOf": .list(try variants.map(variant))]
    }
  }

  private func map(_ key: DataType, _ value: DataType) throws -> ModelJSON {
    isClosed = false
    let description =
      key == String.self ? nil : "Each key is the text of: \(try schema(key).written)"
    return [
      "type": "object", "description": ModelJSON(description),
      "additionalProperties": try schema(value),
    ]
  }

  private func variant(_ name: String, _ fields: Schema.Fields) throws -> ModelJSON {
    if fields.contains(where: { $0.key == "kind" }) {
      throw MochiError(
        "\(name) has a field \"kind\", which is where a model names the variant; rename the field")
    }
    let kind: ModelJSON = ["type": "string", "enum": [.string(name)]]
    return object(try [("kind", kind)] + properties(fields))
  }

  private func properties(_ fields: Schema.Fields) throws -> [ModelJSON.Entry] {
    try fields.map { ($0, try schema($1)) }
  }
}

/// Strict modes want every field to be required, so an optional one is null instead.
private func object(_ properties: [ModelJSON.Entry]) -> ModelJSON {
  [
    "type": "object", "properties": .object(properties),
    "required": .list(properties.map { .string($0.key) }), "additionalProperties": false,
  ]
}

/// Tells types apart by their first parts, breadth first, as TypeScript has to.
private func outline(of type: DataType) -> CodePoints {
  var queue = [type]
  var labels: [String] = []
  while labels.count < min(queue.count, outlineLength) {
    let (label, parts) = labelAndParts(queue[labels.count].schema)
    labels.append(label)
    queue += parts
  }
  return labels.joined(separator: " ").codePoints
}

private func labelAndParts(_ schema: Schema) -> (String, [DataType]) {
  switch schema {
  case .list(let element), .set(let element): ("list", [element])
  case .map(let key, let value): ("map", [key, value])
  case .optional(let present): ("optional", [present])
  case .either(let members): ("either\(members.count)", members)
  case .record(let name, let fields): declared([name ?? "": fields])
  case .union(let variants): declared(variants)
  case .bool: ("bool", [])
  case .int: ("int", [])
  case .float: ("float", [])
  case .bigInt: ("bigint", [])
  case .bigRat: ("bigrat", [])
  case .string: ("string", [])
  case .dynamic: ("dynamic", [])
  }
}

private func declared(_ variants: KeyValuePairs<String, Schema.Fields>) -> (String, [DataType]) {
  let labels = variants.map { "\($0)(\($1.map(\.key).joined(separator: ",")))" }
  return (labels.joined(separator: "|"), variants.flatMap { $1.map { $1 } })
}
