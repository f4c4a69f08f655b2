// Uses: Fault, Quoting

extension Int {
  /// From an optional sign and ASCII digits.
  @inlinable public init?(decimal text: String) {
    self.init(text)
  }

  /// As `init(decimal:)`, but other text is a fault.
  public init(parsing text: String) {
    guard let number = Int(decimal: text) else { fault("\(text.quoted) is not an int") }
    self = number
  }
}

extension Double {
  /// From an optional sign, digits, a fraction and an exponent.
  public init?(decimal text: String) {
    // Swift also reads hexadecimal, "inf" and "nan".
    guard text.utf8.allSatisfy("0123456789+-.eE".utf8.contains) else { return nil }
    self.init(text)
  }

  /// As `init(decimal:)`, but other text is a fault.
  public init(parsing text: String) {
    guard let number = Double(decimal: text) else { fault("\(text.quoted) is not a float") }
    self = number
  }
}
