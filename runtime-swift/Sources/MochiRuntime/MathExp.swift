// Uses: MathScale, MathWide

// A step is ln(2) / 256. Its first two parts have 33 bits, so that their multiples are exact.
private let stepHigh = 0.0027076061742263846
private let stepMiddle = -1.6409824503478524e-13
private let stepLow = 8.18036886433622e-24
private let stepsPerUnit = 369.3299304675746
private let expOfStep = Wide(hi: 1.0027112750502025, lo: -3.636615928692264e-17)

/// Beyond this size, an exponential is zero or infinite.
let expLimit = 746.0

private let expTable = makeExpTable()

private func makeExpTable() -> [Wide] {
  var table: [Wide] = []
  var entry = wide(1)
  for _ in 0..<256 {
    table.append(entry)
    entry = wideProduct(entry, expOfStep)
  }
  return table
}

/// The nearest number of steps. Shifted right by 8, it is the power of two in exp(x).
func expSteps(_ x: Double) -> Int {
  Int(nearestWhole(x * stepsPerUnit))
}

/// exp(x) without its power of two.
func expFactor(_ x: Wide, _ steps: Int) -> Wide {
  let count = Double(steps)
  let high = x.hi - count * stepHigh
  let middle = -count * stepMiddle
  let r = high + middle
  let low = sumError(high, middle) + (x.lo - count * stepLow)

  let square = r * r
  let last = polynomial(r, 1 / 120, 1 / 720, 1 / 5040)
  let cubic = square * r * polynomial(r, 1 / 6, 1 / 24, last)
  let growth = r + square / 2
  let errors = sumError(r, square / 2) + productError(r, r) / 2
  let tail = cubic + (errors + low * (1 + growth + cubic))
  let ofRest = orderedSum(1 + growth, sumError(1, growth) + tail)

  return wideProduct(expTable[steps & 255], ofRest)
}

func roundedExp(_ x: Wide) -> Double {
  let steps = expSteps(x.hi)
  return roundScaled(expFactor(x, steps), steps >> 8)
}

public func mathExp(_ x: Double) -> Double {
  if x.isNaN { return x }
  if abs(x) > expLimit { return x > 0 ? .infinity : 0 }
  return roundedExp(wide(x))
}
