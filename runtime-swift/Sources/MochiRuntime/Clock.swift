#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

/// The time since the start of 1970.
public func nowInNanoseconds() -> Int {
  var time = timespec()
  #if os(Windows)
    timespec_get(&time, TIME_UTC)
  #else
    clock_gettime(CLOCK_REALTIME, &time)
  #endif
  return Int(time.tv_sec) * 1_000_000_000 + Int(time.tv_nsec)
}
