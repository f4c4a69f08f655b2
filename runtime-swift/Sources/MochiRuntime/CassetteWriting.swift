// Uses: CassetteTape, DataNode, DataText, JSONParser, JSONWriting

private typealias Member = (name: String, value: DataNode?)

/// With the levels around it, a body must stay within what the parser reads.
private let maxBodyDepth = 100

extension Tape {
  var text: String {
    let root = object([
      ("mochi-cassette", literal(String(Self.version))),
      ("environment", texts(environment)),
      ("exchanges", .list(at: 0, exchanges.map(exchangeNode))),
    ])
    return root.text(newLine: "\n") + "\n"
  }
}

extension DataNode {
  /// With keys in their own order. An empty `newLine` gives one line with no spaces.
  func text(newLine: String) -> String {
    let (inner, space) = newLine.isEmpty ? ("", "") : (newLine + "  ", " ")
    func block(_ parts: [String]) -> String {
      parts.isEmpty ? "" : inner + parts.joined(separator: "," + inner) + newLine
    }
    switch self {
    case .scalar(let scalar):
      return scalar.style == .literal ? scalar.text : scalar.text.jsonQuoted
    case .object(_, let entries):
      let parts = entries.map { "\($0.text.jsonQuoted):\(space)\($1.text(newLine: inner))" }
      return "{\(block(parts))}"
    case .list(_, let items):
      let parts = items.map { $0.text(newLine: inner) }
      // An embedding would otherwise take thousands of lines.
      let isFlat = items.allSatisfy { $0.asScalar?.style == .literal }
      return "[\(isFlat ? parts.joined(separator: "," + space) : block(parts))]"
    }
  }

  fileprivate var depth: Int {
    switch self {
    case .scalar: 0
    case .list(_, let items): 1 + (items.map(\.depth).max() ?? 0)
    case .object(_, let entries): 1 + (entries.map(\.value.depth).max() ?? 0)
    }
  }
}

private func exchangeNode(_ exchange: Tape.Exchange) -> DataNode {
  let request = exchange.request
  let start: [Member] = [("method", string(request.method)), ("url", string(request.url))]
  let reply = exchange.reply.map { status, message in
    object([("status", literal(String(status)))] + members(of: message))
  }
  return object([
    ("request", object(start + members(of: request.message))),
    ("reply", reply),
    ("failure", exchange.failure.map(string)),
  ])
}

private func members(of message: Tape.Message) -> [Member] {
  [("headers", texts(message.headers)), bodyMember(message.body)]
}

private func bodyMember(_ body: String) -> Member {
  if body.isEmpty { return ("text", nil) }
  if let json = exactJSON(body) { return ("json", json) }
  let parts = Array(body.utf8).split(separator: .lineFeed, omittingEmptySubsequences: false)
  let lines = parts.dropLast().map { $0.string + "\n" } + parts.suffix(1).map(\.string)
  let nodes = lines.filter { !$0.isEmpty }.map(string)
  return ("text", nodes.count == 1 ? nodes[0] : .list(at: 0, nodes))
}

/// The body as a tree, if writing that on one line gives the same bytes again.
private func exactJSON(_ body: String) -> DataNode? {
  guard let node = try? JSONParser.cell(body), (1...maxBodyDepth).contains(node.depth) else {
    return nil
  }
  return node.text(newLine: "").utf8.elementsEqual(body.utf8) ? node : nil
}

private func texts(_ entries: [String: String?]) -> DataNode? {
  guard !entries.isEmpty else { return nil }
  return object(sortedByName(entries).map { ($0, $1.map(string) ?? literal("null")) })
}

/// Leaves out the members that have no value.
private func object(_ members: [Member]) -> DataNode {
  .object(at: 0, members.compactMap { name, value in value.map { (.init(0, name, .text), $0) } })
}

private func string(_ value: String) -> DataNode {
  DataNode(0, value, .text)
}

private func literal(_ value: String) -> DataNode {
  DataNode(0, value, .literal)
}
