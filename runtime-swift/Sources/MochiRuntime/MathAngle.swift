// Uses: MathScale, MathWide

/// `steps` times pi / 512, plus a `rest` of at most half a step, less any whole turns.
typealias SteppedAngle = (steps: Int, rest: Wide)

private let stepHigh = 0.006135923151542565
private let stepMiddle = 2.391888279584674e-19
private let stepLow = -5.849159784606132e-36
private let stepsPerRadian = 162.97466172610083

/// Up to here, three floats hold enough of pi.
private let moderateLimit = 1e9

private let radix = 0x1p24

/// 512 / pi in base 2^24, from its whole part on.
private let stepDigits: [Double] = [
  0x0000a2, 0xf9836e, 0x4e4415, 0x29fc27, 0x57d1f5, 0x34ddc0, 0xdb6295, 0x993c43, 0x9041fe,
  0x5163ab, 0xdebbc5, 0x61b724, 0x6e3a42, 0x4dd2e0, 0x06492e, 0xea09d1, 0x921cfe, 0x1deb1c,
  0xb129a7, 0x3ee882, 0x35f52e, 0xbb4484, 0xe99c70, 0x26b45f, 0x7e4139, 0x91d639, 0x835339,
  0xf49c84, 0x5f8bbd, 0xf9283b, 0x1ff897, 0xffde05, 0x980fef, 0x2f118b, 0x5a0a6d, 0x1f6d36,
  0x7ecf27, 0xcb09b7, 0x4f463f, 0x669e5f, 0xea2d75, 0x27bac7, 0xebe5f1, 0x7b3d07, 0x39f78a,
  0x5292ea, 0x6bfb5f, 0xb11f8d, 0x5d0856, 0x033046, 0xfc7b6b, 0xabf0cf,
]

/// For a finite angle that is not negative.
func steppedAngle(_ x: Double) -> SteppedAngle {
  if x > moderateLimit { return steppedHugeAngle(x) }
  let steps = nearestWhole(x * stepsPerRadian)
  let high = x - steps * stepHigh - productError(steps, stepHigh)
  let middle = exactProduct(-steps, stepMiddle)
  let rest = wideSum(exactSum(high, middle.hi), exactSum(middle.lo, -steps * stepLow))
  return (withinTurn(steps), rest)
}

/// Long multiplication by 512 / pi, of only the columns near the point.
private func steppedHugeAngle(_ x: Double) -> SteppedAngle {
  let shift = Int((Double(binaryExponent(x) - 52) / 24).rounded(.down))
  var digits: [Double] = []
  var whole = timesPowerOfTwo(x, -24 * shift)
  while whole > 0 {
    let above = (whole / radix).rounded(.down)
    digits.append(whole - above * radix)
    whole = above
  }
  var carry = 0.0
  var fraction = wide(0)
  for column in (1...8).reversed() {
    let sum = carry + columnSum(digits, shift + column)
    // To carry the nearest multiple leaves signed digits, so a tiny fraction loses no bits.
    carry = nearestWhole(sum / radix)
    fraction = wideScaled(wideSum(wide(sum - carry * radix), fraction), 1 / radix)
  }
  return (
    withinTurn(carry + columnSum(digits, shift)),
    wideProduct(fraction, Wide(hi: stepHigh, lo: stepMiddle))
  )
}

private func columnSum(_ digits: [Double], _ start: Int) -> Double {
  var sum = 0.0
  for index in max(0, -start)..<digits.count {
    sum += digits[index] * stepDigits[start + index]
  }
  return sum
}

/// By way of `Int64`, as a watch's `Int` has 32 bits.
private func withinTurn(_ steps: Double) -> Int {
  Int(Int64(steps) & 1023)
}
