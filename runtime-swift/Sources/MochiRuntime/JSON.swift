// Uses: Display, Fault, FloatText, Printable, Quoting

/// JSON with sorted keys, indented by two.
public func toJSON(_ value: some Printable) -> String {
  var writer = JSONWriter()
  writer.write(value.printedForm)
  return writer.output
}

private struct JSONWriter {
  private(set) var output = ""
  private var depth = 0

  mutating func write(_ form: PrintedForm) {
    switch form {
    case .null: output += "null"
    case .bool, .int, .bigInt: output += form.described
    case .float(let number): output += text(of: number)
    case .bigRat, .string: output += quoted(form.described)
    case .list(let items), .set(let items): write(items.map { ("", $0) }, between: ("[", "]"))
    case .map(let entries): writeObject(entries.map { ($0.described, $1) })
    case .record(let name, let position, var fields):
      if let name, position != nil, !fields.contains(where: { $0.key == "kind" }) {
        fields.append(("kind", .string(name)))
      }
      writeObject(fields)
    }
  }

  private mutating func writeObject(_ entries: [(key: String, value: PrintedForm)]) {
    write(entries.sortedByKey().map { (quoted($0) + ": ", $1) }, between: ("{", "}"))
  }

  private mutating func write(
    _ parts: [(label: String, value: PrintedForm)], between brackets: (String, String)
  ) {
    output += brackets.0
    depth += 1
    for (position, part) in parts.enumerated() {
      if position > 0 { output += "," }
      startLine()
      output += part.label
      write(part.value)
    }
    depth -= 1
    if !parts.isEmpty { startLine() }
    output += brackets.1
  }

  private mutating func startLine() {
    output += "\n" + String(repeating: "  ", count: depth)
  }

  /// As JavaScript writes numbers.
  private func text(of number: Double) -> String {
    guard number.isFinite else { fault("\(number.text) cannot be written as JSON") }
    let digits = DecimalDigits(number)
    return (-6..<21).contains(digits.exponent) ? digits.plain : digits.scientific(exponentWidth: 1)
  }

  private func quoted(_ text: String) -> String {
    text.quoted { $0 < " " ? "\\u00" + $0.twoHexDigits : nil }
  }
}
