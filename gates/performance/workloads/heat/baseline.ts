import { readFileSync } from "node:fs";

function main(n: number): void {
  const size = 400;
  let plate: number[] = [];
  for (let i = 0; i < size * size; i++) plate.push(i % 17);
  let spare = plate.slice();
  for (let round = 0; round < n; round++) {
    for (let y = 1; y < size - 1; y++) {
      for (let x = 1; x < size - 1; x++) {
        const at = y * size + x;
        spare[at] = (plate[at - 1] + plate[at + 1] + plate[at - size] +
          plate[at + size]) / 4;
      }
    }
    [plate, spare] = [spare, plate];
  }
  console.log(`${Math.trunc(plate.reduce((a, b) => a + b, 0))}`);
}

main(Number(readFileSync(0, "utf8")));
