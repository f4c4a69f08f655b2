// Uses: CodePoints, Positions

extension String {
  /// `character(at:)` for a string that is known to be ASCII.
  @inlinable public subscript(ascii index: Int) -> String {
    @inline(__always) get {
      let offset = position(index, among: utf8.count, in: "string")
      return asciiCharacters[Int(withBytes { $0[offset] })]
    }
  }

  /// `scalar(at:)` for a string that is known to be ASCII.
  @inlinable @inline(__always) public func asciiScalar(at index: Int) -> Unicode.Scalar {
    withBytes { Unicode.Scalar($0[position(index, among: $0.count, in: "string")]) }
  }
}

/// Looking one up is several times faster than building it.
@usableFromInline let asciiCharacters = (UInt8.min..<128).map { String(Unicode.Scalar($0)) }
