// Uses: MathAngle, MathWide

private let quarterTurn = 256
private let sineOfStep = Wide(hi: 0.006135884649154475, lo: 9.054525748247493e-20)
private let cosineOfStep = Wide(hi: 0.9999811752826011, lo: 3.3568103522895585e-17)

/// Below this size, sin(x) and tan(x) round to x.
private let linearLimit = 7e-9

private let sineTable = makeSineTable()

/// The sine of every step of a turn. Mirroring keeps its zeros and ones exact.
private func makeSineTable() -> [Wide] {
  var rising: [Wide] = []
  var falling: [Wide] = []
  var sine = wide(0)
  var cosine = wide(1)
  for _ in 0...quarterTurn / 2 {
    rising.append(sine)
    falling.append(cosine)
    let next = wideSum(wideProduct(sine, cosineOfStep), wideProduct(cosine, sineOfStep))
    cosine = wideDifference(wideProduct(cosine, cosineOfStep), wideProduct(sine, sineOfStep))
    sine = next
  }
  let quarter = rising + falling.dropLast().reversed()
  let half = quarter + quarter.dropFirst().dropLast().reversed()
  return half + half.map { wideScaled($0, -1) }
}

/// sin(a + r) = sin(a) + cos(a) sin(r) - sin(a) (1 - cos(r))
private func sineAt(_ steps: Int, _ rest: Wide) -> Wide {
  let sine = sineTable[steps & 1023]
  let cosine = sineTable[(steps + quarterTurn) & 1023]

  let r = rest.hi
  let z = r * r
  let half = z / 2
  let cubic = r * z * polynomial(-z, 1 / 6, 1 / 120, 1 / 5040)
  let quartic = z * z * polynomial(-z, 1 / 24, 1 / 720, 1 / 40320)
  let sineTail = rest.lo * (1 - half) - cubic
  let dropTail = productError(r, r) / 2 + r * rest.lo - quartic

  let rise = cosine.hi * r
  let riseLow = productError(cosine.hi, r) + cosine.lo * (r + sineTail) + cosine.hi * sineTail
  let drop = sine.hi * half
  let dropLow = productError(sine.hi, half) + sine.lo * half + sine.hi * dropTail
  let change = rise - drop
  let errors = sumError(sine.hi, change) + sumError(rise, -drop)
  return orderedSum(sine.hi + change, errors + sine.lo - dropLow + riseLow)
}

public func mathSin(_ x: Double) -> Double {
  if !x.isFinite { return .nan }
  if abs(x) < linearLimit { return x }
  let (steps, rest) = steppedAngle(abs(x))
  let result = sineAt(steps, rest).hi
  return x < 0 ? -result : result
}

public func mathCos(_ x: Double) -> Double {
  if !x.isFinite { return .nan }
  let (steps, rest) = steppedAngle(abs(x))
  return sineAt(steps + quarterTurn, rest).hi
}

public func mathTan(_ x: Double) -> Double {
  if !x.isFinite { return .nan }
  if abs(x) < linearLimit { return x }
  let (steps, rest) = steppedAngle(abs(x))
  let result = wideQuotient(sineAt(steps, rest), sineAt(steps + quarterTurn, rest)).hi
  return x < 0 ? -result : result
}
