func main(_ n: Int) {
  let goods = ["sencha", "matcha", "hojicha", "genmaicha", "bancha"]
  let lines = (0..<n).map { "\($0), \(goods[$0 % 5]),\($0 * 7 % 100)" }
  var cups = 0
  var letters = 0
  for line in lines {
    let fields = line.utf8.split(separator: UInt8(ascii: ",")).map { String($0)! }
    let name = String(fields[1].drop(while: \.isWhitespace))
    if zip(name.utf8, name.utf8.dropFirst()).contains(where: {
      $0 == UInt8(ascii: "m") && $1 == UInt8(ascii: "a")
    }) {
      cups += Int(fields[2])!
    }
    letters += [name.uppercased(), fields[0]].joined(separator: "-").utf8.count
  }
  print(cups, letters)
}

main(Int(readLine()!)!)
