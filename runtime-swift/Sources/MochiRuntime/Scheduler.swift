// Uses: Context, Fault, Outside, Queue, Trace

/// A task of the program's, as the scheduler knows it.
@MainActor final class Strand {
  var run: Run
  var resume: (@MainActor () -> Void)?
  var isStuck = false

  init(run: Run) {
    self.run = run
  }
}

/// A program, or one call of a library's host, with the tasks that it has started.
@MainActor final class Run {
  final class Request {
    let task: Strand
    var isAnswered = false

    init(task: Strand) {
      self.task = task
    }
  }

  /// Until it has ended.
  var root: Strand?
  var requests = Queue<Request>()
  /// The errors of tasks that nothing has awaited, by their futures.
  var errors: [(future: AnyObject, error: any Error)] = []
  /// Its root waits for its other tasks.
  var isFinishing = false
}

/// Tasks take turns in an order that only the program decides, so that it prints the same on every
/// target. One runs until it parks. Then the ready ones run, first to last, and when there are none,
/// the one that made the oldest request goes on once that is answered.
@MainActor enum Scheduler {
  private static var runs: [Run] = []
  private static var ready = Queue<Strand>()
  static var current: Strand?

  static var task: Strand {
    guard let current else { fault("a task was used outside any call of the library") }
    return current
  }

  /// Gives the root of a new run.
  static func begin() -> Strand {
    waitInTurn = wait(for:)
    let root = Strand(run: Run())
    root.run.root = root
    runs.append(root.run)
    return root
  }

  static func end(_ run: Run) {
    runs.removeAll { $0 === run }
    run.root = nil
    passTurn()
  }

  static func wake(_ task: Strand) {
    // A task that has outlived its call belongs to the one that wakes it.
    if let current, task.run.root == nil { task.run = current.run }
    ready.push(task)
    if current == nil { passTurn() }
  }

  /// Lets other tasks run until something wakes this one.
  static func park() async {
    let (task, context, line) = (self.task, Context.current, sourceLine)
    await suspend(task) { passTurn() }
    (Context.current, sourceLine) = (context, line)
    if task.isStuck { fault("deadlock: every task is waiting for another") }
  }

  static func suspend(_ task: Strand, then next: @MainActor () -> Void) async {
    // A task that can never go on is dropped, which a checked continuation would report.
    await withUnsafeContinuation { (continuation: UnsafeContinuation<Void, Never>) in
      task.resume = { continuation.resume() }
      next()
    }
    prepareCurrentThread()
  }

  static func passTurn() {
    current = nextTask()
    if current == nil, runs.allSatisfy({ $0.requests.count == 0 }) {
      current = runs.first?.root
      current?.isStuck = true
    }
    Context.current = Context()
    let resume = current?.resume
    current?.resume = nil
    resume?()
  }

  private static func nextTask() -> Strand? {
    if let next = ready.take() { return next }
    for run in runs {
      if run.requests.first?.isAnswered == true { return run.requests.take()?.task }
      if run.isFinishing && run.requests.count == 0 {
        run.isFinishing = false
        return run.root
      }
    }
    return nil
  }

  private static func wait(for work: Task<Void, Never>) async {
    let request = Run.Request(task: task)
    task.run.requests.push(request)
    Task {
      await work.value
      request.isAnswered = true
      if current == nil { passTurn() }
    }
    await park()
  }
}

/// Makes the code that calls it a program's first task.
@MainActor public func startTasks() {
  Scheduler.current = Scheduler.current ?? Scheduler.begin()
}
