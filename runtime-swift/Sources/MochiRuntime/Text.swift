// Uses: CodePoints

// These work on code points, where `String`'s own methods work on grapheme clusters.
extension String {
  /// Each code point as a string.
  @inlinable public var letters: [String] {
    unicodeScalars.map(String.init)
  }

  public func includes(_ part: String) -> Bool {
    withBytes { bytes in part.withBytes { bytes.firstOffset(of: $0, from: 0) != nil } }
  }

  @inlinable public func begins(with prefix: String) -> Bool {
    utf8.starts(with: prefix.utf8)
  }

  @inlinable public func ends(with suffix: String) -> Bool {
    utf8.reversed().starts(with: suffix.utf8.reversed())
  }

  public func trimmed() -> String {
    let scalars = unicodeScalars.drop(while: \.properties.isWhitespace)
    guard let last = scalars.lastIndex(where: { !$0.properties.isWhitespace }) else { return "" }
    return String(scalars[...last])
  }

  /// Keeps empty pieces. An empty separator splits into code points.
  public func split(on separator: String) -> [String] {
    if separator.isEmpty { return letters }
    return withBytes { bytes in
      separator.withBytes { separator in
        var pieces: [String] = []
        var start = 0
        while true {
          let found = bytes.firstOffset(of: separator, from: start)
          let piece = UnsafeBufferPointer(rebasing: bytes[start..<(found ?? bytes.count)])
          pieces.append(String(decoding: piece, as: UTF8.self))
          guard let found else { return pieces }
          start = found + separator.count
        }
      }
    }
  }

  /// An empty pattern changes nothing.
  public func replacingAll(_ pattern: String, with replacement: String) -> String {
    pattern.isEmpty ? self : split(on: pattern).joined(separator: replacement)
  }

  /// A count below one gives "".
  public func repeated(_ count: Int) -> String {
    String(repeating: self, count: Swift.max(count, 0))
  }

  /// Repeats the padding, and cuts it short, to reach the given number of code points.
  public func paddedAtStart(to length: Int, with padding: String) -> String {
    let present = unicodeScalars.count
    guard length > present, !padding.isEmpty else { return self }
    let missing = length - present
    let supply = padding.repeated(missing / padding.unicodeScalars.count + 1)
    return String(supply.unicodeScalars.prefix(missing)) + self
  }

  public func reversedText() -> String {
    String(UnicodeScalarView(unicodeScalars.reversed()))
  }
}

extension UnsafeBufferPointer<UInt8> {
  /// In UTF-8, a match of bytes is always a match of whole code points.
  fileprivate func firstOffset(of pattern: Self, from start: Int) -> Int? {
    var offset = start
    while offset + pattern.count <= count {
      var matched = 0
      while matched < pattern.count && self[offset + matched] == pattern[matched] { matched += 1 }
      if matched == pattern.count { return offset }
      offset += 1
    }
    return nil
  }
}
