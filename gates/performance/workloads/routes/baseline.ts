import { readFileSync } from "node:fs";

interface Road {
  to: number;
  cost: number;
}
interface Visit {
  distance: number;
  town: number;
}

function roadsOf(n: number): Road[][] {
  const roads: Road[][] = [];
  for (let town = 0; town < n * n; town++) roads.push([]);
  let state = 5;
  for (let town = 0; town < n * n; town++) {
    for (const other of [town + 1, town + n]) {
      if (other >= n * n) continue;
      state = state * 16807 % 2147483647;
      const cost = 1 + state % 9;
      roads[town].push({ to: other, cost });
      roads[other].push({ to: town, cost });
    }
  }
  return roads;
}

function insert(heap: Visit[], visit: Visit): void {
  let at = heap.push(visit) - 1;
  while (at > 0 && heap[(at - 1) >> 1].distance > visit.distance) {
    heap[at] = heap[(at - 1) >> 1];
    at = (at - 1) >> 1;
  }
  heap[at] = visit;
}

function removeNearest(heap: Visit[]): Visit {
  const nearest = heap[0];
  const last = heap.pop()!;
  if (heap.length === 0) return nearest;
  let at = 0;
  while (2 * at + 1 < heap.length) {
    let child = 2 * at + 1;
    if (
      child + 1 < heap.length && heap[child + 1].distance < heap[child].distance
    ) child++;
    if (heap[child].distance >= last.distance) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = last;
  return nearest;
}

function distances(roads: Road[][], start: number): number[] {
  const best = roads.map(() => 1000000000);
  best[start] = 0;
  const heap = [{ distance: 0, town: start }];
  while (heap.length > 0) {
    const visit = removeNearest(heap);
    if (visit.distance > best[visit.town]) continue;
    for (const road of roads[visit.town]) {
      const distance = visit.distance + road.cost;
      if (distance < best[road.to]) {
        best[road.to] = distance;
        insert(heap, { distance, town: road.to });
      }
    }
  }
  return best;
}

const n = Number(readFileSync(0, "utf8"));
const roads = roadsOf(n);
for (let start = 0; start < 3; start++) {
  console.log(`${distances(roads, start * n).reduce((a, b) => a + b, 0)}`);
}
