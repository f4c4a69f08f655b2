func strand(_ n: Int, _ first: Int) -> [UInt8] {
  let letters = Array("acgt".utf8)
  var state = first
  return (0..<n).map { _ in
    state = state * 16807 % 2_147_483_647
    return letters[state % 4]
  }
}

func distance(_ a: [UInt8], _ b: [UInt8]) -> Int {
  var table = (0...a.count).map { Array($0...$0 + b.count) }
  for i in 1...a.count {
    for j in 1...b.count {
      if a[i - 1] == b[j - 1] {
        table[i][j] = table[i - 1][j - 1]
      } else {
        table[i][j] = 1 + min(table[i - 1][j - 1], table[i - 1][j], table[i][j - 1])
      }
    }
  }
  return table[a.count][b.count]
}

let n = Int(readLine()!)!
print(distance(strand(n, 1), strand(n, 2)))
