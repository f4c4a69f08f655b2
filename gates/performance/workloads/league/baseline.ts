import { readFileSync } from "node:fs";

interface Player {
  name: string;
  club: number;
  score: number;
}

function main(n: number): void {
  const players: Player[] = [];
  let state = 4;
  for (let i = 0; i < n; i++) {
    state = state * 16807 % 2147483647;
    players.push({
      name: `p${state % 100000}`,
      club: i % 500,
      score: state % 997,
    });
  }
  const ranked = players.toSorted((a, b) =>
    b.score - a.score || (a.name < b.name ? -1 : a.name > b.name ? 1 : 0)
  );
  const clubs = new Map<number, { size: number; top: number }>();
  for (const { club, score } of ranked) {
    if (score <= 100) continue;
    const found = clubs.get(club);
    if (found === undefined) {
      clubs.set(club, { size: 1, top: score });
    } else {
      found.size++;
      found.top = Math.max(found.top, score);
    }
  }
  console.log(`${ranked[0].name} ${ranked[n - 1].name} ${clubs.size}`);
  let total = 0;
  for (const [club, { size, top }] of clubs) total += club * size + top;
  console.log(`${total}`);
}

main(Number(readFileSync(0, "utf8")));
