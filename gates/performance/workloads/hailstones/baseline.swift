func chainLength(_ start: Int) -> Int {
  var value = start
  var steps = 0
  while value != 1 {
    value = value % 2 == 0 ? value / 2 : 3 * value + 1
    steps += 1
  }
  return steps
}

func main(_ n: Int) {
  var longest = 0
  var total = 0
  for start in 1..<n {
    let steps = chainLength(start)
    total += steps
    longest = max(longest, steps)
  }
  print(longest, total)
}

main(Int(readLine()!)!)
