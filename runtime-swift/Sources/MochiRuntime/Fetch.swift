// Uses: DataSaved, FetchDecoding, FromDynamic, Http, HttpSecrets, Outside, Schema, SortedMap

/// The reply as text if the type is `String`, and otherwise decoded from JSON.
///
/// In `query`, nil is skipped and a list repeats its key. A `body` that is a string is sent as it
/// is, nil not at all, and the rest as JSON. `timeout` is in seconds.
@MainActor public func fetchValue<Value: Described>(
  _ type: Value.Type, from url: String, method: String? = nil,
  headers: SortedMap<String, String>? = nil, query: SortedMap<String, Dynamic>? = nil,
  body: Dynamic? = nil, timeout: Double? = nil
) async throws -> Value {
  do {
    var request = HttpRequest(
      method: "GET", url: try withQuery(url, query ?? [:]),
      headers: (headers ?? [:]).entries.map { ($0, $1) }, timeout: timeout)
    if let body, !body.isNil { try request.post(body) }
    if let method { request.method = method }
    let text = try await awaitOutside { [request] in try await successfulText(request) }
    if case .string = type.schema { return Value(fromDynamic: .string(text)) }
    return Value(fromDynamic: try decodedDiscreetly(text, as: type, request))
  } catch let error as MochiError {
    throw MochiError("cannot fetch \(shownUrl(url)): \(error)")
  }
}

extension HttpRequest {
  fileprivate mutating func post(_ value: Dynamic) throws {
    method = "POST"
    if case .string(let text) = value {
      body = text
      return
    }
    body = try SavedValue(value.printedForm).json(isIndented: false).string
    if !headers.contains(where: { $0.name.asciiLowercased == "content-type" }) {
      headers.append(("content-type", "application/json"))
    }
  }
}

private func withQuery(_ url: String, _ query: SortedMap<String, Dynamic>) throws -> String {
  let parts = try query.entries.flatMap { name, value in
    try SavedValue(value.printedForm).rows.compactMap { try queryText($0, named: name) }
      .map { queryComponent(name) + "=" + queryComponent($0) }
  }
  if parts.isEmpty { return url }
  let start = Array(url.utf8.prefix { $0 != .hash })
  let hasQuery = start.contains { $0.isAny(of: "?") }
  let joint = !hasQuery ? "?" : start.suffix(1).starts(withAnyOf: "?&") ? "" : "&"
  return start.string + joint + parts.joined(separator: "&")
}

private func queryText(_ value: SavedValue, named name: String) throws -> String? {
  switch value {
  case .null: nil
  case .word(let text), .ratio(let text), .string(let text): text
  case .float(let number) where number.isFinite: number.shortestText
  default:
    throw MochiError(
      "\(name.excerpt) in the query must be a string, a finite number, a bool or a list of those")
  }
}

@MainActor private func successfulText(_ request: HttpRequest) async throws -> String {
  let reply = try await sendRequest(request)
  if (200..<300).contains(reply.status) { return try await reply.text() }
  reply.close()
  throw MochiError("the server answered with status \(reply.status)")
}

/// An error quotes the reply, which may echo a credential. So it comes from a copy without any.
private func decodedDiscreetly(
  _ text: String, as type: DataType, _ request: HttpRequest
) throws -> Dynamic {
  do {
    return try decodeReply(text, as: type)
  } catch {
    var secrets = Secrets()
    secrets.learn(from: try CheckedRequest(request))
    _ = try decodeReply(secrets.hide(text), as: type)
    throw MochiError("the reply does not fit the type")
  }
}
