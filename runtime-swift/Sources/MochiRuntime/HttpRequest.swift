// Uses: DataText, HttpUrl, MochiError

import Foundation

typealias HttpHeader = (name: String, value: String)

struct HttpRequest {
  var method: String
  var url: String
  var headers: [HttpHeader]
  var body: String?
  /// In seconds, for the whole exchange.
  var timeout: Double?
  /// Texts that must reach no error and no recording.
  var secrets: [String] = []
}

/// Refuses what the systems would refuse in different words, or send in different ways.
struct CheckedRequest {
  var method: String
  var url: HttpUrl
  /// By names in small letters.
  var headers: [String: String] = [:]
  var body: String?
  let timeout: Double
  let secrets: [String]

  init(_ request: HttpRequest) throws {
    url = try HttpUrl(request.url)
    method = try checkedMethod(request.method)
    body = request.body
    timeout = request.timeout ?? defaultTimeout
    secrets = request.secrets
    guard body == nil || bodyMethods.contains(method) else {
      throw MochiError("the method \(method) takes no body")
    }
    guard timeout > 0 else { throw MochiError("the time-out must be more than 0 seconds") }
    for (name, value) in try request.headers.map(checkedHeader) {
      guard headers.updateValue(value, forKey: name) == nil else {
        throw MochiError("the header \(name.excerpt) is given twice")
      }
    }
    if !url.userinfo.isEmpty, headers["authorization"] == nil {
      let pair = url.userinfo + (url.userinfo.utf8.contains(.colon) ? "" : ":")
      headers["authorization"] = "Basic " + Data(percentDecodedBytes(pair)).base64EncodedString()
    }
    if body != nil, headers["content-type"] == nil {
      headers["content-type"] = "text/plain; charset=utf-8"
    }
  }
}

private let defaultTimeout = 30.0
private let bodyMethods = ["POST", "PUT", "PATCH", "DELETE"]
private let methods = ["GET", "HEAD", "OPTIONS"] + bodyMethods
private let systemHeaders = [
  "accept-encoding", "connection", "content-length", "expect", "host", "keep-alive", "te",
  "trailer", "transfer-encoding", "upgrade",
]

private func checkedMethod(_ written: String) throws -> String {
  if let method = methods.first(where: { $0.asciiLowercased == written.asciiLowercased }) {
    return method
  }
  throw MochiError("the method \(written.excerpt) is not one of \(methods.joined(separator: ", "))")
}

private func checkedHeader(_ header: HttpHeader) throws -> HttpHeader {
  let (written, value) = (header.name.utf8, header.value.utf8)
  // The name is not quoted: a whole line, with its credential, may have been given as one.
  if written.contains(where: \.isLineEnd) { throw MochiError("a header's name has a line break") }
  let isToken = written.allSatisfy { $0.isLetter || $0.isDigit || $0.isAny(of: "_!#$%&'*+.^`|~-") }
  guard isToken, !written.isEmpty else { throw MochiError("a header's name is not valid") }
  let name = header.name.asciiLowercased
  func refusal(_ reason: String) -> MochiError {
    MochiError("the header \(name.excerpt) \(reason)")
  }
  if value.contains(where: \.isLineEnd) { throw refusal("has a line break") }
  guard value.allSatisfy({ $0 == .tab || (0x20..<0x7F).contains($0) }) else {
    throw refusal("must be printable ASCII")
  }
  if systemHeaders.contains(name) { throw refusal("is set by the system") }
  return (name, header.value.withoutBlanks)
}
