// Uses: MathExp, MathScale, MathWide

/// Below this size, sinh(x) and tanh(x) round to x.
private let linearLimit = 7e-9
/// Beyond this size, tanh(x) rounds to 1 or -1.
private let flatLimit = 20.0

/// (exp(size) + sign * exp(-size)) / 2, which is finite for a little longer than exp(size).
private func meanOfExps(_ size: Double, _ sign: Double) -> Double {
  if size > expLimit { return .infinity }
  let steps = expSteps(size)
  let exponent = steps >> 8
  let rising = expFactor(wide(size), steps)
  if exponent > 60 { return timesPowerOfTwo(rising.hi, exponent - 1) }
  let falling = wideQuotient(wide(sign * powerOfTwo(-2 * exponent)), rising)
  return wideSum(rising, falling).hi * powerOfTwo(exponent - 1)
}

public func mathSinh(_ x: Double) -> Double {
  if x.isNaN || abs(x) < linearLimit { return x }
  return x < 0 ? -meanOfExps(-x, -1) : meanOfExps(x, -1)
}

public func mathCosh(_ x: Double) -> Double {
  x.isNaN ? x : meanOfExps(abs(x), 1)
}

public func mathTanh(_ x: Double) -> Double {
  let size = abs(x)
  if x.isNaN || size < linearLimit { return x }
  if size > flatLimit { return x < 0 ? -1 : 1 }
  let steps = expSteps(2 * size)
  let exp = wideScaled(expFactor(wide(2 * size), steps), powerOfTwo(steps >> 8))
  let result = wideQuotient(wideDifference(exp, wide(1)), wideSum(exp, wide(1))).hi
  return x < 0 ? -result : result
}
