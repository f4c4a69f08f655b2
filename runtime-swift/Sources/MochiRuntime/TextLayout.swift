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
struct TextLayout {
  /// So many code points take at most 128 bytes.
  private static let stride = 32
  /// Up to this many bytes, counting again is cheaper than remembering.
  fileprivate static let shortText = 64

  fileprivate let text: String
  let length: Int
  /// The byte offsets of code points 0, `stride`, `2 * stride` and so on. None for a short text.
  private var checkpoints: [Int] = []
  /// For each code point, and then the end, how far past its checkpoint it starts.
  private var distances: [UInt8] = []

  fileprivate init(_ text: String) {
    self.text = text
    length = text.withBytes { $0.reduce(0) { $0 + ($1 & 0xC0 == 0x80 ? 0 : 1) } }
    guard text.utf8.count > Self.shortText else { return }
    distances.reserveCapacity(length + 1)
    text.withBytes { bytes in
      var offset = 0
      for position in 0...length {
        if position % Self.stride == 0 { checkpoints.append(offset) }
        distances.append(UInt8(offset - checkpoints[position / Self.stride]))
        if position < length { offset += Self.width(startingWith: bytes[offset]) }
      }
    }
  }

  func offset(of position: Int) -> Int {
    guard checkpoints.isEmpty else {
      return checkpoints[position / Self.stride] + Int(distances[position])
    }
    return text.withBytes { bytes in
      (0..<position).reduce(0) { offset, _ in offset + Self.width(startingWith: bytes[offset]) }
    }
  }

  static func width(startingWith byte: UInt8) -> Int {
    byte < 0x80 ? 1 : (~byte).leadingZeroBitCount
  }
}

extension String {
  func withLayout<Result>(_ body: (TextLayout) -> Result) -> Result {
    RecentLayouts.shared.withLayout(of: self, body)
  }
}

/// The layouts used last, which keep a scan by index linear.
private final class RecentLayouts: @unchecked Sendable {
  static let shared = RecentLayouts()
  /// The bytes of text that are kept, beyond the last few strings.
  private static let budget = 4 << 20
  private static let alwaysKept = 8
  /// What an entry costs apart from its text.
  private static let overhead = 512

  private let lock = Lock()
  /// By address. Each holds its string, so that no other text can come to lie there.
  private var entries: [UnsafePointer<UInt8>: TextLayout] = [:]
  private var cost = 0
  private var last: (address: UnsafePointer<UInt8>?, layout: TextLayout) = (nil, TextLayout(""))

  func withLayout<Result>(of text: String, _ body: (TextLayout) -> Result) -> Result {
    guard text.utf8.count > TextLayout.shortText,
      let address = text.utf8.withContiguousStorageIfAvailable({ $0.baseAddress }) ?? nil
    else { return body(TextLayout(text)) }
    return lock.whileHeld {
      if last.address != address || last.layout.text.utf8.count != text.utf8.count {
        last = (address, layout(of: text, at: address))
      }
      return body(last.layout)
    }
  }

  private func layout(of text: String, at address: UnsafePointer<UInt8>) -> TextLayout {
    if let known = entries[address], known.text.utf8.count == text.utf8.count { return known }
    if cost > Self.budget && entries.count >= Self.alwaysKept { (entries, cost) = ([:], 0) }
    let layout = TextLayout(text)
    entries[address] = layout
    cost += text.utf8.count + Self.overhead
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
