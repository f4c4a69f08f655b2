// Uses: Fault

extension Int {
  @inlinable public func raised(to exponent: Int) -> Int {
    if exponent < 0 { fault("negative exponent") }
    return power(self, exponent)
  }
}

/// Squares and multiplies from the low bit, and never squares more often than it must.
@inlinable func power<Number: Numeric>(_ base: Number, _ exponent: Int) -> Number {
  var result: Number = 1
  var square = base
  var bits = exponent
  while true {
    if bits & 1 == 1 { result *= square }
    bits >>= 1
    if bits == 0 { return result }
    square *= square
  }
}
