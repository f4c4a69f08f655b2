import { readFileSync } from "node:fs";

function main(n: number): void {
  const goods = ["sencha", "matcha", "hojicha", "genmaicha", "bancha"];
  const lines: string[] = [];
  for (let i = 0; i < n; i++) {
    lines.push(`${i}, ${goods[i % 5]},${i * 7 % 100}`);
  }
  let cups = 0;
  let letters = 0;
  for (const line of lines) {
    const fields = line.split(",");
    const name = fields[1].trim();
    if (name.includes("ma")) cups += Number(fields[2]);
    letters += [name.toUpperCase(), fields[0]].join("-").length;
  }
  console.log(`${cups} ${letters}`);
}

main(Number(readFileSync(0, "utf8")));
