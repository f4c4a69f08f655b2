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

/// Where the code points of a long string that is not ASCII lie among its bytes.
@usableFromInline final class TextLayout: Sendable {
  /// So many code points take at most 128 bytes.
  @inlinable static var stride: Int { 32 }

  /// Holding it keeps any other text from having its address.
  private let text: String
  /// The byte offsets of code points 0, `stride`, `2 * stride` and so on.
  @usableFromInline let checkpoints: [Int]
  /// For each code point, and then the end, how far past its checkpoint it starts.
  @usableFromInline let distances: [UInt8]

  private static let recent = RecentLayouts()

  @usableFromInline static func of(_ text: String) -> TextLayout { recent.layout(of: text) }

  fileprivate init(_ text: String) {
    var checkpoints: [Int] = []
    var distances: [UInt8] = []
    text.withBytes { bytes in
      for offset in 0...bytes.count where offset == bytes.count || bytes[offset] & 0xC0 != 0x80 {
        if distances.count % Self.stride == 0 { checkpoints.append(offset) }
        distances.append(UInt8(offset - checkpoints[distances.count / Self.stride]))
      }
    }
    self.text = text
    self.checkpoints = checkpoints
    self.distances = distances
  }

  @inlinable var length: Int { distances.count - 1 }

  @inlinable func offset(of position: Int) -> Int {
    checkpoints[position / Self.stride] + Int(distances[position])
  }
}

/// The layouts used last, which keep a scan by index linear.
private final class RecentLayouts: @unchecked Sendable {
  /// The bytes of text that are kept, beyond the last few strings.
  private static let budget = 4 << 20
  private static let alwaysKept = 8
  /// What an entry costs apart from its text.
  private static let overhead = 512

  private struct Key: Hashable {
    let address: UnsafePointer<UInt8>?
    let count: Int
  }

  private let lock = Lock()
  private var entries: [Key: TextLayout] = [:]
  private var cost = 0
  private var last: (key: Key, layout: TextLayout)?

  func layout(of text: String) -> TextLayout {
    let key = text.utf8.withContiguousStorageIfAvailable {
      Key(address: $0.baseAddress, count: $0.count)
    }
    guard let key else { return TextLayout(text) }
    return lock.whileHeld {
      if let last, last.key == key { return last.layout }
      let layout = entries[key] ?? remember(text, as: key)
      last = (key, layout)
      return layout
    }
  }

  private func remember(_ text: String, as key: Key) -> TextLayout {
    if cost > Self.budget && entries.count >= Self.alwaysKept { (entries, cost) = ([:], 0) }
    let layout = TextLayout(text)
    entries[key] = layout
    cost += key.count + Self.overhead
    return layout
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
