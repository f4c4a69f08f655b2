// The peak memory of an agent over three million events, against that over one million.
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Figure, Table } from "./figures.ts";
import {
  peakOf,
  run,
  type Settings,
  type Target,
  type Trial,
} from "./measure.ts";
import { script, swiftProduct, TARGET_NAMES, transpiled } from "./programs.ts";

/** With fewer, a collector has not yet grown its heap to its working size. */
const COUNT = 1_000_000;
const BAR = 1.3;
/** From a Swift host, each event changes threads several times. */
const LIMIT_SECONDS = 300;
const CASES = ["emitted", "chained", "waiting", "hosted"];
const SOURCES = join(import.meta.dirname, "events");

export function events(settings: Settings): Table[] {
  const cases = CASES.filter(settings.isPicked);
  const figures = settings.targets.flatMap((target) => {
    let program: string[] | undefined;
    return cases.map((row): Figure => {
      const command = row === "hosted"
        ? hosted(target, settings)
        : program ??= transpiled(
          join(SOURCES, "program.mochi"),
          "events",
          target,
          settings,
        );
      const many = peakOf(trial(command, row, 3 * COUNT), settings.work);
      const few = peakOf(trial(command, row, COUNT), settings.work);
      console.error(`${row} on ${target}: ${many} KiB against ${few}`);
      const column = `Memory, ${TARGET_NAMES[target]}`;
      return { row, column, ratio: many / few, bar: BAR };
    });
  });
  return [{ title: "Three times the events", figures }];
}

function trial(command: string[], name: string, count: number): Trial {
  let total = 0;
  for (let i = 1; i <= count; i++) total += i % 7;
  return {
    command,
    input: `${name}\n${count}\n`,
    output: `${total}\n`,
    limitSeconds: LIMIT_SECONDS,
  };
}

/** A host that sends the events to an exported agent, and reads what it emits. */
function hosted(target: Target, { mochi, work }: Settings): string[] {
  const folder = join(work, "hosted");
  cpSync(SOURCES, folder, { recursive: true });
  const source = join(folder, "relay.mochi");
  run({
    command: [
      mochi,
      "transpile",
      source,
      "--to",
      "ts,swift",
      "--output",
      folder,
    ],
  });
  return target === "swift"
    ? swiftProduct(folder)
    : script(join(folder, "host.ts"), target);
}
