import Foundation

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

/// What the host of a library can say about the network.
public struct NetworkSettings: Sendable {
  /// Sends one request, and gives the reply once its headers have come. It must not follow a
  /// redirect. Its task is cancelled, and its stream terminated, when no more is wanted.
  public typealias Transport = @Sendable (URLRequest) async throws -> (
    response: HTTPURLResponse, body: AsyncThrowingStream<Data, any Error>
  )

  /// The settings for every later request.
  @MainActor public static var current = NetworkSettings()

  /// Sends each request in place of `URLSession`.
  public var transport: Transport?
  /// Variables that hide the process's own. An empty one counts as not set.
  public var environment: [String: String]

  public init(transport: Transport? = nil, environment: [String: String] = [:]) {
    self.transport = transport
    self.environment = environment
  }
}
