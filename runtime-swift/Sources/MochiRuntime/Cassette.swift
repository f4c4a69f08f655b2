// Uses: CassetteMiss, CassetteReading, CassetteTape, CassetteWriting, Files, HttpExchange

/// Records exchanges in a file, or replays them from one.
@MainActor protocol Cassette: Sendable {
  func send(_ request: CheckedRequest) async throws -> HttpReply
  /// The value to use for a variable, given the process's own.
  func variable(_ name: String, value: String?) -> String?
}

/// No program can see the others, and many differ each time.
private let keptHeaders = ["content-type", "retry-after", "retry-after-ms"]

@MainActor func openCassette(_ path: String, mode: String) throws -> any Cassette {
  if mode == "replay" { return Player(try Tape(contentsOf: path)) }
  if mode == "record" { return Recorder(path: path) }
  throw MochiError("MOCHI_CASSETTE_MODE must be \"replay\" or \"record\", not \(mode.excerpt)")
}

private final class Player: Cassette {
  private let tape: Tape
  private var secrets = Secrets()
  private var unplayed: [[UInt8]: ArraySlice<Tape.Exchange>]

  init(_ tape: Tape) {
    self.tape = tape
    unplayed = Dictionary(grouping: tape.exchanges, by: \.request.key).mapValues { $0[...] }
  }

  func send(_ request: CheckedRequest) async throws -> HttpReply {
    secrets.learn(from: request)
    let wanted = Tape.Request(request).without(secrets)
    guard let taped = unplayed[wanted.key]?.popFirst() else {
      throw MochiError(missReason(wanted, known: tape.exchanges.map(\.request)))
    }
    return try await played(taped)
  }

  func variable(_ name: String, value: String?) -> String? {
    tape.environment[name] ?? value
  }
}

/// Saves after each exchange, so that a fault loses none.
private final class Recorder: Cassette {
  private let path: String
  private var secrets = Secrets()
  private var environment: [String: String?] = [:]
  /// In the order in which they started. nil until it has ended.
  private var exchanges: [Tape.Exchange?] = []

  init(path: String) {
    self.path = path
  }

  func send(_ request: CheckedRequest) async throws -> HttpReply {
    secrets.learn(from: request)
    // A file that cannot be written is found before a request is spent on it.
    if exchanges.isEmpty { try save() }
    let place = exchanges.count
    exchanges.append(nil)
    let taped = try await wholeExchange(request)
    exchanges[place] = taped
    try save()
    return try await played(taped)
  }

  func variable(_ name: String, value: String?) -> String? {
    let taped = value.map { tapedVariable(name, value: $0) }
    if environment.updateValue(taped, forKey: name) == nil { try? save() }
    return value
  }

  /// A token in an early reply may be known as a secret only once a later request has used it.
  private func save() throws {
    // Requests that overlap may start in any order.
    let sorted = exchanges.compactMap { $0?.without(secrets) }
      .map { (key: $0.request.key, exchange: $0) }
      .sorted { $0.key.lexicographicallyPrecedes($1.key) }
    let tape = Tape(environment: environment, exchanges: sorted.map(\.exchange))
    // `replaceFile` calls `stat`, for which every app that can fetch would owe Apple a reason.
    try writeText(path, tape.text)
  }
}

/// Reads to the end, as how much a program has read when it closes a reply depends on timing.
@MainActor private func wholeExchange(_ request: CheckedRequest) async throws -> Tape.Exchange {
  var taped = Tape.Exchange(request: Tape.Request(request))
  do {
    let live = try await exchange(request)
    var message = Tape.Message(headers: [:], body: "")
    for name in keptHeaders where live.header(name) != "" {
      message.headers[name] = live.header(name)
    }
    taped.reply = (live.status, message)
    await live.ended()
    while let piece = try await live.nextText() { taped.reply?.message.body += piece }
  } catch let error as MochiError {
    taped.failure = error.description
    // What came before these depends on the size of the pieces.
    if [HttpFailure.tooLarge, HttpFailure.notText].contains(error.description) {
      taped.reply?.message.body = ""
    }
  }
  return taped
}

@MainActor private func played(_ taped: Tape.Exchange) async throws -> HttpReply {
  let reply = HttpReply()
  if let (status, message) = taped.reply {
    reply.begin(status: status) { message.headers[$0] }
    reply.append(message.body)
  }
  reply.end(taped.failure.map(MochiError.init))
  return try await reply.begun()
}
