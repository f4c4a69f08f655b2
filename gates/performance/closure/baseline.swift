func reachable(from start: String, along next: [String: [String]]) -> Set<String> {
  var seen: Set<String> = []
  var pending = [start]
  while let current = pending.popLast() {
    for node in next[current] ?? [] where seen.insert(node).inserted {
      pending.append(node)
    }
  }
  return seen
}

func run() {
  var next: [String: [String]] = [:]
  while let ends = readLine()?.split(separator: " ") {
    next[String(ends[0]), default: []].append(String(ends[1]))
  }
  var pairs: [String] = []
  for start in next.keys.sorted() {
    for end in reachable(from: start, along: next).sorted() {
      pairs.append(start)
      pairs.append(end)
    }
  }
  print(pairs.count / 2)
  for tenth in 0..<10 {
    let at = pairs.count / 20 * tenth * 2
    print(pairs[at], pairs[at + 1])
  }
}

run()
