// Uses: HttpReply, MochiError

// The transport of a host that gives none.

import Foundation

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

/// A `URLSession` that keeps nothing between requests but its connections.
@MainActor final class HttpSession {
  typealias Body = AsyncThrowingStream<Data, any Error>

  private struct Transfer {
    let task: URLSessionTask
    var head: CheckedContinuation<HTTPURLResponse, any Error>?
    let body: Body.Continuation
    var size = 0
  }

  static let shared = HttpSession()

  /// Each system would otherwise fill these in differently.
  private let defaultHeaders = ["accept": "*/*", "accept-language": "*", "user-agent": "mochi"]
  private let session: URLSession
  private var transfers: [Int: Transfer] = [:]

  private init() {
    let configuration = URLSessionConfiguration.ephemeral
    configuration.httpCookieStorage = nil
    configuration.httpShouldSetCookies = false
    configuration.urlCache = nil
    configuration.urlCredentialStorage = nil
    configuration.requestCachePolicy = .reloadIgnoringLocalCacheData
    configuration.httpMaximumConnectionsPerHost = 256
    session = URLSession(configuration: configuration, delegate: Relay(), delegateQueue: nil)
  }

  func send(_ request: URLRequest) async throws -> (response: HTTPURLResponse, body: Body) {
    var request = request
    for (name, value) in defaultHeaders where request.value(forHTTPHeaderField: name) == nil {
      request.setValue(value, forHTTPHeaderField: name)
    }
    let task = session.dataTask(with: request)
    let (body, sink) = Body.makeStream()
    sink.onTermination = { if case .cancelled = $0 { task.cancel() } }
    let response = try await withTaskCancellationHandler {
      try await withCheckedThrowingContinuation { head in
        transfers[task.taskIdentifier] = Transfer(task: task, head: head, body: sink)
        task.resume()
      }
    } onCancel: {
      task.cancel()
    }
    return (response, body)
  }

  fileprivate func receive(_ response: URLResponse?, for task: Int) {
    guard let response = response as? HTTPURLResponse else { return }
    transfers[task]?.head?.resume(returning: response)
    transfers[task]?.head = nil
  }

  fileprivate func receive(_ data: Data, for task: Int) {
    transfers[task]?.size += data.count
    guard let transfer = transfers[task] else { return }
    // A session does not wait for its reader, so a fast server can get far ahead of it.
    if max(Int64(transfer.size), transfer.task.countOfBytesReceived) > HttpReply.maxBytes {
      finish(task, error: MochiError(HttpFailure.tooLarge))
      transfer.task.cancel()
    } else {
      transfer.body.yield(data)
    }
  }

  fileprivate func finish(_ task: Int, error: (any Error)?) {
    let transfer = transfers.removeValue(forKey: task)
    transfer?.head?.resume(throwing: error ?? URLError(.badServerResponse))
    transfer?.body.finish(throwing: error)
  }
}

/// Takes the session's events to the main actor, in order.
private final class Relay: NSObject, URLSessionDataDelegate {
  func urlSession(
    _ session: URLSession, dataTask: URLSessionDataTask, didReceive response: URLResponse,
    completionHandler: @escaping @Sendable (URLSession.ResponseDisposition) -> Void
  ) {
    relay(dataTask) { $0.receive(response, for: $1) }
    completionHandler(.allow)
  }

  func urlSession(_ session: URLSession, dataTask: URLSessionDataTask, didReceive data: Data) {
    relay(dataTask) { $0.receive(data, for: $1) }
  }

  func urlSession(
    _ session: URLSession, task: URLSessionTask,
    willPerformHTTPRedirection response: HTTPURLResponse, newRequest request: URLRequest,
    completionHandler: @escaping @Sendable (URLRequest?) -> Void
  ) {
    #if canImport(FoundationNetworking)
      // The handler traps if the task is cancelled before it has taken effect.
      relay(task) {
        $0.receive(response, for: $1)
        $0.finish($1, error: nil)
      }
      task.cancel()
    #else
      completionHandler(nil)
    #endif
  }

  func urlSession(
    _ session: URLSession, task: URLSessionTask, didCompleteWithError error: (any Error)?
  ) {
    let response = task.response
    relay(task) {
      $0.receive(response, for: $1)
      $0.finish($1, error: error)
    }
  }

  #if canImport(FoundationNetworking)
    /// Here a challenge comes after the whole of a 401 reply, and nothing else would end the task.
    func urlSession(
      _ session: URLSession, task: URLSessionTask, didReceive challenge: URLAuthenticationChallenge,
      completionHandler: @escaping @Sendable (URLSession.AuthChallengeDisposition, URLCredential?)
        -> Void
    ) {
      relay(task) { $0.finish($1, error: nil) }
      completionHandler(.cancelAuthenticationChallenge, nil)
    }
  #endif

  private func relay(
    _ task: URLSessionTask, _ event: @escaping @MainActor (HttpSession, Int) -> Void
  ) {
    let identifier = task.taskIdentifier
    DispatchQueue.main.async { event(.shared, identifier) }
  }
}
