struct Spot: Hashable { let x, y: Int }

func main(_ n: Int) {
  var visits: [Spot: Int] = [:]
  var here = Spot(x: 0, y: 0)
  var state = 3
  let moves = [Spot(x: 1, y: 0), Spot(x: -1, y: 0), Spot(x: 0, y: 1), Spot(x: 0, y: -1)]
  for _ in 0..<n {
    state = state * 16807 % 2_147_483_647
    let move = moves[state / 7 % 4]
    here = Spot(x: here.x + move.x, y: here.y + move.y)
    visits[here, default: 0] += 1
  }
  print(visits.count, visits[here]!)
}

main(Int(readLine()!)!)
