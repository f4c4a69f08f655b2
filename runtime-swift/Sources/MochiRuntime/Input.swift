#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

/// The next line of standard input without its ending, or "" when there is none.
public func inputLine() -> String {
  // A prompt must be visible before the program waits.
  fflush(nil)
  return readLine() ?? ""
}
