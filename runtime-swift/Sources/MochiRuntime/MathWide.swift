// C libraries and engines round `sin`, `exp` and their kin differently. The Math files use only
// operations that IEEE 754 defines exactly, in the same order as the TypeScript runtime's math
// modules. To reorder a sum on one side is to change a last digit on that side. Swift, unlike C,
// never fuses a product with a sum unless it is asked to.

/// The unrounded sum `hi + lo`, of about 106 bits. `hi` is the float nearest to it.
struct Wide {
  let hi: Double
  let lo: Double
}

/// 2^27 + 1, which cuts a float into halves whose products are exact.
private let splitter = 134217729.0

func wide(_ value: Double) -> Wide {
  Wide(hi: value, lo: 0)
}

/// Exact as long as `small` is not the larger one.
func orderedSum(_ large: Double, _ small: Double) -> Wide {
  let hi = large + small
  return Wide(hi: hi, lo: small - (hi - large))
}

/// What rounding takes from `a + b`.
func sumError(_ a: Double, _ b: Double) -> Double {
  let sum = a + b
  let share = sum - a
  return (a - (sum - share)) + (b - share)
}

/// What rounding takes from `a * b`, far from overflow and underflow.
func productError(_ a: Double, _ b: Double) -> Double {
  let aSpread = a * splitter
  let aTop = aSpread - (aSpread - a)
  let aRest = a - aTop
  let bSpread = b * splitter
  let bTop = bSpread - (bSpread - b)
  let bRest = b - bTop
  return aTop * bTop - a * b + aTop * bRest + aRest * bTop + aRest * bRest
}

func exactSum(_ a: Double, _ b: Double) -> Wide {
  Wide(hi: a + b, lo: sumError(a, b))
}

func exactProduct(_ a: Double, _ b: Double) -> Wide {
  Wide(hi: a * b, lo: productError(a, b))
}

/// Exact, as `factor` must be a power of two or its negative.
func wideScaled(_ a: Wide, _ factor: Double) -> Wide {
  Wide(hi: a.hi * factor, lo: a.lo * factor)
}

func wideSum(_ a: Wide, _ b: Wide) -> Wide {
  orderedSum(a.hi + b.hi, sumError(a.hi, b.hi) + (a.lo + b.lo))
}

func wideDifference(_ a: Wide, _ b: Wide) -> Wide {
  orderedSum(a.hi - b.hi, sumError(a.hi, -b.hi) + (a.lo - b.lo))
}

func wideProduct(_ a: Wide, _ b: Wide) -> Wide {
  let cross = a.hi * b.lo + a.lo * b.hi
  return orderedSum(a.hi * b.hi, productError(a.hi, b.hi) + cross)
}

func wideQuotient(_ a: Wide, _ b: Wide) -> Wide {
  let first = a.hi / b.hi
  let rest = a.hi - first * b.hi - productError(first, b.hi)
  return orderedSum(first, (rest + (a.lo - first * b.lo)) / b.hi)
}

func wideRoot(_ a: Wide) -> Wide {
  if a.hi == 0 { return a }
  let first = a.hi.squareRoot()
  let rest = a.hi - first * first - productError(first, first)
  return orderedSum(first, (rest + a.lo) / (2 * first))
}

/// `a + x * (b + x * c)`. Written out, a polynomial takes the type checker seconds.
func polynomial(_ x: Double, _ a: Double, _ b: Double, _ c: Double) -> Double {
  a + x * (b + x * c)
}
