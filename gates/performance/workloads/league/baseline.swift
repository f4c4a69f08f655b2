struct Player {
  let name: String
  let club, score: Int
}

func main(_ n: Int) {
  var players: [Player] = []
  var state = 4
  for i in 0..<n {
    state = state * 16807 % 2_147_483_647
    players.append(Player(name: "p\(state % 100000)", club: i % 500, score: state % 997))
  }
  let ranked = players.sorted { $0.score != $1.score ? $0.score > $1.score : $0.name < $1.name }
  var clubs: [Int: (size: Int, top: Int)] = [:]
  for player in ranked where player.score > 100 {
    let (size, top) = clubs[player.club] ?? (0, 0)
    clubs[player.club] = (size + 1, max(top, player.score))
  }
  print(ranked[0].name, ranked[n - 1].name, clubs.count)
  print(clubs.reduce(0) { $0 + $1.key * $1.value.size + $1.value.top })
}

main(Int(readLine()!)!)
