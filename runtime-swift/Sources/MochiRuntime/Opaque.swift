/// Hides a constant from the compiler, which would otherwise object to the branch that it rules
/// out or to arithmetic that must trap.
@inlinable public func atRunTime<Value>(_ value: Value) -> Value {
  value
}
