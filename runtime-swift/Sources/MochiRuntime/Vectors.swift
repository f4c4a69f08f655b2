// Uses: Fault

/// 0 if either vector is all zeros.
public func cosineSimilarity(_ a: [Double], _ b: [Double]) -> Double {
  guard a.count == b.count else { fault("the vectors have \(a.count) and \(b.count) numbers") }
  let lengths = dot(a, a).squareRoot() * dot(b, b).squareRoot()
  return lengths == 0 ? 0 : dot(a, b) / lengths
}

private func dot(_ a: [Double], _ b: [Double]) -> Double {
  var sum = 0.0
  for (x, y) in zip(a, b) { sum += x * y }
  return sum
}
