// Uses: MathScale, MathWide

public func mathCbrt(_ x: Double) -> Double {
  if x == 0 || !x.isFinite { return x }
  let scale = Int((Double(binaryExponent(abs(x))) / 3).rounded(.down))
  let target = timesPowerOfTwo(abs(x), -3 * scale)
  // From 1 to 8 this guess is within 2%, and each of Halley's steps triples its digits.
  var root = 0.46 + 0.555 * target.squareRoot()
  for _ in 0..<2 {
    let cube = root * root * root
    root *= (cube + target + target) / (cube + cube + target)
  }
  // One of Newton's steps, on the exact excess, settles the last bit.
  let square = root * root
  let excess = square * root - target + productError(square, root) + productError(root, root) * root
  let result = (root - excess / (3 * square)) * powerOfTwo(scale)
  return x < 0 ? -result : result
}

public func mathHypot(_ x: Double, _ y: Double) -> Double {
  if x.isInfinite || y.isInfinite { return .infinity }
  if x.isNaN || y.isNaN { return .nan }
  let longer = max(abs(x), abs(y))
  if longer == 0 { return 0 }
  let scale = binaryExponent(longer)
  let a = timesPowerOfTwo(x, -scale)
  let b = timesPowerOfTwo(y, -scale)
  return roundScaled(wideRoot(wideSum(exactProduct(a, a), exactProduct(b, b))), scale)
}
