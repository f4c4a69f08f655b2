// Uses: ASCII, CodePoints, Positions, TextLayout

extension String {
  /// The number of code points.
  @inlinable public var length: Int {
    isASCII ? utf8.count : wideLength
  }

  /// The code point at an index. A negative one counts from the end.
  @inlinable @inline(__always) public func character(at index: Int) -> String {
    isASCII ? self[ascii: index] : String(wideScalar(at: index))
  }

  /// As `character(at:)`, in a form that is quicker to compare.
  @inlinable @inline(__always) public func scalar(at index: Int) -> Unicode.Scalar {
    isASCII ? asciiScalar(at: index) : wideScalar(at: index)
  }

  /// Counts in code points. Negative bounds count from the end, and then both are clamped.
  @inlinable public func slice(from start: Int, to end: Int = .max) -> String {
    guard isASCII else { return wideSlice(from: start, to: end) }
    return text(inBytes: positions(from: start, to: end, in: utf8.count))
  }

  /// Takes constant time: a string knows that it is ASCII, or else caches its UTF-16 length.
  @inlinable var isASCII: Bool {
    utf16.count == utf8.count
  }

  @usableFromInline var wideLength: Int { withLayout { $0.length } }

  @usableFromInline func wideScalar(at index: Int) -> Unicode.Scalar {
    let start = withLayout { $0.offset(of: position(index, among: $0.length, in: "string")) }
    return withBytes { bytes in
      let width = TextLayout.width(startingWith: bytes[start])
      var value = UInt32(bytes[start] & (width == 1 ? 0x7F : 0x7F >> width))
      for offset in start + 1..<start + width { value = value << 6 | UInt32(bytes[offset] & 0x3F) }
      return Unicode.Scalar(value).unsafelyUnwrapped
    }
  }

  @usableFromInline func wideSlice(from start: Int, to end: Int) -> String {
    let bytes = withLayout { layout in
      let range = positions(from: start, to: end, in: layout.length)
      return layout.offset(of: range.lowerBound)..<layout.offset(of: range.upperBound)
    }
    return text(inBytes: bytes)
  }

  @inlinable func text(inBytes range: Range<Int>) -> String {
    withBytes { String(decoding: UnsafeBufferPointer(rebasing: $0[range]), as: UTF8.self) }
  }
}
