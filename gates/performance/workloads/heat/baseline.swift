func main(_ n: Int) {
  let size = 400
  var plate = (0..<size * size).map { Double($0 % 17) }
  var spare = plate
  for _ in 0..<n {
    for y in 1..<size - 1 {
      for x in 1..<size - 1 {
        let at = y * size + x
        spare[at] = (plate[at - 1] + plate[at + 1] + plate[at - size] + plate[at + size]) / 4
      }
    }
    swap(&plate, &spare)
  }
  print(Int(plate.reduce(0, +)))
}

main(Int(readLine()!)!)
