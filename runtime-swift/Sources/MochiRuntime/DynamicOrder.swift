// Uses: BigInt, BigRat, Dynamic, Ordered

extension Dynamic: Ordered, Comparable {
  public static func == (left: Dynamic, right: Dynamic) -> Bool { left.equals(right) }
  public static func < (left: Dynamic, right: Dynamic) -> Bool { left.compare(to: right) < 0 }

  /// nil, bools, numbers by exact value, strings, lists, sets, maps and then records.
  public func compare(to other: Dynamic) -> Int {
    switch (self, other) {
    case (.bool(let a), .bool(let b)): a.compare(to: b)
    case (.int(let a), .int(let b)): a.compare(to: b)
    case (.float(let a), .float(let b)): a.compare(to: b)
    case (.string(let a), .string(let b)): a.compare(to: b)
    case (.list(let a), .list(let b)): a.compare(to: b)
    case (.set(let a), .set(let b)): a.compare(to: b)
    case (.map(let a), .map(let b)): a.compare(to: b)
    case (.record(let a), .record(let b)): a.parts.compare(to: b.parts)
    default: isNumber && other.isNumber ? compareNumber(to: other) : rank - other.rank
    }
  }

  public func equals(_ other: Dynamic) -> Bool {
    switch (self, other) {
    case (.float(let a), .float(let b)): a == b
    case (.list(let a), .list(let b)): a.equals(b)
    case (.map(let a), .map(let b)): a.equals(b)
    case (.record(let a), .record(let b)): a.parts.equals(b.parts)
    default: compare(to: other) == 0
    }
  }

  public func hashKey(into hasher: inout Hasher) {
    switch self {
    case .null: hasher.combine(rank)
    case .bool(let value): value.hashKey(into: &hasher)
    // Equal numbers of any kind round to the same float.
    case .int(let value): Double(value).hashKey(into: &hasher)
    case .float(let value): value.hashKey(into: &hasher)
    case .bigInt(let value): Double(value).hashKey(into: &hasher)
    case .bigRat(let value): Double(value).hashKey(into: &hasher)
    case .string(let text): text.hashKey(into: &hasher)
    case .list(let items): items.hashKey(into: &hasher)
    case .set(let members): members.hashKey(into: &hasher)
    case .map(let entries): entries.hashKey(into: &hasher)
    case .record(let record): record.parts.hashKey(into: &hasher)
    }
  }

  private var rank: Int {
    switch self {
    case .null: 0
    case .bool: 1
    case .int, .float, .bigInt, .bigRat: 2
    case .string: 3
    case .list: 4
    case .set: 5
    case .map: 6
    case .record: 7
    }
  }

  private var isNumber: Bool { rank == Dynamic.int(0).rank }

  private func compareNumber(to other: Dynamic) -> Int {
    if let a = exactFloat, let b = other.exactFloat { return a.compare(to: b) }
    if let a = exactRatio, let b = other.exactRatio { return a.compare(to: b) }
    // One is NaN or infinite, so the size of the other makes no difference.
    return (exactFloat ?? 0).compare(to: other.exactFloat ?? 0)
  }

  private var exactFloat: Double? {
    switch self {
    case .int(let value): Double(exactly: value)
    case .float(let value): value
    default: nil
    }
  }

  var exactRatio: BigRat? {
    switch self {
    case .int(let value): return BigRat(BigInt(value))
    case .bigInt(let value): return BigRat(value)
    case .bigRat(let value): return value
    case .float(let value) where value.isFinite:
      if value == 0 { return BigRat(0) }
      let digits = BigInt(Int(value.significand * (value < 0 ? -0x1p52 : 0x1p52)))
      let exponent = value.exponent - 52
      let scale = BigInt(2).raised(to: BigInt(abs(exponent)))
      return exponent < 0 ? BigRat(digits, over: scale) : BigRat(digits * scale)
    default: return nil
    }
  }
}

extension Dynamic.Record {
  /// Two records may have different fields, so their names count too.
  fileprivate var parts: [Dynamic] {
    [.int(position ?? -1), .string(name ?? "")] + fields.flatMap { [.string($0), $1] }
  }
}
