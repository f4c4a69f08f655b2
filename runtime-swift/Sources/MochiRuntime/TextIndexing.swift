// Uses: ASCII, CodePoints, Positions, TextLayout

extension String {
  /// The number of code points.
  @inlinable public var length: Int {
    isASCII ? utf8.count : TextLayout.of(self).length
  }

  /// The code point at an index. A negative one counts from the end.
  @inlinable @inline(__always) public func character(at index: Int) -> String {
    isASCII ? self[ascii: index] : wideCharacter(at: index)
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

  @usableFromInline func wideCharacter(at index: Int) -> String {
    let layout = TextLayout.of(self)
    let start = position(index, among: layout.length, in: "string")
    return text(inBytes: layout.bytes(of: start..<start + 1))
  }

  @usableFromInline func wideSlice(from start: Int, to end: Int) -> String {
    let layout = TextLayout.of(self)
    return text(inBytes: layout.bytes(of: positions(from: start, to: end, in: layout.length)))
  }

  @inlinable func text(inBytes range: Range<Int>) -> String {
    withBytes { String(decoding: UnsafeBufferPointer(rebasing: $0[range]), as: UTF8.self) }
  }
}
