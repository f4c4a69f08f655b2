/// The SHA-256 digest of a string's UTF-8 bytes.
public func sha256(_ text: String) -> [Int] {
  digest(of: Array(text.utf8))
}

/// The SHA-256 digest of the low eight bits of each number.
public func sha256(_ bytes: [Int]) -> [Int] {
  digest(of: bytes.map(UInt8.init(truncatingIfNeeded:)))
}

private let primes = (2...311).filter { n in (2..<n).allSatisfy { n % $0 != 0 } }
private let initialState = primes.prefix(8).map { fractionBits(Double($0).squareRoot()) }
private let roundConstants = primes.map { fractionBits(cubeRoot(Double($0))) }

private func fractionBits(_ root: Double) -> UInt32 {
  UInt32((root - root.rounded(.down)) * 0x1p32)
}

/// Newton's method, which gives far more than the 35 bits that are needed.
private func cubeRoot(_ number: Double) -> Double {
  var root = number
  for _ in 0..<40 {
    // As one expression, it takes half a minute to type-check beside Foundation's operators.
    let quotient = number / (root * root)
    root = (root + root + quotient) / 3
  }
  return root
}

private func digest(of message: [UInt8]) -> [Int] {
  var bytes = message + [0x80]
  while bytes.count % 64 != 56 { bytes.append(0) }
  bytes += withUnsafeBytes(of: UInt64(message.count * 8).bigEndian, Array.init)
  var state = initialState
  for start in stride(from: 0, to: bytes.count, by: 64) {
    compress(schedule(for: bytes[start..<start + 64]), into: &state)
  }
  return state.flatMap { withUnsafeBytes(of: $0.bigEndian) { $0.map(Int.init) } }
}

private func schedule(for block: ArraySlice<UInt8>) -> [UInt32] {
  var words = stride(from: block.startIndex, to: block.endIndex, by: 4).map { start in
    block[start..<start + 4].reduce(0 as UInt32) { $0 << 8 | UInt32($1) }
  }
  for index in 16..<64 {
    let early = words[index - 15]
    let late = words[index - 2]
    let mixedEarly = early.rotated(7) ^ early.rotated(18) ^ (early >> 3)
    let mixedLate = late.rotated(17) ^ late.rotated(19) ^ (late >> 10)
    words.append(words[index - 16] &+ mixedEarly &+ words[index - 7] &+ mixedLate)
  }
  return words
}

private func compress(_ words: [UInt32], into state: inout [UInt32]) {
  var (a, b, c, d) = (state[0], state[1], state[2], state[3])
  var (e, f, g, h) = (state[4], state[5], state[6], state[7])
  for (word, constant) in zip(words, roundConstants) {
    let choice: UInt32 = (e & f) ^ (~e & g)
    let majority: UInt32 = (a & (b ^ c)) ^ (b & c)
    let mixedE = e.rotated(6) ^ e.rotated(11) ^ e.rotated(25)
    let mixedA = a.rotated(2) ^ a.rotated(13) ^ a.rotated(22)
    let sum = h &+ mixedE &+ choice &+ constant &+ word
    (e, f, g, h) = (d &+ sum, e, f, g)
    (a, b, c, d) = (sum &+ mixedA &+ majority, a, b, c)
  }
  state = zip(state, [a, b, c, d, e, f, g, h]).map(&+)
}

extension UInt32 {
  fileprivate func rotated(_ bits: UInt32) -> UInt32 {
    self >> bits | self << (32 - bits)
  }
}
