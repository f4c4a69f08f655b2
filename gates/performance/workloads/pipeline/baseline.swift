func compose(_ f: @escaping (Int) -> Int, _ g: @escaping (Int) -> Int) -> (Int) -> Int {
  { g(f($0)) }
}

func main(_ n: Int) {
  let values = (0..<10000).map { $0 * 37 % 1009 }
  var total = 0
  for round in 0..<n {
    let change = compose({ $0 + round }, { $0 * 3 % 1013 })
    total += values.map(change).filter { $0 % 3 != 1 }.reduce(0, +)
  }
  print(total)
}

main(Int(readLine()!)!)
