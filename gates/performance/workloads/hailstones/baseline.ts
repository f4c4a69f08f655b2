import { readFileSync } from "node:fs";

function chainLength(start: number): number {
  let steps = 0;
  for (let value = start; value !== 1; steps++) {
    const half = Math.floor(value / 2);
    value = half * 2 === value ? half : 3 * value + 1;
  }
  return steps;
}

function main(n: number): void {
  let longest = 0;
  let total = 0;
  for (let start = 1; start < n; start++) {
    const steps = chainLength(start);
    total += steps;
    longest = Math.max(longest, steps);
  }
  console.log(`${longest} ${total}`);
}

main(Number(readFileSync(0, "utf8")));
