// Uses: DataText, HttpRequest, HttpUrl

// Tells credentials from the rest of a request, and keeps them out of errors and recordings.

let redacted = "REDACTED"

private let credentialEndings = [
  "auth", "authorization", "cookie", "credential", "key", "password", "secret", "signature",
  "token",
]
/// A shorter text would be found by chance, and hiding it would garble a reply.
private let shortestSecret = 8
/// Higher, as a query's `key` is often an ordinary word.
private let shortestInQuery = 16

/// Of a header, a query's parameter or a variable.
func isCredentialName(_ name: String) -> Bool {
  let small = name.asciiLowercased
  return small == "sig" || credentialEndings.contains { small.hasSuffix($0) }
}

func namesAndValues(in query: String) -> [(name: String, value: String?)] {
  query.utf8.split(separator: .ampersand, omittingEmptySubsequences: false).map { part in
    guard let end = part.firstIndex(of: UInt8(ascii: "=")) else { return (part.string, nil) }
    return (part[..<end].string, part[end...].dropFirst().string)
  }
}

extension HttpUrl {
  /// Without userinfo, and without the values of credentials in the query.
  var redactedText: String {
    var url = self
    url.query = namesAndValues(in: query).map { name, value in
      value.map { "\(name)=\(isCredentialName(name) ? redacted : $0)" } ?? name
    }.joined(separator: "&")
    return url.text
  }
}

/// The texts that requests have used as credentials.
struct Secrets {
  private var longestFirst: [[UInt8]] = []

  mutating func learn(from request: CheckedRequest) {
    // The last word is the token in "Bearer TOKEN".
    let inHeaders = request.headers.filter { isCredentialName($0.key) }
      .compactMap { $0.value.utf8.split(separator: .space).last?.string }
    let password = request.url.userinfo.utf8
      .split(separator: .colon, maxSplits: 1, omittingEmptySubsequences: false).suffix(1)
    let inQuery = namesAndValues(in: request.url.query)
      .compactMap { isCredentialName($0.name) ? $0.value : nil }
      .filter { $0.utf8.count >= shortestInQuery }
    let found: [String] = (request.secrets + inHeaders + password.map(\.string))
      .filter { $0.utf8.count >= shortestSecret }
      .flatMap { [$0, queryComponent($0)] }
    for secret in found + inQuery where !longestFirst.contains(Array(secret.utf8)) {
      longestFirst.append(Array(secret.utf8))
    }
    longestFirst.sort { (left: [UInt8], right: [UInt8]) in
      left.count == right.count ? left.lexicographicallyPrecedes(right) : left.count > right.count
    }
  }

  func hide(_ text: String) -> String {
    longestFirst.reduce(Array(text.utf8), replacing).string
  }

  private func replacing(in text: [UInt8], secret: [UInt8]) -> [UInt8] {
    var result: [UInt8] = []
    var rest = text[...]
    while let first = rest.first {
      let isSecret = first == secret[0] && rest.starts(with: secret)
      if isSecret { result += redacted.utf8 } else { result.append(first) }
      rest = rest.dropFirst(isSecret ? secret.count : 1)
    }
    return result
  }
}
