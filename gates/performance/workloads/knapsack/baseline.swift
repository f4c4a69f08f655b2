func main(_ n: Int) {
  let capacity = 20000
  var best = [Int](repeating: 0, count: capacity + 1)
  var ways = best
  ways[0] = 1
  for parcel in 0..<n {
    let weight = 1 + parcel * 71 % 300
    let worth = 1 + parcel * 113 % 500
    for room in (weight...capacity).reversed() {
      let packed = best[room - weight] + worth
      if packed > best[room] { best[room] = packed }
      ways[room] = (ways[room] + ways[room - weight]) % 1_000_000_007
    }
  }
  print(best[capacity], ways[capacity])
}

main(Int(readLine()!)!)
