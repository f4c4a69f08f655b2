extension Double {
  /// The shortest text that reads back exactly, with an exponent below 0.0001 and from a million.
  public var text: String {
    guard isFinite else { return isNaN ? "NaN" : self > 0 ? "+Inf" : "-Inf" }
    if self == 0 { return sign == .minus ? "-0" : "0" }
    guard (1e-4..<1e6).contains(magnitude) else {
      return DecimalDigits(self).scientific(exponentWidth: 2)
    }
    return Int(exactly: self)?.description ?? description
  }

  /// The same digits with no exponent and at least one decimal.
  var decimalText: String {
    isFinite ? DecimalDigits(self).plain + (self == rounded() ? ".0" : "") : text
  }
}

/// The fewest digits that identify a finite number.
struct DecimalDigits {
  private let sign: String
  private let digits: [UInt8]
  /// The power of ten of the first digit.
  let exponent: Int

  init(_ number: Double) {
    let zero = UInt8(ascii: "0")
    let parts = Array(number.magnitude.description.utf8).split(separator: UInt8(ascii: "e"))
    let scale = parts.count > 1 ? Int(String(decoding: parts[1], as: UTF8.self)) ?? 0 : 0
    let point = parts[0].firstIndex(of: UInt8(ascii: ".")) ?? parts[0].count
    let written = parts[0].filter { $0 != UInt8(ascii: ".") }
    sign = number.sign == .minus ? "-" : ""
    if let first = written.firstIndex(where: { $0 != zero }),
      let last = written.lastIndex(where: { $0 != zero })
    {
      digits = Array(written[first...last])
      exponent = scale + point - first - 1
    } else {
      digits = [zero]
      exponent = 0
    }
  }

  /// A whole number has no point.
  var plain: String {
    if exponent < 0 { return "\(sign)0.\(zeros(-exponent - 1))\(text(of: digits[...]))" }
    return withPoint(after: exponent + 1) + zeros(exponent + 1 - digits.count)
  }

  func scientific(exponentWidth: Int) -> String {
    let power = String(exponent.magnitude)
    let padding = zeros(exponentWidth - power.utf8.count)
    return "\(withPoint(after: 1))e\(exponent < 0 ? "-" : "+")\(padding)\(power)"
  }

  private func withPoint(after count: Int) -> String {
    let whole = sign + text(of: digits.prefix(count))
    return count < digits.count ? "\(whole).\(text(of: digits[count...]))" : whole
  }

  private func text(of digits: ArraySlice<UInt8>) -> String {
    String(decoding: digits, as: UTF8.self)
  }

  private func zeros(_ count: Int) -> String {
    String(repeating: "0", count: max(count, 0))
  }
}
