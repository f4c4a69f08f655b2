// Uses: DataSaved, DataText, FloatText, MochiError, Quoting

extension SavedValue {
  /// With sorted keys: in the layout of `toJSON`, or on one line with no spaces.
  func json(isIndented: Bool) throws -> [UInt8] {
    var output: [UInt8] = []
    try writeJSON(newLine: isIndented ? "\n" : "", to: &output)
    return output
  }

  private func writeJSON(newLine: String, to output: inout [UInt8]) throws {
    switch self {
    case .null: output += "null".utf8
    case .word(let text): output += text.utf8
    case .ratio(let text), .string(let text): output += text.jsonQuoted.utf8
    case .float(let number):
      guard number.isFinite else { throw MochiError("\(number.text) cannot be written as JSON") }
      output += number.shortestText.utf8
    case .list(let items):
      try Self.write(items.map { ("", $0) }, between: ("[", "]"), newLine: newLine, to: &output)
    case .object(let entries):
      let colon = newLine.isEmpty ? ":" : ": "
      let parts = entries.sorted { $0.name.utf8.lexicographicallyPrecedes($1.name.utf8) }
        .map { ($0.name.jsonQuoted + colon, $0.value) }
      try Self.write(parts, between: ("{", "}"), newLine: newLine, to: &output)
    }
  }

  private static func write(
    _ parts: [(label: String, value: SavedValue)], between brackets: (String, String),
    newLine: String, to output: inout [UInt8]
  ) throws {
    let inner = newLine.isEmpty ? "" : newLine + "  "
    output += brackets.0.utf8
    for (position, part) in parts.enumerated() {
      if position > 0 { output += ",".utf8 }
      output += inner.utf8
      output += part.label.utf8
      try part.value.writeJSON(newLine: inner, to: &output)
    }
    if !parts.isEmpty { output += newLine.utf8 }
    output += brackets.1.utf8
  }
}

extension String {
  var jsonQuoted: String {
    quoted { $0 < " " ? "\\u00" + $0.twoHexDigits : nil }
  }
}

extension Double {
  /// The shortest digits of a finite float, with an exponent only where JavaScript has one.
  var shortestText: String {
    let digits = DecimalDigits(self)
    return (-6..<21).contains(digits.exponent) ? digits.plain : digits.scientific(exponentWidth: 1)
  }

  /// As `shortestText`, but never to be taken for an int.
  var pointedText: String {
    let text = shortestText
    guard !text.utf8.contains(where: { $0 == .point }) else { return text }
    let whole = text.utf8.prefix { $0 != UInt8(ascii: "e") }
    return whole.string + ".0" + text.utf8[whole.endIndex...].string
  }
}
