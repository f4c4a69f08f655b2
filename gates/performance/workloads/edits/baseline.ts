import { readFileSync } from "node:fs";

function strand(n: number, first: number): string {
  let state = first;
  let text = "";
  for (let i = 0; i < n; i++) {
    state = state * 16807 % 2147483647;
    text += "acgt"[state % 4];
  }
  return text;
}

function distance(a: string, b: string): number {
  const table: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = [];
    for (let j = 0; j <= b.length; j++) row.push(i + j);
    table.push(row);
  }
  for (let i = 1; i <= a.length; i++) {
    const above = table[i - 1];
    const row = table[i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = a[i - 1] === b[j - 1]
        ? above[j - 1]
        : 1 + Math.min(above[j - 1], above[j], row[j - 1]);
    }
  }
  return table[a.length][b.length];
}

const n = Number(readFileSync(0, "utf8"));
console.log(`${distance(strand(n, 1), strand(n, 2))}`);
