// What no Mochi program can show. gates/models has the rest, and model.test.ts the same cases.

import Foundation
import Testing

@testable import MochiRuntime

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

private let model = defineModel(baseUrl: "https://model.invalid/v1")

private func whole(_ message: String) -> String {
  #"{"choices":[{"message":\#(message)}]}"#
}

private func stream(_ deltas: String...) -> String {
  (deltas.map { #"{"choices":[{"delta":\#($0)}]}"# } + ["[DONE]"]).map { "data: \($0)\n\n" }
    .joined()
}

/// Gives these replies in pieces of a size. "busy" is a status of 429.
@MainActor private final class Host {
  private(set) var requests = 0
  private(set) var waits = 0
  private(set) var isWaiting = false

  init(_ replies: [String], size: Int = 1000) {
    waitInTurn = { [self] work in
      (waits, isWaiting) = (waits + 1, true)
      await work.value
      isWaiting = false
    }
    let unset = ["LLM_PROVIDER", "MOCHI_CASSETTE", "MOCHI_LLM_CACHE", "HOME", "USERPROFILE"]
    NetworkSettings.current = NetworkSettings(
      transport: { @MainActor [self] request in
        let reply = replies[requests]
        requests += 1
        let url = try #require(request.url)
        let response = HTTPURLResponse(
          url: url, statusCode: reply == "busy" ? 429 : 200, httpVersion: nil,
          headerFields: ["retry-after": "0"])
        let (pieces, source) = AsyncThrowingStream.makeStream(of: Data.self)
        for start in stride(from: 0, to: reply.utf8.count, by: size) {
          source.yield(Data(reply.utf8.dropFirst(start).prefix(size)))
        }
        source.finish()
        return (try #require(response), pieces)
      },
      environment: Dictionary(uniqueKeysWithValues: unset.map { ($0, "") }))
  }
}

@MainActor private func collect(_ chunks: TextChunks) async throws -> [String] {
  var all: [String] = []
  for try await chunk in chunks { all.append(chunk) }
  return all
}

/// One at a time, as the settings are global.
@MainActor @Suite(.serialized) struct ModelTests {
  @Test func aRoundTripIsOneWaitAndAToolRunsOutsideIt() async throws {
    let call = #"{"tool_calls":[{"id":"1","function":{"name":"f"}}]}"#
    let host = Host(["busy", whole(call), "busy", whole(#"{"content":"done"}"#)])
    var ranWhileWaiting: Bool?
    let tool = defineTool("f", "", Dynamic.self) { _ in
      ranWhileWaiting = host.isWaiting
      return nil
    }
    let text = try await generateText(ModelRequest(model: model, prompt: "Hi", tools: [tool]))
    #expect(text == "done" && host.waits == 2 && ranWhileWaiting == false)
  }

  @Test(arguments: [1, 7, 1000])
  func aStreamWaitsOnceForEachChunkAndForItsEnd(size: Int) async throws {
    let host = Host([stream("{}", #"{"content":"é"}"#, "{}", #"{"content":"🌍"}"#)], size: size)
    let chunks = generateChunks(ModelRequest(model: model, prompt: "Hi"))
    #expect(host.requests == 0)
    #expect(try await collect(chunks) == ["é", "🌍"])
    #expect(try await collect(chunks) == [])
    #expect(host.waits == 3)
  }

  @Test func withoutAFolderTheCacheIsInMemory() async throws {
    let host = Host([#"{"data":[{"embedding":[0,0]}]}"#])
    let request = ModelRequest(model: model, cache: true, text: "Hi", normalize: true)
    #expect(try await generateEmbedding(request) == [0, 0])
    #expect(try await generateEmbedding(request) == [0, 0])
    #expect(host.requests == 1 && host.waits == 2)
  }

  @Test func jsonMayComeInABlockOfMarkdown() async throws {
    _ = Host([whole(#"{"content":"```json\n7\n```\n"}"#)])
    #expect(try await generateValue(Int.self, ModelRequest(model: model, prompt: "Hi")) == 7)
  }
}
