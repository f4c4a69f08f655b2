// Uses: Fault

extension Int {
  /// As `%`, which traps on `Int.min % -1` although the answer, zero, fits.
  @inlinable public func remainder(dividingBy divisor: Int) -> Int {
    if divisor == 0 { fault("division by zero") }
    return divisor == -1 ? 0 : self % divisor
  }
}
