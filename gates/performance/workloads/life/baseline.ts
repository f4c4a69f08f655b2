import { readFileSync } from "node:fs";

function neighbours(grid: boolean[][], y: number, x: number): number {
  const size = grid.length;
  let count = 0;
  for (let dy = -1; dy < 2; dy++) {
    for (let dx = -1; dx < 2; dx++) {
      if (
        (dy !== 0 || dx !== 0) &&
        grid[(y + dy + size) % size][(x + dx + size) % size]
      ) count++;
    }
  }
  return count;
}

function step(grid: boolean[][]): boolean[][] {
  const next = grid.map((row) => row.slice());
  for (let y = 0; y < grid.length; y++) {
    for (let x = 0; x < grid.length; x++) {
      const count = neighbours(grid, y, x);
      next[y][x] = count === 3 || (count === 2 && grid[y][x]);
    }
  }
  return next;
}

let grid: boolean[][] = [];
for (let y = 0; y < 160; y++) {
  const row: boolean[] = [];
  for (let x = 0; x < 160; x++) row.push((x * x + y * 7 + x * y) % 11 < 4);
  grid.push(row);
}
for (let left = Number(readFileSync(0, "utf8")); left > 0; left--) {
  grid = step(grid);
}
console.log(`${grid.flat().filter(Boolean).length}`);
