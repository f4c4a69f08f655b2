// Uses: DataText, Files, ModelJSON, ModelTarget, ReplaceFile, SHA256

#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

private let version = 1

/// Where there is no folder to use.
@MainActor private var inMemory: [String: [ModelJSON]] = [:]

/// The reply to a request with `cache: true`. Both targets read and write the same files.
@MainActor struct ModelCacheEntry {
  private let folder = cacheFolder()
  private let name: String

  /// Makes the folder now, so that a failure to do so costs no request.
  init(url: String, body: String) throws {
    let digest = sha256("mochi-llm-cache \(version)\n\(url)\n\(body)")
    name = digest.map { Unicode.Scalar(UInt8($0)).twoHexDigits }.joined() + ".json"
    if let folder { try withFiles("write", folder) { try makeFolder(folder) } }
  }

  /// nil if the entry is missing or damaged.
  func read() -> [ModelJSON]? {
    guard let folder else { return inMemory[name] }
    let entry = ModelJSON(parsing: (try? readText("\(folder)/\(name)")) ?? "")
    guard entry["version"].asNumber == Double(version), case .list(let events) = entry["events"]
    else { return nil }
    return events
  }

  func write(_ events: [ModelJSON]) throws {
    guard let folder else {
      inMemory[name] = events
      return
    }
    let entry: ModelJSON = ["version": ModelJSON(version), "events": .list(events)]
    try replaceFile("\(folder)/\(name)", with: Array("\(entry.written)\n".utf8))
  }
}

@MainActor private func cacheFolder() -> String? {
  // A recording must have every request, and a replay must leave nothing behind.
  if modelVariable("MOCHI_CASSETTE") != nil { return nil }
  #if canImport(Darwin) && !os(macOS)
    // An app may not write at the top of its home.
    let caches = "Library/Caches"
  #else
    let caches = ".cache"
  #endif
  let home = modelVariable("HOME") ?? modelVariable("USERPROFILE")
  return modelVariable("MOCHI_LLM_CACHE") ?? home.map { "\($0)/\(caches)/mochi/llm" }
}

/// Private to the user, as replies may be.
private func makeFolder(_ path: String) throws {
  func make() -> Bool {
    #if os(Windows)
      _mkdir(path) == 0 || errno == EEXIST
    #else
      mkdir(path, 0o700) == 0 || errno == EEXIST
    #endif
  }
  if make() { return }
  guard errno == ENOENT, let last = path.utf8.lastIndex(where: { $0.isAny(of: "/\\") }) else {
    throw SystemFailure()
  }
  try makeFolder(path.utf8[..<last].string)
  guard make() else { throw SystemFailure() }
}
