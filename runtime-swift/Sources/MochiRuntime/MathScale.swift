// Uses: MathWide

/// 1.5 * 2^52. A sum of this size has no bits left for a fraction.
private let rounder = 0x1.8p52

/// Halves go to the even side. For sizes below 2^51.
func nearestWhole(_ x: Double) -> Double {
  x + rounder - rounder
}

/// For exponents from -1022 to 1023.
func powerOfTwo(_ exponent: Int) -> Double {
  Double(bitPattern: UInt64(exponent + 1023) << 52)
}

/// The floor of the binary logarithm of a positive, finite number.
func binaryExponent(_ x: Double) -> Int {
  x < .leastNormalMagnitude ? x.exponent : Int(x.bitPattern >> 52) - 1023
}

/// The power of two that leaves a factor between the roots of 1/2 and 2.
func nearestExponent(_ x: Double) -> Int {
  let exponent = binaryExponent(x)
  return timesPowerOfTwo(x, -exponent) > 2.0.squareRoot() ? exponent + 1 : exponent
}

func timesPowerOfTwo(_ x: Double, _ exponent: Int) -> Double {
  if abs(exponent) <= 1022 { return x * powerOfTwo(exponent) }
  let bounded = max(-2044, min(exponent, 2044))
  let half = bounded >> 1
  return x * powerOfTwo(half) * powerOfTwo(bounded - half)
}

/// A positive `value` times 2^`exponent`, rounded only once even if it is subnormal.
func roundScaled(_ value: Wide, _ exponent: Int) -> Double {
  let result = timesPowerOfTwo(value.hi, exponent)
  if result > .leastNormalMagnitude { return result }
  // Where `hi` lay halfway between two subnormals, `lo` has the say.
  let lost = value.hi - timesPowerOfTwo(result, -exponent)
  if abs(lost) != timesPowerOfTwo(1, -1075 - exponent) { return result }
  if lost > 0 && value.lo > 0 { return result.nextUp }
  if lost < 0 && value.lo < 0 { return result.nextDown }
  return result
}
