import { readFileSync } from "node:fs";

interface Ledger {
  balances: Map<number, number>;
  refused: number[];
}

function pay(
  { balances, refused }: Ledger,
  payer: number,
  payee: number,
  amount: number,
): void {
  const funds = balances.get(payer) ?? 100;
  if (funds < amount) {
    refused.push(payer);
    return;
  }
  balances.set(payer, funds - amount);
  balances.set(payee, (balances.get(payee) ?? 100) + amount);
}

function main(n: number): void {
  const ledger: Ledger = { balances: new Map(), refused: [] };
  let state = 9;
  for (let i = 0; i < n; i++) {
    state = state * 16807 % 2147483647;
    pay(ledger, state % 5000, Math.trunc(state / 5000) % 5000, state % 61);
  }
  console.log(
    `${ledger.refused.length} ${Math.max(...ledger.balances.values())}`,
  );
}

main(Number(readFileSync(0, "utf8")));
