#if canImport(Darwin)
  import Darwin
#elseif canImport(Glibc)
  import Glibc
#elseif canImport(Musl)
  import Musl
#elseif os(Windows)
  import CRT
#endif

#if !_pointerBitWidth(_64)
  #error("This package needs a platform on which Int has 64 bits.")
#endif

/// Set once, before a program's first statement.
nonisolated(unsafe) private var isProgram = false

/// Ends the program with a message. In a library, it traps.
public func fault(_ message: String, file: StaticString = #fileID, line: UInt = #line) -> Never {
  guard isProgram else { fatalError(message, file: file, line: line) }
  exitReporting { printError("fault: \(message)") }
}

/// Writes a line to standard error.
public func printError(_ line: String) {
  var text = line + "\n"
  fflush(nil)
  text.withUTF8(writeError)
}

/// Called once a fault has been reported, perhaps from a signal handler.
nonisolated(unsafe) var afterFault: (() -> Void)?
nonisolated(unsafe) var trapReport: StaticString =
  "fault: integer overflow, division by zero or index out of range\n"

/// Makes a trap or a stack overflow end the program as `fault` does, with its output written.
public func startProgram() {
  isProgram = true
  #if os(Windows)
    signal(SIGILL) { _ in exitFromSignal(trapReport) }
    signal(SIGSEGV) { _ in exitFromSignal("fault: stack overflow\n") }
  #else
    growStack()
    keepFreedMemory()
    useAlternateSignalStack()
    for trap in [SIGILL, SIGTRAP, SIGFPE] {
      handle(trap) { _ in exitFromSignal(trapReport) }
    }
    for violation in [SIGSEGV, SIGBUS] {
      handle(violation) { _ in exitFromSignal("fault: stack overflow\n") }
    }
  #endif
}

private func exitReporting(_ report: () -> Void) -> Never {
  fflush(nil)
  report()
  afterFault?()
  _exit(1)
}

/// Allocates nothing, as the signal may have interrupted the allocator.
private func exitFromSignal(_ report: StaticString) -> Never {
  exitReporting { report.withUTF8Buffer(writeError) }
}

func writeError(_ bytes: UnsafeBufferPointer<UInt8>) {
  guard let start = bytes.baseAddress else { return }
  var offset = 0
  while offset < bytes.count {
    #if os(Windows)
      let written = Int(_write(2, start + offset, UInt32(clamping: bytes.count - offset)))
    #else
      let written = write(2, start + offset, bytes.count - offset)
    #endif
    guard written > 0 else { return }
    offset += written
  }
}

/// On Linux, a program that has waited goes on in any thread of a pool.
func prepareCurrentThread() {
  #if os(Linux)
    if isProgram { useAlternateSignalStack() }
  #endif
}

#if canImport(Glibc)
  /// Swift's view of glibc leaves the GNU extensions out.
  @_silgen_name("pthread_setattr_default_np")
  private func setDefaultThreadAttributes(_ attributes: UnsafePointer<pthread_attr_t>) -> Int32
#endif

#if !os(Windows)
  /// Linux leaves at least 128 MB for the main stack to grow into; Darwin's hard limit is lower.
  private let stackBytes = 120 << 20

  private func growStack() {
    #if canImport(Glibc)
      let resource = __rlimit_resource_t(RLIMIT_STACK.rawValue)
    #else
      let resource = RLIMIT_STACK
    #endif
    #if canImport(Glibc)
      var attributes = pthread_attr_t()
      pthread_attr_init(&attributes)
      pthread_attr_setstacksize(&attributes, stackBytes)
      _ = setDefaultThreadAttributes(&attributes)
    #endif
    var limit = rlimit()
    guard getrlimit(resource, &limit) == 0 else { return }
    limit.rlim_cur = max(limit.rlim_cur, min(rlim_t(stackBytes), limit.rlim_max))
    setrlimit(resource, &limit)
  }

  /// glibc gives the top of the heap back at 128 kB, so a loop that makes and drops lists faults its
  /// pages in again on each turn. Freeing one mapped block raises that limit to twice its size, and
  /// unlike `mallopt` leaves it free to rise further.
  private func keepFreedMemory() {
    #if canImport(Glibc)
      UnsafeMutableRawPointer.allocate(byteCount: 1 << 20, alignment: 16).deallocate()
    #endif
  }

  /// A handler cannot run on a stack that has overflowed.
  private func useAlternateSignalStack() {
    var stack = stack_t()
    stack.ss_sp = signalStack.baseAddress
    stack.ss_size = signalStack.count
    sigaltstack(&stack, nil)
  }

  /// One serves all threads, since the first signal ends the program.
  nonisolated(unsafe) private let signalStack = UnsafeMutableRawBufferPointer.allocate(
    byteCount: 256 << 10, alignment: 16)

  private func handle(_ signal: Int32, with handler: @convention(c) (Int32) -> Void) {
    var action = sigaction()
    #if canImport(Darwin)
      action.__sigaction_u.__sa_handler = handler
    #elseif canImport(Glibc)
      action.__sigaction_handler.sa_handler = handler
    #else
      action.__sa_handler.sa_handler = handler
    #endif
    action.sa_flags = SA_ONSTACK
    sigaction(signal, &action, nil)
  }
#endif
