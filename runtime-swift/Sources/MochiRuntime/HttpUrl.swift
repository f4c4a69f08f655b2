// Uses: DataText, MochiError, Quoting

/// URLs are read here, and handed on in a form that no system's own parser would change.
struct HttpUrl {
  /// In small letters, and without a default port.
  let origin: String
  let path: String
  /// Without its question mark.
  var query: String
  /// As in `name:password`, and empty if there is none.
  let userinfo: String

  init(_ text: String) throws {
    let bytes = Array(text.utf8.prefix { $0 != .hash })
    let start = Array(bytes.prefix(8).string.asciiLowercased.utf8)
    guard let scheme = ["http://", "https://"].first(where: { start.has($0, at: 0) }) else {
      throw MochiError("a URL must start with http:// or https://")
    }
    let authority = bytes.dropFirst(scheme.count).prefix { !$0.isAny(of: "/?") }
    let written = bytes[authority.endIndex...].prefix { !$0.isAny(of: "?") }
    let at = authority.lastIndex { $0.isAny(of: "@") }
    let place = at.map { authority[($0 + 1)...] } ?? authority
    origin = try scheme + hostAndPort(place, usualPort: scheme == "https://" ? 443 : 80)
    path = withoutDotSegments(escaped(written, keeping: "!$&'()*+,;=:@/"))
    query = escaped(bytes[written.endIndex...].dropFirst(), keeping: "!$&()*+,;=:@/?")
    userinfo = at.map { authority[..<$0].string } ?? ""
  }

  /// Where a redirect from here leads. The location is ASCII.
  func resolving(_ location: String) throws -> HttpUrl {
    let scheme = location.utf8.prefix { $0.isLetter || $0.isDigit || $0.isAny(of: "+.-") }
    if scheme.first?.isLetter == true, location.utf8[scheme.endIndex...].first == .colon {
      return try HttpUrl(location)
    }
    let start =
      switch location.first {
      case "/" where location.hasPrefix("//"): String(origin.prefix { $0 != "/" })
      case "/": origin
      case "?": origin + path
      case "#": text
      default: origin + path[...(path.lastIndex(of: "/") ?? path.startIndex)]
      }
    return try HttpUrl(start + location)
  }

  /// Without the userinfo.
  var text: String { origin + path + (query.isEmpty ? "" : "?" + query) }
}

/// For a message: without the parts that may hold a credential.
func shownUrl(_ text: String) -> String {
  (try? HttpUrl(text)).map { $0.origin + $0.path } ?? "this URL"
}

/// A name or a value in a query.
func queryComponent(_ text: String) -> String {
  text.utf8.map { $0.isUnreserved ? $0.character : $0.percentEscape }.joined()
}

func percentDecodedBytes(_ text: String) -> [UInt8] {
  var rest = Array(text.utf8)[...]
  var bytes: [UInt8] = []
  while let first = rest.first {
    let escaped = rest.leadingEscape
    bytes.append(escaped ?? first)
    rest = rest.dropFirst(escaped == nil ? 1 : 3)
  }
  return bytes
}

private func hostAndPort(_ text: ArraySlice<UInt8>, usualPort: Int) throws -> String {
  var name = text.prefix { $0.isLetter || $0.isDigit || $0.isAny(of: "_.-") }
  if text.first == .openBracket {
    let address = text.dropFirst().prefix { $0.isHexDigit || $0.isAny(of: ":.") }
    let isClosed = !address.isEmpty && text[address.endIndex...].first == .closeBracket
    if isClosed { name = text[...address.endIndex] }
  }
  let suffix = text[name.endIndex...]
  let hasPort = suffix.first == .colon && suffix.dropFirst().isDigits && suffix.count <= 6
  let port = suffix.isEmpty ? usualPort : hasPort ? Int(suffix.dropFirst().string) : nil
  guard !name.isEmpty, let port, (1...65535).contains(port) else {
    throw MochiError("the URL's host or port is not valid")
  }
  return name.string.asciiLowercased + (port == usualPort ? "" : ":\(port)")
}

/// Leaves the escapes that are there already.
private func escaped(_ text: ArraySlice<UInt8>, keeping marks: String) -> String {
  zip(text.indices, text).map { offset, byte in
    let isKept = byte.isUnreserved || byte.isAny(of: marks) || text[offset...].leadingEscape != nil
    return isKept ? byte.character : byte.percentEscape
  }.joined()
}

private func withoutDotSegments(_ path: String) -> String {
  var kept: [Substring] = []
  let segments = path.split(separator: "/", omittingEmptySubsequences: false).dropFirst()
  for (position, segment) in segments.enumerated() {
    let dots = percentDecodedBytes(String(segment)).string
    if dots == ".." { _ = kept.popLast() }
    if dots != "." && dots != ".." {
      kept.append(segment)
    } else if position == segments.count - 1 {
      kept.append("")
    }
  }
  return "/" + kept.joined(separator: "/")
}

extension UInt8 {
  fileprivate var isHexDigit: Bool { isDigit || isAny(of: "abcdefABCDEF") }
  fileprivate var isUnreserved: Bool { isLetter || isDigit || isAny(of: "_.~-") }
  fileprivate var percentEscape: String { "%" + Unicode.Scalar(self).twoHexDigits.uppercased() }
}

extension ArraySlice<UInt8> {
  /// The byte that an escape at the start stands for.
  fileprivate var leadingEscape: UInt8? {
    let digits = dropFirst().prefix(2)
    guard first == .percent, digits.count == 2, digits.allSatisfy(\.isHexDigit) else { return nil }
    return UInt8(digits.string, radix: 16)
  }
}
