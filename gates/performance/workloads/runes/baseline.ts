import { readFileSync } from "node:fs";

function compressed(text: string): string {
  const runes = Array.from(text);
  let result = "";
  let start = 0;
  for (let i = 1; i <= runes.length; i++) {
    if (i === runes.length || runes[i] !== runes[start]) {
      result += `${runes[start]}${i - start}`;
      start = i;
    }
  }
  return result;
}

function main(n: number): void {
  const runes = ["a", "é", "餅", "🍡"];
  let text = "";
  let state = 2;
  for (let i = 0; i < n; i++) {
    state = state * 16807 % 2147483647;
    text += runes[Math.trunc(state % 11 / 3)];
  }
  const short = Array.from(compressed(text));
  console.log(`${short.length} ${short.slice(-8).join("")}`);
}

main(Number(readFileSync(0, "utf8")));
