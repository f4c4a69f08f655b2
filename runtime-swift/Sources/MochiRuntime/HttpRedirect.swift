// Uses: HttpRequest, HttpUrl, MochiError

private let redirects = [301, 302, 303, 307, 308]
/// Any other may be a credential, whatever its name.
private let headersForAnyOrigin = ["accept", "accept-language", "content-type", "user-agent"]

extension CheckedRequest {
  /// The request that a reply asks for instead, or nil if the reply is the answer.
  func redirected(status: Int, location: String?) throws -> CheckedRequest? {
    guard redirects.contains(status), let location, !location.isEmpty else { return nil }
    // The systems decode other bytes of a header in different ways.
    guard location.utf8.allSatisfy({ (0x20..<0x7F).contains($0) }),
      let destination = try? url.resolving(location)
    else { throw MochiError("it was redirected to an invalid URL") }
    var next = self
    next.url = destination
    if status == 303 ? method != "HEAD" : status < 303 && method == "POST" {
      next.method = "GET"
      next.body = nil
      next.headers = next.headers.filter { !$0.key.hasPrefix("content-") }
    }
    if destination.origin != url.origin {
      next.headers = next.headers.filter { headersForAnyOrigin.contains($0.key) }
    }
    return next
  }
}
