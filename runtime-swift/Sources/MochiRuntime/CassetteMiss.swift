// Uses: CassetteTape, DataText, HttpRequest, HttpSecrets

// Says how a request differs from a cassette's, without a header's value or a query's.

/// How many characters of a body are shown before the first that differs.
private let lead = 15

func missReason(_ wanted: Tape.Request, known: [Tape.Request]) -> String {
  if known.map(\.key).contains(wanted.key) {
    return "the cassette's replies to this request are used up"
  }
  let nearest = known.map { Comparison($0, wanted) }
    .min { ($0.distance, $1.shared) < ($1.distance, $0.shared) }
  guard let nearest else { return "the cassette has no requests" }
  let differences = nearest.differences.joined(separator: ", and ")
  return "the cassette has no such request; in the nearest, \(differences)"
}

private struct Comparison {
  var differences: [String] = []
  var distance = 0
  /// The length of the bodies' common start.
  let shared: Int

  init(_ taped: Tape.Request, _ wanted: Tape.Request) {
    let (place, query) = placeAndQuery(taped.url)
    let (wantedPlace, wantedQuery) = placeAndQuery(wanted.url)
    let (body, wantedBody) = (taped.message.body.unicodeScalars, wanted.message.body.unicodeScalars)
    shared = Array(zip(body, wantedBody).prefix { $0 == $1 }).count

    if place != wantedPlace { note(1000, "the URL is \(place)") }
    if taped.method != wanted.method { note(100, "the method is \(taped.method)") }
    if query != wantedQuery {
      let names = differing(parameters(query), parameters(wantedQuery))
      let part = names.first.map { " in \($0.excerpt)" } ?? ""
      note(max(names.count, 1), "the query differs\(part)")
    }
    let headers = differing(taped.message.sortedHeaders, wanted.message.sortedHeaders)
    if let name = headers.first { note(headers.count, "the header \(name.excerpt) differs") }
    if !body.elementsEqual(wantedBody) {
      let start = max(shared - lead, 0)
      func part(_ text: String.UnicodeScalarView) -> String {
        (start > 0 ? "..." : "") + String(String.UnicodeScalarView(text.dropFirst(start))).excerpt
      }
      note(2, "the body has \(part(body)) instead of \(part(wantedBody))")
    }
  }

  private mutating func note(_ weight: Int, _ difference: String) {
    distance += weight
    differences.append(difference)
  }
}

private func placeAndQuery(_ url: String) -> (String, String) {
  let place = url.utf8.prefix { !$0.isAny(of: "?") }
  return (place.string, url.utf8[place.endIndex...].dropFirst().string)
}

/// A part with no equals sign is left out, as it may be a token.
private func parameters(_ query: String) -> [HttpHeader] {
  namesAndValues(in: query).compactMap { name, value in value.map { (name, $0) } }
}

/// The names whose values differ, in order.
private func differing(_ left: [HttpHeader], _ right: [HttpHeader]) -> [String] {
  func values(_ pairs: [HttpHeader], _ name: String) -> [String] {
    pairs.filter { $0.name == name }.map(\.value)
  }
  return Set((left + right).map(\.name)).filter { values(left, $0) != values(right, $0) }
    .sorted { $0.utf8.lexicographicallyPrecedes($1.utf8) }
}
