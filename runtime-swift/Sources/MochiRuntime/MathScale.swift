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

/// Of a positive, normal number; 1024 for infinity.
private func storedExponent(_ x: Double) -> Int {
  Int(x.bitPattern >> 52) - 1023
}

/// The floor of the binary logarithm of a positive, finite number.
func binaryExponent(_ x: Double) -> Int {
  x < .leastNormalMagnitude ? storedExponent(x * 0x1p54) - 54 : storedExponent(x)
}

/// The power of two that leaves a factor between the roots of 1/2 and 2.
func nearestExponent(_ x: Double) -> Int {
  let root = 2.0.squareRoot()
  if x < .leastNormalMagnitude { return storedExponent(x * 0x1p54 * root) - 54 }
  return storedExponent(x * root)
}

func timesPowerOfTwo(_ x: Double, _ exponent: Int) -> Double {
  if abs(exponent) <= 1022 { return x * powerOfTwo(exponent) }
  return timesExtremePower(x, exponent)
}

private func timesExtremePower(_ x: Double, _ exponent: Int) -> Double {
  let bounded = max(-2044, min(exponent, 2044))
  let half = bounded >> 1
  return x * powerOfTwo(half) * powerOfTwo(bounded - half)
}

/// A positive `value` times 2^`exponent`, rounded only once even if it is subnormal.
func roundScaled(_ value: Wide, _ exponent: Int) -> Double {
  let result = timesPowerOfTwo(value.hi, exponent)
  if result > .leastNormalMagnitude { return result }
  return roundSubnormal(value, exponent, result)
}

/// Where `hi` lay halfway between two subnormals, `lo` has the say.
private func roundSubnormal(_ value: Wide, _ exponent: Int, _ result: Double) -> Double {
  let lost = value.hi - timesPowerOfTwo(result, -exponent)
  if abs(lost) != timesPowerOfTwo(1, -1075 - exponent) { return result }
  if lost > 0 && value.lo > 0 { return result.nextUp }
  if lost < 0 && value.lo < 0 { return result.nextDown }
  return result
}
