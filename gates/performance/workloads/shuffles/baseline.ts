import { readFileSync } from "node:fs";

function flips(cards: number[]): number {
  const pile = cards.slice();
  let count = 0;
  for (; pile[0] !== 0; count++) {
    for (let low = 0, high = pile[0]; low < high; low++, high--) {
      const card = pile[low];
      pile[low] = pile[high];
      pile[high] = card;
    }
  }
  return count;
}

function mostFlips(cards: number[], fixed: number): number {
  if (fixed === cards.length) return flips(cards);
  let most = 0;
  for (let i = fixed; i < cards.length; i++) {
    const card = cards[i];
    cards[i] = cards[fixed];
    cards[fixed] = card;
    most = Math.max(most, mostFlips(cards, fixed + 1));
    cards[fixed] = cards[i];
    cards[i] = card;
  }
  return most;
}

console.log(
  `${
    mostFlips(
      Array.from(
        { length: Number(readFileSync(0, "utf8")) },
        (_, card) => card,
      ),
      0,
    )
  }`,
);
