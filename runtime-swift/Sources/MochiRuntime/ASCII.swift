// Uses: CodePoints, Positions

extension String {
  /// `character(at:)` for a string that is known to be ASCII.
  @inlinable public subscript(ascii index: Int) -> String {
    @inline(__always) get {
      let offset = position(index, among: utf8.count, in: "string")
      return asciiCharacters[Int(withBytes { $0[offset] })]
    }
  }
}

/// Looking one up is several times faster than building it.
@usableFromInline let asciiCharacters = (UInt8.min..<128).map { String(Unicode.Scalar($0)) }
