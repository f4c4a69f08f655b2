// Uses: HashedKey, Ordered

// All but a difference keep only the first of equal elements.
extension Array where Element: Ordered {
  @inlinable public func uniqued() -> [Element] {
    var seen = Set<HashedKey<Element>>()
    return filter { seen.insert(HashedKey($0)).inserted }
  }

  @inlinable public func union(_ other: [Element]) -> [Element] {
    (self + other).uniqued()
  }

  @inlinable public func intersection(_ other: [Element]) -> [Element] {
    var wanted = Set(other.lazy.map(HashedKey.init))
    return filter { wanted.remove(HashedKey($0)) != nil }
  }

  @inlinable public func subtracting(_ other: [Element]) -> [Element] {
    let unwanted = Set(other.lazy.map(HashedKey.init))
    return filter { !unwanted.contains(HashedKey($0)) }
  }
}
