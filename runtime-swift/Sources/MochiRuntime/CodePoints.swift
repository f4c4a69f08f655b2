/// A string compared by its code points. `String` itself treats "é" and "e\u{301}" as equal.
public struct CodePoints: Comparable, Hashable, Sendable, ExpressibleByStringInterpolation {
  @usableFromInline let text: String

  @inlinable public init(stringLiteral text: String) {
    self.text = text
  }

  @inlinable public static func == (left: Self, right: Self) -> Bool {
    left.text.utf8.count == right.text.utf8.count && left.compare(to: right) == 0
  }

  @inlinable public static func < (left: Self, right: Self) -> Bool {
    left.compare(to: right) < 0
  }

  @inlinable public func hash(into hasher: inout Hasher) {
    text.withBytes { hasher.combine(bytes: UnsafeRawBufferPointer($0)) }
    // No text has this byte, so it keeps ["ab", ""] apart from ["a", "b"].
    hasher.combine(0xFF as UInt8)
  }

  /// UTF-8 sorts by byte as it does by code point.
  @inlinable func compare(to other: Self) -> Int {
    text.withBytes { left in
      other.text.withBytes { right in
        let shared = min(left.count, right.count)
        var offset = 0
        while offset < shared {
          if left[offset] != right[offset] { return Int(left[offset]) - Int(right[offset]) }
          offset += 1
        }
        return left.count - right.count
      }
    }
  }
}

extension String {
  @inlinable public var codePoints: CodePoints {
    CodePoints(stringLiteral: self)
  }

  @inlinable @inline(__always)
  func withBytes<Result>(_ body: (UnsafeBufferPointer<UInt8>) -> Result) -> Result {
    if let result = utf8.withContiguousStorageIfAvailable(body) { return result }
    // A string bridged from Objective-C has to be converted.
    var contiguous = self
    return contiguous.withUTF8(body)
  }
}
