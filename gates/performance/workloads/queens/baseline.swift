struct Board {
  let n: Int
  var columns, rising, falling: [Bool]
  var found = 0

  mutating func place(_ row: Int) {
    if row == n {
      found += 1
      return
    }
    for column in 0..<n
    where !columns[column] && !rising[row + column] && !falling[row - column + n] {
      (columns[column], rising[row + column], falling[row - column + n]) = (true, true, true)
      place(row + 1)
      (columns[column], rising[row + column], falling[row - column + n]) = (false, false, false)
    }
  }
}

let n = Int(readLine()!)!
let free = [Bool](repeating: false, count: 2 * n)
var board = Board(n: n, columns: free, rising: free, falling: free)
board.place(0)
print(board.found)
