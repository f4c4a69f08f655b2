import { readFileSync } from "node:fs";

function main(n: number): void {
  const visits = new Map<string, number>();
  let here = { x: 0, y: 0 };
  let state = 3;
  const moves = [{ x: 1, y: 0 }, { x: -1, y: 0 }, { x: 0, y: 1 }, {
    x: 0,
    y: -1,
  }];
  for (let step = 0; step < n; step++) {
    state = state * 16807 % 2147483647;
    const move = moves[Math.trunc(state / 7) % 4];
    here = { x: here.x + move.x, y: here.y + move.y };
    const key = `${here.x},${here.y}`;
    visits.set(key, (visits.get(key) ?? 0) + 1);
  }
  console.log(`${visits.size} ${visits.get(`${here.x},${here.y}`)}`);
}

main(Number(readFileSync(0, "utf8")));
