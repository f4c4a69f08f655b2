import { readFileSync } from "node:fs";

const n = Number(readFileSync(0, "utf8"));
const [columns, rising, falling] = [0, 1, 2].map(() =>
  Array.from({ length: 2 * n }, () => false)
);
let found = 0;

function place(row: number): void {
  if (row === n) {
    found++;
    return;
  }
  for (let column = 0; column < n; column++) {
    if (columns[column] || rising[row + column] || falling[row - column + n]) {
      continue;
    }
    columns[column] = rising[row + column] = falling[row - column + n] = true;
    place(row + 1);
    columns[column] = rising[row + column] = falling[row - column + n] = false;
  }
}

place(0);
console.log(`${found}`);
