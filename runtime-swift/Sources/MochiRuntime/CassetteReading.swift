// Uses: CassetteTape, CassetteWriting, DataNode, DataText, Files, JSONParser, MochiError

private let messageKeys = ["headers", "json", "text"]

extension Tape {
  init(contentsOf path: String) throws {
    let text = try readText(path)
    do {
      let root = try Members(JSONParser.cell(text))
      let version = try wholeNumber(root.required("mochi-cassette"))
      guard version == Self.version else {
        throw MochiError(
          "the cassette \(path) has version \(version), "
            + "and this program reads version \(Self.version)")
      }
      try root.allowOnly(["mochi-cassette", "environment", "exchanges"])
      let variables = try root.pairs("environment").map { key, node in
        (key.text, node.text(newLine: "") == "null" ? nil : try string(node))
      }
      let exchanges = try root.required("exchanges")
      guard case .list(_, let items) = exchanges else { throw expected("a list", exchanges) }
      self.init(
        environment: Dictionary(variables) { $1 }, exchanges: try items.map(exchange(in:)))
    } catch let error as Misread {
      let (line, column) = Array(text.utf8).lineAndColumn(of: error.at)
      throw MochiError(
        "the cassette \(path) is damaged at line \(line), column \(column): \(error.reason)")
    }
  }
}

private func exchange(in node: DataNode) throws -> Tape.Exchange {
  let members = try Members(node).allowOnly(["request", "reply", "failure"])
  let sent = try Members(members.required("request")).allowOnly(["method", "url"] + messageKeys)
  let request = try Tape.Request(
    method: string(sent.required("method")), url: string(sent.required("url")),
    message: message(in: sent))
  var exchange = Tape.Exchange(request: request, failure: try members["failure"].map(string))
  if exchange.failure == nil || members["reply"] != nil {
    let got = try Members(members.required("reply")).allowOnly(["status"] + messageKeys)
    exchange.reply = try (wholeNumber(got.required("status")), message(in: got))
  }
  return exchange
}

private func message(in members: Members) throws -> Tape.Message {
  let headers = try members.pairs("headers").map { ($0.text.asciiLowercased, try string($1)) }
  let body: String =
    switch (members["json"], members["text"]) {
    case (nil, nil): ""
    case (_?, let text?): throw Misread(text.at, "give \"json\" or \"text\", not both")
    case (let json?, nil): json.text(newLine: "")
    case (nil, .list(_, let lines)): try lines.map(string).joined()
    case (nil, let text?): try string(text)
    }
  return Tape.Message(headers: Dictionary(headers) { $1 }, body: body)
}

private struct Members {
  private let at: Int
  private let entries: [NodeEntry]

  init(_ node: DataNode) throws {
    guard case .object(let at, let entries) = node else { throw expected("an object", node) }
    (self.at, self.entries) = (at, entries)
  }

  @discardableResult func allowOnly(_ names: [String]) throws -> Members {
    for (key, _) in entries where !names.contains(key.text) {
      throw Misread(key.at, "the key \(key.text.excerpt) is unknown")
    }
    return self
  }

  subscript(name: String) -> DataNode? {
    entries.first { $0.key.text == name }?.value
  }

  func required(_ name: String) throws -> DataNode {
    guard let value = self[name] else { throw Misread(at, "the key \(name.excerpt) is missing") }
    return value
  }

  /// The entries of a member that is an object, if it is there.
  func pairs(_ name: String) throws -> [NodeEntry] {
    try self[name].map(Members.init)?.entries ?? []
  }
}

private func string(_ node: DataNode) throws -> String {
  guard let scalar = node.asScalar, scalar.style == .text else { throw expected("a string", node) }
  return scalar.text
}

private func wholeNumber(_ node: DataNode) throws -> Int {
  let text = node.text(newLine: "")
  guard text.utf8.isDigits, text.utf8.count <= 9, let number = Int(text) else {
    throw expected("a whole number", node)
  }
  return number
}

private func expected(_ what: String, _ node: DataNode) -> Misread {
  Misread(node.at, "expected \(what)")
}
