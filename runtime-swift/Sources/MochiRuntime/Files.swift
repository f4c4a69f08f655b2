// Uses: Fault

#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

/// Decodes UTF-8, with U+FFFD for bad bytes and without a byte-order mark.
public func readFile(_ path: String) -> String {
  guard !path.utf8.contains(0), let file = fopen(path, "rb") else { fail("read", path) }
  defer { fclose(file) }
  var bytes: [UInt8] = []
  var chunk = [UInt8](repeating: 0, count: 1 << 16)
  while case let count = fread(&chunk, 1, chunk.count, file), count > 0 {
    bytes += chunk[..<count]
  }
  guard ferror(file) == 0 else { fail("read", path) }
  let start = bytes.starts(with: [0xEF, 0xBB, 0xBF]) ? 3 : 0
  return String(decoding: bytes[start...], as: UTF8.self)
}

public func writeFile(_ path: String, _ text: String) {
  guard !path.utf8.contains(0), let file = fopen(path, "wb") else { fail("write", path) }
  let bytes = Array(text.utf8)
  let written = fwrite(bytes, 1, bytes.count, file)
  guard fclose(file) == 0, written == bytes.count else { fail("write", path) }
}

private func fail(_ verb: String, _ path: String) -> Never {
  let reason =
    switch path.utf8.contains(0) ? EINVAL : errno {
    case EACCES: "permission is denied"
    case EISDIR: "it is a folder"
    case ENOENT: "there is no such file or folder"
    default: "the system refused"
    }
  fault("cannot \(verb) \(path): \(reason)")
}
