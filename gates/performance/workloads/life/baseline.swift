func neighbours(_ grid: [[Bool]], _ y: Int, _ x: Int) -> Int {
  let size = grid.count
  var count = 0
  for dy in -1...1 {
    for dx in -1...1 where dy != 0 || dx != 0 {
      if grid[(y + dy + size) % size][(x + dx + size) % size] { count += 1 }
    }
  }
  return count
}

func step(_ grid: [[Bool]]) -> [[Bool]] {
  var next = grid
  for y in grid.indices {
    for x in grid.indices {
      let count = neighbours(grid, y, x)
      next[y][x] = count == 3 || (count == 2 && grid[y][x])
    }
  }
  return next
}

func isSeeded(_ y: Int, _ x: Int) -> Bool { (x * x + y * 7 + x * y) % 11 < 4 }

var grid = (0..<160).map { y in (0..<160).map { isSeeded(y, $0) } }
for _ in 0..<Int(readLine()!)! { grid = step(grid) }
print(grid.joined().filter { $0 }.count)
