// Calls programs/client.mochi, and prints what host.ts does.

import Client
import Foundation

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

struct Broken: Error {}

let (origin, cassette) = (CommandLine.arguments[1], CommandLine.arguments[2])

func show(_ url: String, timeout: Double = 120) async {
  do { print(try await get(url: url, timeout: timeout)) } catch { print(error) }
}

NetworkSettings.current = NetworkSettings(transport: { request in
  guard let url = request.url, let method = request.httpMethod else { throw Broken() }
  print(method, url, request.value(forHTTPHeaderField: "authorization") ?? "none")
  if url.path == "/throws" { throw Broken() }
  if url.path == "/never" { try await Task.sleep(for: .seconds(600)) }
  let response = HTTPURLResponse(
    url: url, statusCode: url.path == "/moved" ? 307 : 200, httpVersion: nil,
    headerFields: ["Location": "http://b.invalid/pieces"])
  guard let response else { throw Broken() }
  let body = AsyncThrowingStream { stream in
    stream.yield(Data([0x61, 0xC3]))
    stream.yield(Data([0xA9]))
    stream.finish(throwing: url.path == "/cut" ? Broken() : nil)
  }
  return (response, body)
})
for path in ["moved", "throws", "cut"] {
  await show("http://a.invalid/\(path)")
}
await show("http://a.invalid/never", timeout: 0.05)

NetworkSettings.current = NetworkSettings()
let stalled = Task { try await get(url: "\(origin)/stall", timeout: 600) }
_ = try await get(url: "\(origin)/once-stalled", timeout: 120)
stalled.cancel()
guard case .failure(is CancellationError) = await stalled.result else { throw Broken() }
_ = try await get(url: "\(origin)/once-dropped", timeout: 120)

NetworkSettings.current.environment = ["MOCHI_CASSETTE": cassette, "MOCHI_CASSETTE_MODE": "record"]
async let second = get(url: "\(origin)/pair/b", timeout: 120)
async let first = get(url: "\(origin)/pair/a", timeout: 120)
print(try await first, try await second)
