import MochiRuntime
import Testing

private let two = BigInt(2)

@Test func powers() {
  #expect((-2).raised(to: 63) == .min)
  #expect(2.0.raised(to: -2) == 0.25)
  #expect(two.raised(to: 100).description == "1267650600228229401496703205376")
  #expect(BigInt(-1).raised(to: two.raised(to: 100) + 1) == -1)
}

@Test func everyRemainderFits() {
  #expect(Int.min.remainder(dividingBy: -1) == 0)
  #expect((-7).remainder(dividingBy: 2) == -1)
}

@Test func bigIntsCrossTheLimitsOfInt() {
  #expect((BigInt(.min) / -1).description == "9223372036854775808")
  #expect(Int(BigInt(.min) - 1 + 1) == .min)
  #expect(BigInt(.min) - 1 < BigInt(.min) && BigInt(.max) < BigInt(.max) + 1)
  #expect(BigInt(parsing: "-001000000000000000000000").description == "-1000000000000000000000")
}

@Test func divisionUndoesMultiplication() {
  let edges = [0, 1, 63, 64, 65, 127, 128, 192, 320].flatMap { bits in
    [-1, 0, 1].map { two.raised(to: BigInt(bits)) + $0 }
  }
  let values = (edges + [BigInt(3).raised(to: 150), BigInt(7).raised(to: 50)]).flatMap {
    [$0, -$0]
  }
  for a in values {
    for b in values where b != 0 {
      let rest = a % b
      #expect(a / b * b + rest == a && abs(rest) < abs(b) && (rest == 0 || (rest < 0) == (a < 0)))
      #expect(a * b / b == a)
    }
  }
}

@Test func conversionToFloatRoundsToNearestEven() {
  let tie = two.raised(to: 100) + two.raised(to: 47)
  #expect(Double(tie) == 0x1p100 && Double(tie + 1) == 0x1p100.nextUp)
  #expect(Double(two.raised(to: 1024)) == .infinity)
  #expect(Double(BigRat(-1) / BigRat(3)) == -1.0 / 3)
  #expect(Double(BigRat(3) / BigRat(two.raised(to: 1076))) == .leastNonzeroMagnitude)
  #expect(Double(BigRat(0)) == 0)
}

@Test func fractionsAreInLowestTerms() {
  #expect(display(BigRat(6) / BigRat(-4)) == "-3/2")
  #expect(display(BigRat(2)) == "2/1")
  #expect(BigInt(BigRat(-7) / BigRat(2)) == -3)
}
