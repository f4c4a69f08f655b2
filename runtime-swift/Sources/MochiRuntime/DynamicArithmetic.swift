// Uses: BigInt, BigRat, Dynamic, DynamicOrder, Fault, MathFloatPower, Power, Remainder

// Each operator gives what it would on the values' own types.
extension Dynamic {
  public static func + (left: Dynamic, right: Dynamic) -> Dynamic { left.apply(.add, right) }
  public static func - (left: Dynamic, right: Dynamic) -> Dynamic { left.apply(.subtract, right) }
  public static func * (left: Dynamic, right: Dynamic) -> Dynamic { left.apply(.multiply, right) }
  public static func / (left: Dynamic, right: Dynamic) -> Dynamic { left.apply(.divide, right) }
  public static func % (left: Dynamic, right: Dynamic) -> Dynamic { left.apply(.remainder, right) }

  public static func += (left: inout Dynamic, right: Dynamic) { left = left + right }
  public static func -= (left: inout Dynamic, right: Dynamic) { left = left - right }
  public static func *= (left: inout Dynamic, right: Dynamic) { left = left * right }
  public static func /= (left: inout Dynamic, right: Dynamic) { left = left / right }
  public static func %= (left: inout Dynamic, right: Dynamic) { left = left % right }

  public func raised(to exponent: Dynamic) -> Dynamic { apply(.power, exponent) }

  public static prefix func - (operand: Dynamic) -> Dynamic {
    switch operand {
    case .int(let value): .int(-value)
    case .float(let value): .float(-value)
    case .bigInt(let value): .bigInt(-value)
    case .bigRat(let value): .bigRat(-value)
    default: fault("cannot negate \(operand.typeName)")
    }
  }

  private func apply(_ operation: Operation, _ other: Dynamic) -> Dynamic {
    guard let result = result(of: operation, other) else {
      fault("cannot apply \(operation.rawValue) to \(typeName) and \(other.typeName)")
    }
    return result
  }

  private func result(of operation: Operation, _ other: Dynamic) -> Dynamic? {
    switch (self, other) {
    case (.int(let a), .int(let b)): return .int(operation.apply(a, b))
    case (.int(let a), .float(let b)): return .float(operation.apply(Double(a), b))
    case (.float(let a), .int(let b)): return .float(operation.apply(a, Double(b)))
    case (.float(let a), .float(let b)): return .float(operation.apply(a, b))
    case (.int(let a), .bigInt(let b)): return .bigInt(operation.apply(BigInt(a), b))
    case (.bigInt(let a), .int(let b)): return .bigInt(operation.apply(a, BigInt(b)))
    case (.bigInt(let a), .bigInt(let b)): return .bigInt(operation.apply(a, b))
    case (.string(let a), .string(let b)) where operation == .add: return .string(a + b)
    case (.list(let a), .list(let b)) where operation == .add: return .list(a + b)
    case (.float, _), (_, .float): return .none
    default:
      guard let a = exactRatio, let b = other.exactRatio else { return .none }
      return operation.apply(a, b).map(Dynamic.bigRat)
    }
  }
}

private enum Operation: String {
  case add = "+"
  case subtract = "-"
  case multiply = "*"
  case divide = "/"
  case remainder = "%"
  case power = "**"

  func apply(_ a: Int, _ b: Int) -> Int {
    switch self {
    case .add: a + b
    case .subtract: a - b
    case .multiply: a * b
    case .divide where b == 0: fault("division by zero")
    case .divide: a / b
    case .remainder: a.remainder(dividingBy: b)
    case .power: a.raised(to: b)
    }
  }

  func apply(_ a: Double, _ b: Double) -> Double {
    switch self {
    case .add: a + b
    case .subtract: a - b
    case .multiply: a * b
    case .divide: a / b
    case .remainder: a.truncatingRemainder(dividingBy: b)
    case .power: a.raised(to: b)
    }
  }

  func apply(_ a: BigInt, _ b: BigInt) -> BigInt {
    switch self {
    case .add: a + b
    case .subtract: a - b
    case .multiply: a * b
    case .divide: a / b
    case .remainder: a % b
    case .power: a.raised(to: b)
    }
  }

  func apply(_ a: BigRat, _ b: BigRat) -> BigRat? {
    switch self {
    case .add: a + b
    case .subtract: a - b
    case .multiply: a * b
    case .divide: a / b
    case .remainder, .power: nil
    }
  }
}
