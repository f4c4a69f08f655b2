// The entry of gates/bench, which says what it takes. Tables go to standard output, and progress to standard error.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { chart } from "./chart.ts";
import { compiler } from "./compiler.ts";
import { events } from "./events.ts";
import { isTime, markdown, misses, type Table } from "./figures.ts";
import { growth } from "./growth.ts";
import { type Settings, TARGETS } from "./measure.ts";
import { speed } from "./speed.ts";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "speed,growth,events,compiler" },
    chart: { type: "string" },
    work: { type: "string", default: "target/bench" },
  },
});
const isFolder = (word: string): boolean =>
  word.includes("/") || existsSync(word);
const folders = [
  join(import.meta.dirname, "workloads"),
  ...positionals.filter(isFolder),
];
const names = positionals.filter((word) => !isFolder(word));
const targets = process.env.TARGETS?.replace("ts", "node bun").split(" ") ??
  TARGETS;
const settings: Settings = {
  mochi: process.env.MOCHI ?? "mochi",
  work: resolve(options.work),
  runs: Number(process.env.RUNS ?? 5),
  targets: TARGETS.filter((target) => targets.includes(target)),
  isPicked: (name) => names.length === 0 || names.includes(name),
};
mkdirSync(settings.work, { recursive: true });
process.env.MOCHI_CACHE = join(settings.work, "cache");

const tables = options.only.split(",").flatMap(section).filter(({ figures }) =>
  figures.length > 0
);
if (tables.length === 0) {
  throw new Error("nothing was measured: no workload or case has such a name");
}
console.log(tables.map(markdown).join("\n"));

const missed = tables.flatMap(({ figures }) => figures).filter(misses);
for (const { row, column, ratio, bar } of missed) {
  console.error(
    `MISSED: ${row}; ${column}: ${ratio.toFixed(2)} is over ${bar}`,
  );
}
process.exitCode = missed.length > 0 ? 1 : 0;

function section(name: string): Table[] {
  if (name === "growth") return growth(settings);
  if (name === "events") return events(settings);
  if (name === "compiler") return compiler(settings);
  if (name !== "speed") {
    throw new Error(
      `\`${name}\` is not one of speed, growth, events and compiler`,
    );
  }

  const found = speed(folders, settings);
  const times = found.map(({ figures }) => figures.filter(isTime));
  if (options.chart !== undefined) writeFileSync(options.chart, chart(times));
  return found;
}
