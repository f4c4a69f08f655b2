// Uses: BigInt, Fault, Ordered, Printable

/// An exact fraction, in lowest terms and with a positive denominator.
public struct BigRat: Hashable, Sendable {
  public let numerator: BigInt
  public let denominator: BigInt

  public init(_ whole: BigInt) {
    numerator = whole
    denominator = 1
  }

  init(_ numerator: BigInt, over denominator: BigInt) {
    if denominator == 0 { fault("division by zero") }
    var (common, rest) = (numerator.magnitude, denominator.magnitude)
    while rest != 0 { (common, rest) = (rest, common % rest) }
    if denominator.isNegative { common.negate() }
    self.numerator = numerator / common
    self.denominator = denominator / common
  }

  public static func + (left: BigRat, right: BigRat) -> BigRat {
    let sum = left.numerator * right.denominator + right.numerator * left.denominator
    return BigRat(sum, over: left.denominator * right.denominator)
  }

  public static func - (left: BigRat, right: BigRat) -> BigRat {
    let difference = left.numerator * right.denominator - right.numerator * left.denominator
    return BigRat(difference, over: left.denominator * right.denominator)
  }

  public static func * (left: BigRat, right: BigRat) -> BigRat {
    BigRat(left.numerator * right.numerator, over: left.denominator * right.denominator)
  }

  public static func / (left: BigRat, right: BigRat) -> BigRat {
    BigRat(left.numerator * right.denominator, over: left.denominator * right.numerator)
  }

  public static prefix func - (value: BigRat) -> BigRat {
    BigRat(-value.numerator, over: value.denominator)
  }

  public static func += (left: inout BigRat, right: BigRat) { left = left + right }
  public static func -= (left: inout BigRat, right: BigRat) { left = left - right }
  public static func *= (left: inout BigRat, right: BigRat) { left = left * right }
  public static func /= (left: inout BigRat, right: BigRat) { left = left / right }
}

extension BigRat: Comparable, Ordered {
  public static func < (left: BigRat, right: BigRat) -> Bool {
    left.compare(to: right) < 0
  }

  public func compare(to other: BigRat) -> Int {
    (numerator * other.denominator).compare(to: other.numerator * denominator)
  }

  public func equals(_ other: BigRat) -> Bool { self == other }
  public func hashKey(into hasher: inout Hasher) { hasher.combine(self) }
}

extension BigRat: CustomStringConvertible, Printable {
  public var description: String { "\(numerator)/\(denominator)" }
  public var printedForm: PrintedForm { .bigRat(self) }
}

extension BigInt {
  /// Truncates toward zero.
  public init(_ value: BigRat) {
    self = value.numerator / value.denominator
  }
}

extension Double {
  /// The nearest; a tie goes to the even one.
  public init(_ value: BigRat) {
    self.init(dividing: value.numerator, by: value.denominator.magnitudeLimbs)
  }
}
