func flips(_ cards: [Int]) -> Int {
  var pile = cards
  var count = 0
  while pile[0] != 0 {
    var (low, high) = (0, pile[0])
    while low < high {
      pile.swapAt(low, high)
      low += 1
      high -= 1
    }
    count += 1
  }
  return count
}

func mostFlips(_ cards: inout [Int], _ fixed: Int) -> Int {
  if fixed == cards.count { return flips(cards) }
  var most = 0
  for i in fixed..<cards.count {
    cards.swapAt(i, fixed)
    most = max(most, mostFlips(&cards, fixed + 1))
    cards.swapAt(i, fixed)
  }
  return most
}

var cards = Array(0..<Int(readLine()!)!)
print(mostFlips(&cards, 0))
