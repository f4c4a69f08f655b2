// Uses: Fault

/// The position that an index names: a negative one counts from the end.
@inlinable @inline(__always) func position(_ index: Int, among count: Int, in kind: StaticString)
  -> Int
{
  let position = index < 0 ? index &+ count : index
  if position < 0 || position >= count { indexFault(index, count, kind) }
  return position
}

@usableFromInline func indexFault(_ index: Int, _ count: Int, _ kind: StaticString) -> Never {
  fault("index \(index) is out of range for a \(kind) of \(count)")
}

/// The positions of a slice: negative bounds count from the end, and then both are clamped.
@inlinable func positions(from start: Int, to end: Int, in count: Int) -> Range<Int> {
  let lower = start < 0 ? max(start + count, 0) : min(start, count)
  let upper = end < 0 ? max(end + count, 0) : min(end, count)
  return lower..<max(lower, upper)
}
