// Uses: MochiError

/// Whatever an `extern` throws becomes an error that names it.
public func callForeign<Value>(_ name: String, _ call: () throws -> Value) throws -> Value {
  do {
    return try call()
  } catch {
    throw MochiError("\(name) failed: \(error)")
  }
}
