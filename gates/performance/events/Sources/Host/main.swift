import Relay

_ = readLine()
let count = readLine().flatMap { Int($0) } ?? 1
let relay = Relay()
let relayed = await relay.subscribeToRelayed()
let heard = Task {
  var sum = 0
  for try await event in relayed { sum += event.level }
  return sum
}
for i in 1...count {
  try await relay.sendReading(Reading(sensor: "s\(i)", level: i % 7))
}
await relay.stop()
print(try await heard.value)
