// Uses: FloatText, Printable, Quoting

/// The text that Mochi's `print` shows: `["a", 2.0]`, but a lone string or float is bare.
public func display(_ value: some Printable) -> String {
  switch value.printedForm {
  case .string(let text): text
  case .float(let number): number.text
  case let form: form.text(in: .displayed)
  }
}

/// The text that Mochi's `str` gives: `[a 2]`.
public func describe(_ value: some Printable) -> String {
  value.printedForm.described
}

extension PrintedForm {
  var described: String { text(in: .described) }

  /// How a fault shows a value.
  var sketch: String {
    if case .float(let number) = self { number.text } else { text(in: .displayed) }
  }

  fileprivate enum Style {
    case displayed, described
  }

  fileprivate func text(in style: Style) -> String {
    var output = ""
    write(in: style, to: &output)
    return output
  }

  private func write(in style: Style, to output: inout String) {
    let isDisplayed = style == .displayed
    switch self {
    case .null: output += isDisplayed ? "nil" : "<nil>"
    case .bool(let value): output += String(value)
    case .int(let value): output += String(value)
    case .float(let value): output += isDisplayed ? value.decimalText : value.text
    case .bigInt(let value), .bigRat(let value): output += value.description
    case .string(let text): output += isDisplayed ? text.quoted : text
    case .list(let items): Self.write(items, between: ("[", "]"), in: style, to: &output)
    case .set(let members): Self.write(members, between: ("{", "}"), in: style, to: &output)
    case .map(let entries):
      Self.write(entries.map { ($0.described, $1) }, in: style, to: &output)
    case .record(let name, _, var fields):
      if let name { fields.append(("__name", .string(name))) }
      Self.write(fields.sortedByKey(), in: style, to: &output)
    }
  }

  private static func write(
    _ items: [PrintedForm], between brackets: (String, String), in style: Style,
    to output: inout String
  ) {
    output += brackets.0
    for (position, item) in items.enumerated() {
      if position > 0 { output += style == .displayed ? ", " : " " }
      item.write(in: style, to: &output)
    }
    output += brackets.1
  }

  private static func write(
    _ entries: [(key: String, value: PrintedForm)], in style: Style, to output: inout String
  ) {
    let isDisplayed = style == .displayed
    output += isDisplayed ? "{" : "map["
    for (position, entry) in entries.enumerated() {
      if position > 0 { output += isDisplayed ? ", " : " " }
      output += isDisplayed ? "\(entry.key.quoted): " : "\(entry.key):"
      entry.value.write(in: style, to: &output)
    }
    output += isDisplayed ? "}" : "]"
  }
}
