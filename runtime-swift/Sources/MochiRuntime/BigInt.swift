// Uses: Fault, Limbs, Ordered, Power, Printable, Quoting

/// An integer of any size. One that fits an `Int` allocates nothing.
public struct BigInt: Hashable, Sendable {
  /// The value itself if `limbs` is empty, and otherwise its sign: 1 or -1.
  @usableFromInline let small: Int
  /// The magnitude, only if the value does not fit an `Int`.
  @usableFromInline let limbs: [UInt]

  @inlinable public init(_ value: Int) {
    small = value
    limbs = []
  }

  init(isNegative: Bool, magnitude: Limbs) {
    let low = magnitude.first ?? 0
    if magnitude.count <= 1 && low <= (isNegative ? Int.min.magnitude : Int.max.magnitude) {
      self.init(Int(bitPattern: isNegative ? 0 &- low : low))
    } else {
      self.init(sign: isNegative ? -1 : 1, limbs: magnitude)
    }
  }

  private init(sign: Int, limbs: Limbs) {
    small = sign
    self.limbs = limbs
  }

  var isNegative: Bool { small < 0 }

  var magnitudeLimbs: Limbs {
    limbs.isEmpty && small != 0 ? [small.magnitude] : limbs
  }

  @inlinable func isSmall(with other: BigInt) -> Bool {
    limbs.isEmpty && other.limbs.isEmpty
  }
}

extension BigInt: SignedNumeric {
  @inlinable public init(integerLiteral value: Int) {
    self.init(value)
  }

  public init?(exactly source: some BinaryInteger) {
    let words = source.magnitude.words.reversed().drop { $0 == 0 }
    self.init(isNegative: source < 0, magnitude: words.reversed())
  }

  public var magnitude: BigInt { isNegative ? -self : self }

  @inlinable public static func + (left: BigInt, right: BigInt) -> BigInt {
    let (sum, overflow) = left.small.addingReportingOverflow(right.small)
    return left.isSmall(with: right) && !overflow ? BigInt(sum) : left.adding(right, negated: false)
  }

  @inlinable public static func - (left: BigInt, right: BigInt) -> BigInt {
    let (rest, overflow) = left.small.subtractingReportingOverflow(right.small)
    return left.isSmall(with: right) && !overflow ? BigInt(rest) : left.adding(right, negated: true)
  }

  @inlinable public static func * (left: BigInt, right: BigInt) -> BigInt {
    let (product, overflow) = left.small.multipliedReportingOverflow(by: right.small)
    return left.isSmall(with: right) && !overflow ? BigInt(product) : left.multiplied(by: right)
  }

  /// Truncates toward zero.
  public static func / (left: BigInt, right: BigInt) -> BigInt {
    left.divided(by: right).quotient
  }

  /// Has the sign of the dividend.
  public static func % (left: BigInt, right: BigInt) -> BigInt {
    left.divided(by: right).remainder
  }

  @inlinable public static func *= (left: inout BigInt, right: BigInt) { left = left * right }
  @inlinable public static func /= (left: inout BigInt, right: BigInt) { left = left / right }
  @inlinable public static func %= (left: inout BigInt, right: BigInt) { left = left % right }

  public func raised(to exponent: BigInt) -> BigInt {
    if exponent.isNegative { fault("negative exponent") }
    if magnitude <= 1 { return exponent == 0 ? 1 : exponent % 2 == 0 ? magnitude : self }
    if exponent * BigInt(magnitudeLimbs.bitLength - 1) >= BigInt(1 << 30) {
      fault("the power is too large for a bigint")
    }
    return power(self, exponent.small)
  }

  @usableFromInline func adding(_ other: BigInt, negated: Bool) -> BigInt {
    let (left, right) = (magnitudeLimbs, other.magnitudeLimbs)
    if isNegative == (other.isNegative != negated) {
      return BigInt(isNegative: isNegative, magnitude: left.plus(right))
    }
    return left.compareMagnitude(to: right) >= 0
      ? BigInt(isNegative: isNegative, magnitude: left.minus(right))
      : BigInt(isNegative: !isNegative, magnitude: right.minus(left))
  }

  @usableFromInline func multiplied(by other: BigInt) -> BigInt {
    let product = magnitudeLimbs.times(other.magnitudeLimbs)
    return BigInt(isNegative: isNegative != other.isNegative, magnitude: product)
  }

  private func divided(by divisor: BigInt) -> (quotient: BigInt, remainder: BigInt) {
    if divisor.small == 0 { fault("division by zero") }
    if isSmall(with: divisor) && small != .min {
      return (BigInt(small / divisor.small), BigInt(small % divisor.small))
    }
    let (quotient, remainder) = magnitudeLimbs.divided(by: divisor.magnitudeLimbs)
    return (
      BigInt(isNegative: isNegative != divisor.isNegative, magnitude: quotient),
      BigInt(isNegative: isNegative, magnitude: remainder)
    )
  }
}

extension BigInt: Comparable, Ordered {
  @inlinable public static func < (left: BigInt, right: BigInt) -> Bool {
    left.isSmall(with: right) ? left.small < right.small : left.compare(to: right) < 0
  }

  public func compare(to other: BigInt) -> Int {
    if isSmall(with: other) || isNegative != other.isNegative {
      return small.compare(to: other.small)
    }
    let order = limbs.compareMagnitude(to: other.limbs)
    return isNegative ? -order : order
  }

  public func equals(_ other: BigInt) -> Bool { self == other }
  public func hashKey(into hasher: inout Hasher) { hasher.combine(self) }
}

extension BigInt: CustomStringConvertible, Printable {
  /// Text is converted in pieces of this many digits, which fit an `Int`.
  private static let pieceDigits = 18
  private static let pieceLimit = 1_000_000_000_000_000_000

  /// From an optional sign and ASCII digits. Other text is a fault.
  public init(parsing text: String) {
    let hasSign = text.utf8.first.map("+-".utf8.contains) ?? false
    let digits = text.utf8.dropFirst(hasSign ? 1 : 0).map { Int($0) - Int(UInt8(ascii: "0")) }
    guard !digits.isEmpty, digits.allSatisfy((0...9).contains) else {
      fault("\(text.quoted) is not a bigint")
    }
    var value = BigInt(0)
    for end in stride(from: digits.count, to: 0, by: -Self.pieceDigits).reversed() {
      let piece = digits[..<end].suffix(Self.pieceDigits).reduce(0) { $0 * 10 + $1 }
      value = value * BigInt(Self.pieceLimit) + BigInt(piece)
    }
    self = text.utf8.first == UInt8(ascii: "-") ? -value : value
  }

  public var description: String {
    if limbs.isEmpty { return String(small) }
    var rest = limbs
    var pieces: [String] = []
    while !rest.isEmpty {
      let piece = String(rest.divide(byLimb: UInt(Self.pieceLimit)))
      let padding = rest.isEmpty ? 0 : Self.pieceDigits - piece.utf8.count
      pieces.append(String(repeating: "0", count: padding) + piece)
    }
    return (isNegative ? "-" : "") + pieces.reversed().joined()
  }

  public var printedForm: PrintedForm { .bigInt(self) }
}

extension Int {
  /// A value out of range is a fault.
  public init(_ value: BigInt) {
    guard value.limbs.isEmpty else { fault("integer overflow") }
    self = value.small
  }
}

extension Double {
  /// The nearest; a tie goes to the even one.
  public init(_ value: BigInt) {
    self = value.limbs.isEmpty ? Double(value.small) : Double(dividing: value, by: [1])
  }

  init(dividing numerator: BigInt, by denominator: Limbs) {
    let size = numerator.magnitudeLimbs
    func scaled(by exponent: Int) -> (dividend: Limbs, divisor: Limbs) {
      (size.shiftedLeft(by: max(-exponent, 0)), denominator.shiftedLeft(by: max(exponent, 0)))
    }
    let estimate = size.bitLength - denominator.bitLength
    let (high, low) = scaled(by: estimate)
    let wholeBits = high.compareMagnitude(to: low) >= 0 ? estimate + 1 : estimate
    // The weight of the last bit that a double of this size has.
    let exponent = max(wholeBits - 53, Double.leastNonzeroMagnitude.exponent)

    let (dividend, divisor) = scaled(by: exponent)
    let (quotient, remainder) = dividend.divided(by: divisor)
    let truncated = quotient.first ?? 0
    let excess = remainder.shiftedLeft(by: 1).compareMagnitude(to: divisor)
    let roundsUp = excess > 0 || (excess == 0 && truncated % 2 == 1)
    let significand = Double(roundsUp ? truncated + 1 : truncated)
    self.init(
      sign: numerator.isNegative ? .minus : .plus, exponent: exponent, significand: significand)
  }
}
