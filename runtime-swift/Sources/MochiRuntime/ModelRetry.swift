// Uses: Clock, DataText, Http, MochiError, Text

/// The seconds before each retry, unless the server names them.
private let pauses = [0.5, 1]
private let longestPause = 60.0
private let months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
/// A letter stands for any letter, and 0 for any digit.
private let datePattern = "Www, 00 Mmm 0000 00:00:00 "

/// Sends a request again after a failure that may pass.
///
/// A time-out is not retried: the model may have done the work, and charged for it.
@MainActor func sendWithRetries(_ request: HttpRequest) async throws -> HttpReply {
  for usual in pauses {
    var pause = usual
    do {
      let reply = try await sendRequest(request)
      if !mayPass(reply.status) { return reply }
      pause = reply.header("retry-after").flatMap(secondsToWait) ?? usual
      if pause > longestPause { return reply }
      reply.close()
    } catch let error as MochiError where error.description == HttpFailure.connectionFailed {}
    if !isReplaying() { try await Task.sleep(nanoseconds: UInt64(pause * 1e9)) }
  }
  return try await sendRequest(request)
}

private func mayPass(_ status: Int) -> Bool {
  status == 408 || status == 429 || status >= 500
}

private func secondsToWait(_ retryAfter: String) -> Double? {
  if retryAfter.split(on: ".").allSatisfy(\.utf8.isDigits) { return Double(retryAfter) }
  guard let when = secondsSince1970(retryAfter) else { return nil }
  return max(Double(when) - Double(nowInNanoseconds()) / 1e9, 0)
}

private func secondsSince1970(_ date: String) -> Int? {
  let bytes = Array(date.utf8)
  guard bytes.dropFirst(datePattern.utf8.count).elementsEqual("GMT".utf8),
    zip(bytes, datePattern.utf8).allSatisfy({ byte, wanted in
      wanted.isLetter ? byte.isLetter : wanted.isDigit ? byte.isDigit : byte == wanted
    }),
    let month = months.split(on: " ").firstIndex(of: bytes[8..<11].string)
  else { return nil }
  func number(_ range: Range<Int>) -> Int {
    bytes[range].reduce(0) { $0 * 10 + Int($1 - .digitZero) }
  }
  // A year that starts in March has its leap day at the end.
  let year = number(12..<16) - (month < 2 ? 1 : 0)
  let daysBeforeYear = year * 365 + year / 4 - year / 100 + year / 400
  let daysBeforeMonth = (153 * ((month + 10) % 12) + 2) / 5
  let daysBefore1970 = 719_469
  let days = daysBeforeYear + daysBeforeMonth + number(5..<7) - daysBefore1970
  return ((days * 24 + number(17..<19)) * 60 + number(20..<22)) * 60 + number(23..<25)
}
