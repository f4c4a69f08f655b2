// Uses: CodePoints

#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import WinSDK
#endif

/// Where the code points of a string that is not ASCII lie among its bytes.
@usableFromInline struct TextLayout {
  private static let stride = 16
  /// Up to this many bytes, counting again is cheaper than remembering.
  private static let shortText = 64
  private static let recent = RecentLayouts()

  fileprivate let text: String
  @usableFromInline let length: Int
  /// The byte offsets of code points `stride`, `2 * stride` and so on.
  private let checkpoints: [Int]

  @usableFromInline static func of(_ text: String) -> TextLayout {
    text.utf8.count <= shortText ? TextLayout(text) : recent.layout(of: text)
  }

  fileprivate init(_ text: String) {
    var length = 0
    var checkpoints: [Int] = []
    text.withBytes { bytes in
      var offset = 0
      while offset < bytes.count {
        offset += Self.width(startingWith: bytes[offset])
        length += 1
        if length % Self.stride == 0 { checkpoints.append(offset) }
      }
    }
    self.text = text
    self.length = length
    self.checkpoints = checkpoints
  }

  func bytes(of positions: Range<Int>) -> Range<Int> {
    let start = offset(of: positions.lowerBound)
    let isShort = positions.count < Self.stride
    return start..<(isShort ? skip(positions.count, from: start) : offset(of: positions.upperBound))
  }

  private func offset(of position: Int) -> Int {
    let (passed, remaining) = position.quotientAndRemainder(dividingBy: Self.stride)
    return skip(remaining, from: passed == 0 ? 0 : checkpoints[passed - 1])
  }

  private func skip(_ codePoints: Int, from start: Int) -> Int {
    text.withBytes { bytes in
      var offset = start
      for _ in 0..<codePoints { offset += Self.width(startingWith: bytes[offset]) }
      return offset
    }
  }

  private static func width(startingWith byte: UInt8) -> Int {
    byte < 0x80 ? 1 : (~byte).leadingZeroBitCount
  }
}

/// The layouts used last, which keep a scan by index linear.
private final class RecentLayouts: @unchecked Sendable {
  private static let capacity = 8
  private let lock = Lock()
  /// Each holds its string, so that no other text can come to have the same address.
  private var entries: [(address: UnsafePointer<UInt8>?, layout: TextLayout)] = []

  func layout(of text: String) -> TextLayout {
    let address = text.utf8.withContiguousStorageIfAvailable { $0.baseAddress }
    guard let address else { return TextLayout(text) }
    return lock.whileHeld {
      let known = entries.lastIndex {
        $0.address == address && $0.layout.text.utf8.count == text.utf8.count
      }
      if let known, known == entries.count - 1 { return entries[known].layout }
      let layout = known.map { entries.remove(at: $0).layout } ?? TextLayout(text)
      if entries.count == Self.capacity { entries.removeFirst() }
      entries.append((address, layout))
      return layout
    }
  }
}

/// Never freed, as its one owner lasts as long as the process.
private struct Lock {
  #if os(Windows)
    private let handle = UnsafeMutablePointer<SRWLOCK>.allocate(capacity: 1)

    init() {
      InitializeSRWLock(handle)
    }

    func whileHeld<Result>(_ body: () -> Result) -> Result {
      AcquireSRWLockExclusive(handle)
      defer { ReleaseSRWLockExclusive(handle) }
      return body()
    }
  #else
    private let handle = UnsafeMutablePointer<pthread_mutex_t>.allocate(capacity: 1)

    init() {
      pthread_mutex_init(handle, nil)
    }

    func whileHeld<Result>(_ body: () -> Result) -> Result {
      pthread_mutex_lock(handle)
      defer { pthread_mutex_unlock(handle) }
      return body()
    }
  #endif
}
