/// First in, first out, in constant time.
struct Queue<Element> {
  private var front: [Element] = []
  private var back: [Element] = []

  var count: Int { front.count + back.count }
  var first: Element? { front.last ?? back.first }

  mutating func push(_ element: Element) {
    back.append(element)
  }

  mutating func take() -> Element? {
    if front.isEmpty {
      swap(&front, &back)
      front.reverse()
    }
    return front.popLast()
  }
}
