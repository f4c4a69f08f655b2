// Uses: Fault, FloatText

extension Int {
  /// Drops the fraction. NaN, or a number out of range, is a fault.
  @inlinable public init(truncating number: Double) {
    guard number >= -0x1p63 && number < 0x1p63 else {
      fault("\(number.text) does not fit in an int")
    }
    self.init(number)
  }
}
