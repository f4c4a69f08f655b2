/// NaN if either is, and -0 counts as less than 0.
@inlinable public func minFloat(_ a: Double, _ b: Double) -> Double {
  a.isNaN || a < b || (a == b && a.sign == .minus) ? a : b
}

/// NaN if either is, and 0 counts as greater than -0.
@inlinable public func maxFloat(_ a: Double, _ b: Double) -> Double {
  a.isNaN || a > b || (a == b && a.sign == .plus) ? a : b
}
