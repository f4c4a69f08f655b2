struct Ledger {
  var balances: [Int: Int] = [:]
  var refused: [Int] = []

  mutating func pay(_ payer: Int, _ payee: Int, _ amount: Int) {
    let funds = balances[payer] ?? 100
    if funds < amount {
      refused.append(payer)
      return
    }
    balances[payer] = funds - amount
    balances[payee, default: 100] += amount
  }
}

func main(_ n: Int) {
  var ledger = Ledger()
  var state = 9
  for _ in 0..<n {
    state = state * 16807 % 2_147_483_647
    ledger.pay(state % 5000, state / 5000 % 5000, state % 61)
  }
  print(ledger.refused.count, ledger.balances.values.max()!)
}

main(Int(readLine()!)!)
