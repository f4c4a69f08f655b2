// Uses: ASCII, CodePoints, Positions, TextLayout

extension String {
  /// The number of code points.
  @inlinable public var length: Int { indexed.length }

  /// The code point at an index. A negative one counts from the end.
  @inlinable @inline(__always) public func character(at index: Int) -> String {
    indexed.character(at: index)
  }

  /// As `character(at:)`, in a form that is quicker to compare.
  @inlinable @inline(__always) public func scalar(at index: Int) -> Unicode.Scalar {
    indexed.scalar(at: index)
  }

  /// Counts in code points. Negative bounds count from the end, and then both are clamped.
  @inlinable public func slice(from start: Int, to end: Int = .max) -> String {
    indexed.slice(from: start, to: end)
  }

  /// For a loop, which then finds out only once where the code points lie.
  @inlinable @inline(__always) public var indexed: IndexedText { IndexedText(self) }
}

/// A string with the same operations by code point as `String` has, each in constant time.
public struct IndexedText: Sendable {
  /// Up to this many bytes, counting again is cheaper than remembering.
  @inlinable static var shortText: Int { 64 }

  @usableFromInline let text: String
  @usableFromInline let isASCII: Bool
  @usableFromInline let layout: TextLayout?

  @inlinable @inline(__always) init(_ text: String) {
    self.text = text
    // This takes constant time: a string knows that it is ASCII, or else caches its UTF-16 length.
    isASCII = text.utf16.count == text.utf8.count
    layout = isASCII || text.utf8.count <= Self.shortText ? nil : TextLayout.of(text)
  }

  @inlinable public var length: Int {
    isASCII ? text.utf8.count : layout?.length ?? text.unicodeScalars.count
  }

  @inlinable @inline(__always) public func character(at index: Int) -> String {
    isASCII ? text[ascii: index] : String(wideScalar(at: index))
  }

  @inlinable @inline(__always) public func scalar(at index: Int) -> Unicode.Scalar {
    isASCII ? text.asciiScalar(at: index) : wideScalar(at: index)
  }

  @inlinable public func slice(from start: Int, to end: Int = .max) -> String {
    let range = positions(from: start, to: end, in: length)
    let bytes = isASCII ? range : offset(of: range.lowerBound)..<offset(of: range.upperBound)
    return text.withBytes {
      String(decoding: UnsafeBufferPointer(rebasing: $0[bytes]), as: UTF8.self)
    }
  }

  @inlinable func wideScalar(at index: Int) -> Unicode.Scalar {
    let start = offset(of: position(index, among: length, in: "string"))
    return text.withBytes { bytes in
      let width = Self.width(startingWith: bytes[start])
      var value = UInt32(bytes[start] & (width == 1 ? 0x7F : 0x7F >> width))
      for offset in start + 1..<start + width { value = value << 6 | UInt32(bytes[offset] & 0x3F) }
      return Unicode.Scalar(value).unsafelyUnwrapped
    }
  }

  @inlinable func offset(of position: Int) -> Int {
    if let layout { return layout.offset(of: position) }
    return text.withBytes { bytes in
      (0..<position).reduce(0) { offset, _ in offset + Self.width(startingWith: bytes[offset]) }
    }
  }

  @inlinable static func width(startingWith byte: UInt8) -> Int {
    byte < 0x80 ? 1 : (~byte).leadingZeroBitCount
  }
}
