// Uses: Cassette, CassetteTape, HttpExchange, HttpReply, HttpRequest, Network

// One exchange with a server. Each failure is a `MochiError` that gives only the reason, as in
// "the connection failed": the caller says what it was doing, and may name `shownUrl(url)`. A task
// that is cancelled gets a `CancellationError`.

import Foundation

@MainActor private var loaded: (choice: String, cassette: any Cassette)?

/// Gives the reply, of any status, once its headers have come. Read it to its end, or close it.
@MainActor func sendRequest(_ request: HttpRequest) async throws -> HttpReply {
  try Task.checkCancellation()
  let checked = try CheckedRequest(request)
  guard let cassette = try chosenCassette() else { return try await exchange(checked) }
  return try await cassette.send(checked)
}

/// Whether replies come from a cassette, so that no key is needed and no wait helps.
@MainActor func isReplaying() -> Bool {
  environmentValue("MOCHI_CASSETTE") != nil && environmentValue("MOCHI_CASSETTE_MODE") != "record"
}

/// From the host's settings, a cassette or the process. An empty value counts as none.
@MainActor func environmentValue(_ name: String) -> String? {
  if let value = networkSettings().environment[name] { return value.isEmpty ? nil : value }
  let value = ProcessInfo.processInfo.environment[name].flatMap { $0.isEmpty ? nil : $0 }
  // The next request reports what is wrong with a cassette.
  guard shapesRequests(name), let cassette = try? chosenCassette() else { return value }
  return cassette.variable(name, value: value)
}

@MainActor func networkSettings() -> NetworkSettings {
  NetworkSettings.current
}

@MainActor private func chosenCassette() throws -> (any Cassette)? {
  guard let path = environmentValue("MOCHI_CASSETTE") else { return nil }
  let mode = environmentValue("MOCHI_CASSETTE_MODE") ?? "replay"
  let choice = "\(mode) \(path)"
  if loaded?.choice != choice { loaded = (choice, try openCassette(path, mode: mode)) }
  return loaded?.cassette
}
