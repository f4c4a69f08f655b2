// Uses: HttpExchange, HttpReply, HttpRequest, Network

// One exchange with a server. Each failure is a `MochiError` that gives only the reason, as in
// "the connection failed": the caller says what it was doing, and may name `shownUrl(url)`. A task
// that is cancelled gets a `CancellationError`.

import Foundation

/// Gives the reply, of any status, once its headers have come. Read it to its end, or close it.
@MainActor func sendRequest(_ request: HttpRequest) async throws -> HttpReply {
  try await exchange(CheckedRequest(request))
}

/// Whether replies come from a cassette, so that no key is needed and no wait helps.
@MainActor func isReplaying() -> Bool {
  environmentValue("MOCHI_CASSETTE") != nil && environmentValue("MOCHI_CASSETTE_MODE") != "record"
}

/// From the host's settings, or else from the process. An empty value counts as none.
@MainActor func environmentValue(_ name: String) -> String? {
  let value = networkSettings().environment[name] ?? ProcessInfo.processInfo.environment[name]
  return value == "" ? nil : value
}

@MainActor func networkSettings() -> NetworkSettings {
  NetworkSettings.current
}
