indirect enum Tree {
  case empty
  case branch(Tree, Int, Tree)
}

func withKey(_ tree: Tree, _ new: Int) -> Tree {
  guard case .branch(let left, let key, let right) = tree else {
    return .branch(.empty, new, .empty)
  }
  return new < key
    ? .branch(withKey(left, new), key, right) : .branch(left, key, withKey(right, new))
}

func depthOf(_ tree: Tree, _ wanted: Int) -> Int {
  guard case .branch(let left, let key, let right) = tree else { return 0 }
  return wanted == key ? 1 : 1 + depthOf(wanted < key ? left : right, wanted)
}

func main(_ n: Int) {
  var tree = Tree.empty
  var state = 6
  for _ in 0..<n {
    state = state * 16807 % 2_147_483_647
    tree = withKey(tree, state % 1_000_000)
  }
  print((0..<n).reduce(0) { $0 + depthOf(tree, $1) })
}

main(Int(readLine()!)!)
