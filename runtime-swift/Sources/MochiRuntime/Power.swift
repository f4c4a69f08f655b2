// Uses: Fault

#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

extension Int {
  @inlinable public func raised(to exponent: Int) -> Int {
    if exponent < 0 { fault("negative exponent") }
    return power(self, exponent)
  }
}

extension Double {
  /// Avoids the C library where it can, as its last digit differs between platforms.
  public func raised(to exponent: Double) -> Double {
    if let whole = Int(exactly: exponent), whole.magnitude <= 1024 {
      let result = power(self, abs(whole))
      return whole < 0 ? 1 / result : result
    }
    if exponent == 0.5 { return squareRoot() }
    return pow(self, exponent)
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
