// Uses: MathScale, MathSeries, MathWide

// The first part has 42 bits, so that its multiples are exact.
private let ln2High = 0.6931471805598903
private let ln2Low = 5.497923018708371e-14
private let log2E = Wide(hi: 1.4426950408889634, lo: 2.0355273740931033e-17)
private let log10E = Wide(hi: 0.4342944819032518, lo: 1.098319650216765e-17)

// The table has ln(n / 128) from the root of 1/2 to the root of 2.
private let firstNumerator = 91
private let lastNumerator = 181

private let logTable = makeLogTable()

private func makeLogTable() -> [Wide] {
  var table: [Wide] = []
  var entry = wide(0)
  for n in firstNumerator...lastNumerator {
    table.append(entry)
    entry = wideSum(entry, logOfRatio(Double(n + 1), Double(n)))
  }
  let atOne = table[128 - firstNumerator]
  return table.map { wideDifference($0, atOne) }
}

/// ln(a / b) = 2 atanh((a - b) / (a + b)), for numbers close to each other.
private func logOfRatio(_ a: Double, _ b: Double) -> Wide {
  wideScaled(arcSeries(wide(a - b), exactSum(a, b), 1), 2)
}

/// For a positive, finite number.
func wideLog(_ x: Double) -> Wide {
  let exponent = nearestExponent(x)
  let numerator = timesPowerOfTwo(x, 7 - exponent)
  let n = nearestWhole(numerator)
  let entry = logTable[Int(n) - firstNumerator]
  let rest = logOfRatio(numerator, n)
  let whole = Double(exponent) * ln2High
  let known = whole + entry.hi
  let errors = sumError(whole, entry.hi) + sumError(known, rest.hi)
  let low = entry.lo + rest.lo + Double(exponent) * ln2Low
  return orderedSum(known + rest.hi, errors + low)
}

private func logAtEdge(_ x: Double) -> Double {
  if x == 0 { return -.infinity }
  return x < 0 ? .nan : x
}

public func mathLog(_ x: Double) -> Double {
  x > 0 && x < .infinity ? wideLog(x).hi : logAtEdge(x)
}

public func mathLog2(_ x: Double) -> Double {
  x > 0 && x < .infinity ? wideProduct(wideLog(x), log2E).hi : logAtEdge(x)
}

public func mathLog10(_ x: Double) -> Double {
  x > 0 && x < .infinity ? wideProduct(wideLog(x), log10E).hi : logAtEdge(x)
}
