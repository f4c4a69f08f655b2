import { readFileSync } from "node:fs";

function main(n: number): void {
  const capacity = 20000;
  const best = Array.from({ length: capacity + 1 }, () => 0);
  const ways = Array.from({ length: capacity + 1 }, () => 0);
  ways[0] = 1;
  for (let parcel = 0; parcel < n; parcel++) {
    const weight = 1 + parcel * 71 % 300;
    const worth = 1 + parcel * 113 % 500;
    for (let room = capacity; room >= weight; room--) {
      const packed = best[room - weight] + worth;
      if (packed > best[room]) best[room] = packed;
      ways[room] = (ways[room] + ways[room - weight]) % 1000000007;
    }
  }
  console.log(`${best[capacity]} ${ways[capacity]}`);
}

main(Number(readFileSync(0, "utf8")));
