struct Road { let to, cost: Int }
struct Visit { let distance, town: Int }

func roadsOf(_ n: Int) -> [[Road]] {
  var roads = [[Road]](repeating: [], count: n * n)
  var state = 5
  for town in roads.indices {
    for other in [town + 1, town + n] where other < n * n {
      state = state * 16807 % 2_147_483_647
      let cost = 1 + state % 9
      roads[town].append(Road(to: other, cost: cost))
      roads[other].append(Road(to: town, cost: cost))
    }
  }
  return roads
}

func insert(_ heap: inout [Visit], _ visit: Visit) {
  heap.append(visit)
  var at = heap.count - 1
  while at > 0 && heap[(at - 1) / 2].distance > visit.distance {
    heap[at] = heap[(at - 1) / 2]
    at = (at - 1) / 2
  }
  heap[at] = visit
}

func removeNearest(_ heap: inout [Visit]) -> Visit {
  let nearest = heap[0]
  let last = heap.removeLast()
  if heap.isEmpty { return nearest }
  var at = 0
  while 2 * at + 1 < heap.count {
    var child = 2 * at + 1
    if child + 1 < heap.count && heap[child + 1].distance < heap[child].distance { child += 1 }
    if heap[child].distance >= last.distance { break }
    heap[at] = heap[child]
    at = child
  }
  heap[at] = last
  return nearest
}

func distances(_ roads: [[Road]], _ start: Int) -> [Int] {
  var best = [Int](repeating: 1_000_000_000, count: roads.count)
  best[start] = 0
  var heap = [Visit(distance: 0, town: start)]
  while !heap.isEmpty {
    let visit = removeNearest(&heap)
    if visit.distance > best[visit.town] { continue }
    for road in roads[visit.town] {
      let distance = visit.distance + road.cost
      if distance < best[road.to] {
        best[road.to] = distance
        insert(&heap, Visit(distance: distance, town: road.to))
      }
    }
  }
  return best
}

let n = Int(readLine()!)!
let roads = roadsOf(n)
for start in 0..<3 { print(distances(roads, start * n).reduce(0, +)) }
