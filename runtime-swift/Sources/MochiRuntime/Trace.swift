// Uses: Fault

/// The line of the source file that is running, for the report of a fault.
@exclusivity(unchecked) nonisolated(unsafe) public var sourceLine = 0

/// Starts a program that keeps `sourceLine` up to date, and checks its own indexes and divisors.
public func startTracing(file: String) {
  startProgram()
  trapReport = "fault: integer overflow\n"
  let prefix = Array("  at \(file):".utf8)
  afterFault = {
    prefix.withUnsafeBufferPointer(writeError)
    // Short enough to be stored inline, so a signal handler allocates nothing.
    var line = String(sourceLine) + "\n"
    line.withUTF8(writeError)
  }
}

extension Int {
  @inlinable public var checkedDivisor: Int {
    if self == 0 { fault("division by zero") }
    return self
  }
}
