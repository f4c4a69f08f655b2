enum Instruction {
  case push(Int)
  case load(Int)
  case store(Int)
  case jump(Int)
  case plus, times, modulo
}

func execute(_ code: [Instruction], _ turns: Int) -> Int {
  var slots = [turns, 1]
  var stack: [Int] = []
  var at = 0
  while at < code.count {
    let instruction = code[at]
    at += 1
    switch instruction {
    case .push(let value): stack.append(value)
    case .load(let slot): stack.append(slots[slot])
    case .store(let slot): slots[slot] = stack.removeLast()
    case .plus:
      let right = stack.removeLast()
      stack[stack.count - 1] += right
    case .times:
      let right = stack.removeLast()
      stack[stack.count - 1] *= right
    case .modulo:
      let right = stack.removeLast()
      stack[stack.count - 1] %= right
    case .jump(let target):
      if stack.removeLast() != 0 { at = target }
    }
  }
  return slots[1]
}

let code: [Instruction] = [
  .load(1), .push(31), .times, .load(0), .plus, .push(1_000_003), .modulo, .store(1),
  .load(0), .push(-1), .plus, .store(0), .load(0), .jump(0),
]
print(execute(code, Int(readLine()!)!))
