import { readFileSync } from "node:fs";

type Change = (x: number) => number;

function compose(f: Change, g: Change): Change {
  return (x) => g(f(x));
}

function main(n: number): void {
  const values = Array.from({ length: 10000 }, (_, i) => i * 37 % 1009);
  let total = 0;
  for (let round = 0; round < n; round++) {
    const change = compose((x) => x + round, (x) => x * 3 % 1013);
    total += values.map(change).filter((x) => x % 3 !== 1).reduce(
      (sum, x) => sum + x,
      0,
    );
  }
  console.log(`${total}`);
}

main(Number(readFileSync(0, "utf8")));
