import { readFileSync } from "node:fs";

const next = new Map<string, string[]>();
for (const line of readFileSync(0, "utf8").trimEnd().split("\n")) {
  const [from, to] = line.split(" ");
  const known = next.get(from);
  if (known === undefined) next.set(from, [to]);
  else known.push(to);
}

function reachable(start: string): Set<string> {
  const seen = new Set<string>();
  const pending = [start];
  while (pending.length > 0) {
    for (const node of next.get(pending.pop()!) ?? []) {
      if (seen.has(node)) continue;
      seen.add(node);
      pending.push(node);
    }
  }
  return seen;
}

const pairs: string[] = [];
for (const start of [...next.keys()].sort()) {
  for (const end of [...reachable(start)].sort()) pairs.push(start, end);
}
console.log(`${pairs.length / 2}`);
for (let tenth = 0; tenth < 10; tenth++) {
  const at = Math.floor(pairs.length / 20) * tenth * 2;
  console.log(`${pairs[at]} ${pairs[at + 1]}`);
}
