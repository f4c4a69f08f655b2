/// A natural number in base 2^64: the low limb first, and no zero limb last.
typealias Limbs = [UInt]

// `while` loops, as unoptimised builds run them many times faster than loops over ranges.
extension Limbs {
  var bitLength: Int {
    last.map { count * 64 - $0.leadingZeroBitCount } ?? 0
  }

  private mutating func trim() {
    while last == 0 { removeLast() }
  }

  func compareMagnitude(to other: Limbs) -> Int {
    if count != other.count { return count - other.count }
    var index = count - 1
    while index >= 0 && self[index] == other[index] { index -= 1 }
    return index < 0 ? 0 : self[index] < other[index] ? -1 : 1
  }

  func plus(_ other: Limbs) -> Limbs {
    if count < other.count { return other.plus(self) }
    var sum = padded(to: count + 1)
    sum.withUnsafeMutableBufferPointer { _ = $0.add(other, times: 1, at: 0) }
    sum.trim()
    return sum
  }

  /// `other` is no greater than this.
  func minus(_ other: Limbs) -> Limbs {
    var difference = self
    difference.withUnsafeMutableBufferPointer {
      _ = $0.subtract(other, times: 1, at: 0, limit: $0.count)
    }
    difference.trim()
    return difference
  }

  func times(_ other: Limbs) -> Limbs {
    if count < other.count { return other.times(self) }
    var product = Limbs(repeating: 0, count: count + other.count)
    product.withUnsafeMutableBufferPointer { product in
      for offset in other.indices { product.add(self, times: other[offset], at: offset) }
    }
    product.trim()
    return product
  }

  func shiftedLeft(by bits: Int) -> Limbs {
    let (whole, part) = bits.quotientAndRemainder(dividingBy: 64)
    return isEmpty ? [] : Limbs(repeating: 0, count: whole) + times([1 << part])
  }

  /// Leaves the quotient and returns the remainder.
  mutating func divide(byLimb divisor: UInt) -> UInt {
    var remainder: UInt = 0
    withUnsafeMutableBufferPointer { limbs in
      var index = limbs.count - 1
      while index >= 0 {
        (limbs[index], remainder) = divisor.dividingFullWidth((remainder, limbs[index]))
        index -= 1
      }
    }
    trim()
    return remainder
  }

  /// Knuth's algorithm D. The divisor is not zero.
  func divided(by divisor: Limbs) -> (quotient: Limbs, remainder: Limbs) {
    if compareMagnitude(to: divisor) < 0 { return ([], self) }
    if divisor.count == 1 {
      var quotient = self
      let remainder = quotient.divide(byLimb: divisor[0])
      return (quotient, remainder == 0 ? [] : [remainder])
    }
    // With the divisor's top bit set, an estimate from the top limbs is at most two too large.
    let shift = divisor[divisor.count - 1].leadingZeroBitCount
    let scaled = divisor.shiftedLeft(by: shift)
    let top = scaled[scaled.count - 1]
    var remainder = shiftedLeft(by: shift).padded(to: count + 1)
    var quotient = Limbs(repeating: 0, count: count - scaled.count + 1)
    remainder.withUnsafeMutableBufferPointer { rest in
      for offset in quotient.indices.reversed() {
        let high = offset + scaled.count
        var digit =
          rest[high] >= top ? .max : top.dividingFullWidth((rest[high], rest[high - 1])).quotient
        var isNegative = rest.subtract(scaled, times: digit, at: offset, limit: high + 1)
        while isNegative {
          digit -= 1
          isNegative = !rest.add(scaled, times: 1, at: offset, limit: high + 1)
        }
        quotient[offset] = digit
      }
    }
    _ = remainder.divide(byLimb: 1 << shift)
    quotient.trim()
    return (quotient, remainder)
  }

  private func padded(to size: Int) -> Limbs {
    var result = Limbs()
    result.reserveCapacity(size)
    result += self
    result += repeatElement(0, count: size - count)
    return result
  }
}

extension UnsafeMutableBufferPointer<UInt> {
  /// Adds `limbs * factor` from `offset` on, and tells whether a carry reached `limit`.
  @discardableResult
  fileprivate func add(_ limbs: Limbs, times factor: UInt, at offset: Int, limit: Int? = nil)
    -> Bool
  {
    let end = limit ?? count
    let size = limbs.count
    var carry: UInt = 0
    var index = offset
    while index < end && (index - offset < size || carry != 0) {
      let (high, low) = product(index - offset < size ? limbs[index - offset] : 0, factor, carry)
      let (sum, overflow) = self[index].addingReportingOverflow(low)
      self[index] = sum
      carry = overflow ? high &+ 1 : high
      index += 1
    }
    return carry != 0
  }

  /// Subtracts `limbs * factor` from `offset` on, and tells whether a borrow reached `limit`.
  fileprivate func subtract(_ limbs: Limbs, times factor: UInt, at offset: Int, limit: Int) -> Bool
  {
    let size = limbs.count
    var borrow: UInt = 0
    var index = offset
    while index < limit && (index - offset < size || borrow != 0) {
      let (high, low) = product(index - offset < size ? limbs[index - offset] : 0, factor, borrow)
      let (difference, overflow) = self[index].subtractingReportingOverflow(low)
      self[index] = difference
      borrow = overflow ? high &+ 1 : high
      index += 1
    }
    return borrow != 0
  }

  @inline(__always)
  private func product(_ limb: UInt, _ factor: UInt, _ carry: UInt) -> (high: UInt, low: UInt) {
    let (high, low) = limb.multipliedFullWidth(by: factor)
    let (sum, overflow) = low.addingReportingOverflow(carry)
    return (overflow ? high &+ 1 : high, sum)
  }
}
