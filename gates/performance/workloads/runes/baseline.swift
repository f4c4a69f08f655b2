func compressed(_ text: String) -> String {
  let runes = Array(text.unicodeScalars)
  var result = ""
  var start = 0
  for i in 1...runes.count where i == runes.count || runes[i] != runes[start] {
    result += "\(runes[start])\(i - start)"
    start = i
  }
  return result
}

func main(_ n: Int) {
  let runes = ["a", "é", "餅", "🍡"]
  var text = ""
  var state = 2
  for _ in 0..<n {
    state = state * 16807 % 2_147_483_647
    text += runes[state % 11 / 3]
  }
  let short = compressed(text).unicodeScalars
  print(short.count, String(short.suffix(8)))
}

main(Int(readLine()!)!)
