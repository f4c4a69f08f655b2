import Foundation
import MochiRuntime
import Testing

/// A line of runtime-cases/math.jsonl.
private struct MathCase: Decodable, CustomTestStringConvertible {
  let function, result: String
  let arguments: [String]

  var testDescription: String { "\(function)(\(arguments.joined(separator: ", ")))" }

  static func all() throws -> [MathCase] {
    let root = (0..<4).reduce(URL(fileURLWithPath: #filePath)) { url, _ in
      url.deletingLastPathComponent()
    }
    return try Data(contentsOf: root.appendingPathComponent("runtime-cases/math.jsonl"))
      .split(separator: 10).map { try JSONDecoder().decode(MathCase.self, from: Data($0)) }
  }
}

private func compute(_ function: String, _ values: [Double]) -> Double? {
  switch function {
  case "exp": mathExp(values[0])
  case "log": mathLog(values[0])
  case "log2": mathLog2(values[0])
  case "log10": mathLog10(values[0])
  case "sin": mathSin(values[0])
  case "cos": mathCos(values[0])
  case "tan": mathTan(values[0])
  case "asin": mathAsin(values[0])
  case "acos": mathAcos(values[0])
  case "atan": mathAtan(values[0])
  case "sinh": mathSinh(values[0])
  case "cosh": mathCosh(values[0])
  case "tanh": mathTanh(values[0])
  case "cbrt": mathCbrt(values[0])
  case "pow": mathPow(values[0], values[1])
  case "atan2": mathAtan2(values[0], values[1])
  case "hypot": mathHypot(values[0], values[1])
  default: nil
  }
}

@Test(arguments: try MathCase.all())
private func mathGivesTheNearestFloat(_ each: MathCase) throws {
  let values = try each.arguments.map { try #require(Double($0)) }
  let actual = try #require(compute(each.function, values))
  let expected = try #require(Double(each.result))
  // As text, the two zeros differ and every NaN is the same.
  #expect(actual.description == expected.description)
}

@Test func floatPowerFallsBackOnMathPow() {
  #expect(1.1.raised(to: -3) == 1 / (1.1 * (1.1 * 1.1)))
  #expect(100.0.raised(to: 11.5) == 1e23)
  #expect((-1.0).raised(to: -.infinity) == 1)
}
