import { readFileSync } from "node:fs";
import { Relay } from "./ts/src/index.ts";

const count = Number(readFileSync(0, "utf8").split("\n")[1]);
const relay = new Relay();

async function total(): Promise<bigint> {
  let sum = 0n;
  for await (const { level } of relay.subscribeToRelayed()) sum += level;
  return sum;
}

const heard = total();
for (let i = 1; i <= count; i++) {
  await relay.sendReading({ sensor: `s${i}`, level: BigInt(i % 7) });
}
relay.stop();
console.log(`${await heard}`);
