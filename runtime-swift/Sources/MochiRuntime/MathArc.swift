// Uses: MathScale, MathSeries, MathWide

private let halfPi = Wide(hi: 1.5707963267948966, lo: 6.123233995736766e-17)
private let pi = Wide(hi: 3.141592653589793, lo: 1.2246467991473532e-16)

/// Below this size, asin(x) and atan(x) round to x.
private let linearLimit = 7e-9
/// Beyond this size, atan(x) rounds to a right angle.
private let flatLimit = 1e17
/// Below this, a slope is its own angle to every bit that is kept.
private let leastSlope = 1e-30

private let arcTable = makeArcTable()

/// atan(n / 128) up to 1, by atan(a) - atan(b) = atan((a - b) / (1 + a b)).
private func makeArcTable() -> [Wide] {
  var table: [Wide] = []
  var entry = wide(0)
  for n in 0...128 {
    table.append(entry)
    let run: Int = 128 * 128 + n * (n + 1)
    entry = wideSum(entry, arcSeries(wide(128), wide(Double(run)), -1))
  }
  return table
}

/// For 0 <= y <= x. It turns the point back by the nearest angle in the table.
private func octantAngle(_ y: Wide, _ x: Wide) -> Wide {
  let n = nearestWhole(y.hi / x.hi * 128)
  let slope = n / 128
  let turnedY = Wide(hi: y.hi - x.hi * slope, lo: y.lo - x.lo * slope - productError(x.hi, slope))
  let gain = y.hi * slope
  let errors = sumError(x.hi, gain) + productError(y.hi, slope)
  let turnedX = Wide(hi: x.hi + gain, lo: x.lo + y.lo * slope + errors)
  return wideSum(arcTable[Int(n)], arcSeries(turnedY, turnedX, -1))
}

/// The angle of (x, y), or of (-x, y) if `isLeft`. Neither is negative or near overflow.
private func upperAngle(_ y: Wide, _ x: Wide, isLeft: Bool) -> Double {
  let angle = y.hi > x.hi ? wideDifference(halfPi, octantAngle(x, y)) : octantAngle(y, x)
  return isLeft ? wideDifference(pi, angle).hi : angle.hi
}

/// The other leg of a right triangle whose hypotenuse is 1.
private func otherLeg(_ x: Double) -> Wide {
  wideRoot(wideDifference(wide(1), exactProduct(x, x)))
}

public func mathAsin(_ x: Double) -> Double {
  if x.isNaN || abs(x) > 1 { return .nan }
  if abs(x) < linearLimit { return x }
  let angle = upperAngle(wide(abs(x)), otherLeg(x), isLeft: false)
  return x < 0 ? -angle : angle
}

public func mathAcos(_ x: Double) -> Double {
  if x.isNaN || abs(x) > 1 { return .nan }
  return upperAngle(otherLeg(x), wide(abs(x)), isLeft: x < 0)
}

public func mathAtan(_ x: Double) -> Double {
  let size = abs(x)
  if x.isNaN || size < linearLimit { return x }
  let angle = size > flatLimit ? halfPi.hi : upperAngle(wide(size), wide(1), isLeft: false)
  return x < 0 ? -angle : angle
}

private func angleOfSizes(_ y: Double, _ x: Double, isLeft: Bool) -> Double {
  if y == 0 { return isLeft ? pi.hi : 0 }
  if y == x { return upperAngle(wide(1), wide(1), isLeft: isLeft) }
  let slope = y / x
  if slope < leastSlope { return isLeft ? pi.hi : slope }
  if slope == .infinity { return halfPi.hi }
  let scale = -binaryExponent(max(y, x))
  return upperAngle(
    wide(timesPowerOfTwo(y, scale)), wide(timesPowerOfTwo(x, scale)), isLeft: isLeft)
}

public func mathAtan2(_ y: Double, _ x: Double) -> Double {
  if y.isNaN || x.isNaN { return .nan }
  let angle = angleOfSizes(abs(y), abs(x), isLeft: x.sign == .minus)
  return y.sign == .minus ? -angle : angle
}
