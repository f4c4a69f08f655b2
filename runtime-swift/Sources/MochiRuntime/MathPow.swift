// Uses: MathExp, MathLog, MathScale, MathWide

/// 2^-1075 is the last power to lie halfway between two floats.
private let maxWholeExponent = 1075.0
/// Below this, the error of a square could underflow and pass for zero.
private let leastTestedSquare = 1e-270

private func isWhole(_ x: Double) -> Bool {
  x.rounded(.down) == x
}

private func wholePower(_ base: Double, _ exponent: Int) -> Double {
  let scale = nearestExponent(base)
  var square = wide(timesPowerOfTwo(base, -scale))
  var result = wide(1)
  var bits = abs(exponent)
  while bits > 0 {
    if bits & 1 == 1 { result = wideProduct(result, square) }
    if bits > 1 { square = wideProduct(square, square) }
    bits >>= 1
  }
  if exponent < 0 { result = wideQuotient(wide(1), result) }
  return roundScaled(result, scale * exponent)
}

private func positivePower(_ base: Double, _ exponent: Double) -> Double {
  if base == 1 { return 1 }
  if base == 0 { return exponent < 0 ? .infinity : 0 }
  if base == .infinity { return exponent < 0 ? 0 : .infinity }
  if exponent == 2 { return base * base }
  if exponent == 0.5 { return base.squareRoot() }
  // A power such as 10^23 or 100^11.5 lies halfway between two floats, and only exact
  // arithmetic rounds it to the even one.
  if abs(exponent) <= maxWholeExponent && isWhole(exponent * 32) {
    if isWhole(exponent) { return wholePower(base, Int(exponent)) }
    let root = base.squareRoot()
    let isSquare = root * root == base && productError(root, root) == 0
    if isSquare && base > leastTestedSquare { return positivePower(root, 2 * exponent) }
  }
  let log = wideLog(base)
  let estimate = log.hi * exponent
  if abs(estimate) > expLimit { return estimate > 0 ? .infinity : 0 }
  return roundedExp(wideProduct(log, wide(exponent)))
}

public func mathPow(_ base: Double, _ exponent: Double) -> Double {
  if base == 1 || exponent == 0 { return 1 }
  if base.isNaN || exponent.isNaN { return .nan }
  if base.sign == .plus { return positivePower(base, exponent) }
  if !isWhole(exponent) && base != 0 && base != -.infinity { return .nan }
  let isOdd = isWhole(exponent) && !isWhole(exponent / 2)
  let size = positivePower(-base, exponent)
  return isOdd ? -size : size
}
