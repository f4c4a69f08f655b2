// Uses: DataText, HttpRequest, HttpSecrets, HttpUrl

/// What a cassette holds.
struct Tape {
  static let version = 1

  struct Message {
    /// By names in small letters.
    var headers: [String: String]
    /// Empty if there is none.
    var body: String

    var sortedHeaders: [HttpHeader] { sortedByName(headers) }

    func without(_ secrets: Secrets) -> Message {
      Message(headers: headers.mapValues(secrets.hide), body: secrets.hide(body))
    }
  }

  struct Request {
    let method: String
    let url: String
    let message: Message

    /// Equal for requests that a cassette takes to be the same, and the order of its exchanges.
    var key: [UInt8] {
      let headers = message.sortedHeaders.flatMap { [$0.name, $0.value] }
      return Array(([url, method] + headers + ["", message.body]).joined(separator: "\n").utf8)
    }

    func without(_ secrets: Secrets) -> Request {
      Request(method: method, url: secrets.hide(url), message: message.without(secrets))
    }
  }

  /// A failure comes after the reply's body, or in place of the reply.
  struct Exchange {
    let request: Request
    var reply: (status: Int, message: Message)?
    var failure: String?

    func without(_ secrets: Secrets) -> Exchange {
      let reply = reply.map { ($0.status, $0.message.without(secrets)) }
      return Exchange(request: request.without(secrets), reply: reply, failure: failure)
    }
  }

  /// nil for a variable that was read, and was not set.
  let environment: [String: String?]
  let exchanges: [Exchange]
}

extension Tape.Request {
  init(_ request: CheckedRequest) {
    let headers = request.headers.filter { !isCredentialName($0.key) }
    self.init(
      method: request.method, url: request.url.redactedText,
      message: Tape.Message(headers: headers, body: request.body ?? ""))
  }
}

func sortedByName<Value>(_ entries: [String: Value]) -> [(name: String, value: Value)] {
  entries.sorted { $0.key.utf8.lexicographicallyPrecedes($1.key.utf8) }.map { ($0, $1) }
}

/// Whether a variable can choose where a request goes, so that a cassette must keep it.
func shapesRequests(_ name: String) -> Bool {
  name.hasPrefix("LLM_") || isAddress(name) || isCredentialName(name)
}

func tapedVariable(_ name: String, value: String) -> String {
  if isCredentialName(name) { return redacted }
  guard isAddress(name), value.utf8.contains(where: { $0.isAny(of: "@?") }) else { return value }
  return (try? HttpUrl(value))?.redactedText ?? redacted
}

private func isAddress(_ name: String) -> Bool {
  name.hasSuffix("_URL") || name.hasSuffix("_DSN")
}
