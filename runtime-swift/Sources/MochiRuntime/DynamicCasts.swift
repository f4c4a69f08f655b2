// Uses: BigInt, BigRat, Dynamic, Parsing, Truncation

extension Int {
  /// From any number, truncated, or from text.
  public init(converting value: Dynamic) {
    switch value {
    case .int(let number): self = number
    case .float(let number): self.init(truncating: number)
    case .bigInt(let number): self.init(number)
    case .bigRat(let number): self.init(BigInt(number))
    case .string(let text): self.init(parsing: text)
    default: value.mismatch(expected: "int")
    }
  }
}

extension Double {
  /// From any number, or from text.
  public init(converting value: Dynamic) {
    switch value {
    case .int(let number): self.init(number)
    case .float(let number): self = number
    case .bigInt(let number): self.init(number)
    case .bigRat(let number): self.init(number)
    case .string(let text): self.init(parsing: text)
    default: value.mismatch(expected: "float")
    }
  }
}
