// Uses: MathPow, Power

extension Double {
  /// The operator `**`. It multiplies for the common exponents, which is faster than `mathPow`.
  public func raised(to exponent: Double) -> Double {
    if let whole = Int(exactly: exponent), whole.magnitude <= 1024 {
      let result = power(self, abs(whole))
      return whole < 0 ? 1 / result : result
    }
    if exponent == 0.5 { return squareRoot() }
    return mathPow(self, exponent)
  }
}
