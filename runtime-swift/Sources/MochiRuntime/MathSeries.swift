// Uses: MathWide

/// The sum of `t * (1 + z/3 + z^2/5 + ...)`, where `t` is `y / x`, at most 1/128 in size, and `z`
/// is `sign * t^2`. That is atanh(t) for a `sign` of 1, and atan(t) for -1.
func arcSeries(_ y: Wide, _ x: Wide, _ sign: Double) -> Wide {
  let t = y.hi / x.hi
  let excess = y.hi - t * x.hi - productError(t, x.hi)
  let tLow = (excess + (y.lo - t * x.lo)) / x.hi

  // A large exponent magnifies the error of a logarithm, so the second term is wide too.
  let z = sign * t * t
  let cube = t * z
  let cubeLow = productError(t, z) + sign * t * productError(t, t)
  let third = cube / 3
  let thirdLow = (cube - 2 * third - third + cubeLow) / 3

  let last: Double = 1 / 9 + z / 11
  let tail = cube * z * polynomial(z, 1 / 5, 1 / 7, last)
  let low = sumError(t, third) + thirdLow + tLow * polynomial(z, 1, 1, 1)
  return orderedSum(t + third, low + tail)
}
