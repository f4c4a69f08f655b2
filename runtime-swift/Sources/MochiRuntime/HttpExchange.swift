// Uses: FloatText, HttpRedirect, HttpReply, HttpRequest, HttpSession, MochiError, Network

// A request over the network, within its limits of time and size.

import Foundation

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

private typealias Body = AsyncThrowingStream<Data, any Error>

private let maxRedirects = 20
private let maxTimeout = 2_000_000.0

@MainActor func exchange(_ request: CheckedRequest) async throws -> HttpReply {
  let reply = HttpReply()
  let transport = NetworkSettings.current.transport ?? { try await HttpSession.shared.send($0) }
  let transfer = Task {
    do {
      let (response, body) = try await follow(request, over: transport)
      reply.begin(status: response.statusCode) { response.value(forHTTPHeaderField: $0) }
      try await read(body, into: reply)
      reply.end(nil)
    } catch {
      reply.end(error)
    }
  }
  let timer = Task {
    try await Task.sleep(nanoseconds: UInt64(min(request.timeout, maxTimeout) * 1e9))
    reply.end(MochiError("it timed out after \(request.timeout.text) s"))
  }
  reply.release = {
    transfer.cancel()
    timer.cancel()
  }
  return try await reply.begun()
}

@MainActor private func follow(
  _ first: CheckedRequest, over transport: NetworkSettings.Transport
) async throws -> (HTTPURLResponse, Body) {
  var request = first
  for _ in 0...maxRedirects {
    try Task.checkCancellation()
    // The system's own words differ between hosts, and may quote a credential.
    guard let outgoing = URLRequest(request), let (response, body) = try? await transport(outgoing)
    else { throw MochiError(HttpFailure.connectionFailed) }
    let location = response.value(forHTTPHeaderField: "location")
    guard let next = try request.redirected(status: response.statusCode, location: location) else {
      return (response, body)
    }
    request = next
  }
  throw MochiError("it was redirected more than \(maxRedirects) times")
}

@MainActor private func read(_ body: Body, into reply: HttpReply) async throws {
  var undecoded: [UInt8] = []
  var size = 0
  do {
    for try await chunk in body {
      size += chunk.count
      guard size <= HttpReply.maxBytes else { throw MochiError(HttpFailure.tooLarge) }
      chunk.withUnsafeBytes { undecoded += $0 }
      reply.append(try takeWholeCharacters(from: &undecoded))
    }
  } catch let error where !(error is MochiError) {
    throw MochiError(HttpFailure.cutShort)
  }
  guard undecoded.isEmpty else { throw MochiError(HttpFailure.notText) }
}

/// Leaves the start of a character whose other bytes are still to come.
private func takeWholeCharacters(from bytes: inout [UInt8]) throws -> String {
  var end = bytes.count
  if let last = bytes.suffix(3).lastIndex(where: { !UTF8.isContinuation($0) }),
    last + (~bytes[last]).leadingZeroBitCount > end
  {
    end = last
  }
  let text = String(decoding: bytes[..<end], as: UTF8.self)
  // Decoding replaces what is not valid.
  guard Data(text.utf8) == Data(bytes[..<end]) else { throw MochiError(HttpFailure.notText) }
  bytes.removeFirst(end)
  return text
}

extension URLRequest {
  fileprivate init?(_ request: CheckedRequest) {
    guard let url = URL(string: request.url.text) else { return nil }
    // The exchange's own timer must be the first to fire.
    self.init(url: url, timeoutInterval: min(request.timeout, maxTimeout).rounded(.up) + 60)
    httpMethod = request.method
    httpBody = request.body.map { Data($0.utf8) }
    httpShouldHandleCookies = false
    for (name, value) in request.headers { setValue(value, forHTTPHeaderField: name) }
  }
}
