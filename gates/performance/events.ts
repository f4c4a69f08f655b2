// The peak memory of an agent over three million events, against that over one million.
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Figure, Table } from "./figures.ts";
import {
  compare,
  run,
  type Settings,
  type Target,
  type Trial,
} from "./measure.ts";
import { script, swiftProduct, TARGET_NAMES, transpiled } from "./programs.ts";

/** With fewer, a collector has not yet grown its heap to its working size. */
const COUNT = 1_000_000;
const BAR = 1.3;
const CASES = ["emitted", "chained", "waiting", "hosted"];
const SOURCES = join(import.meta.dirname, "events");

export function events(settings: Settings): Table[] {
  const figures = settings.targets.flatMap((target) =>
    CASES.filter(settings.isPicked).map((row): Figure => {
      const command = row === "hosted" ? hosted(target, settings) : transpiled(
        join(SOURCES, "program.mochi"),
        "events",
        target,
        settings,
      );
      const [many, few] = compare(
        trial(command, row, 3 * COUNT),
        trial(command, row, COUNT),
        { ...settings, runs: 1 },
      );
      console.error(
        `${row} on ${target}: ${many.kibibytes} KiB against ${few.kibibytes}, in ${
          many.seconds.toFixed(2)
        } s`,
      );
      const column = `Memory, ${TARGET_NAMES[target]}`;
      return { row, column, ratio: many.kibibytes / few.kibibytes, bar: BAR };
    })
  );
  return [{ title: "Three times the events", figures }];
}

function trial(command: string[], name: string, count: number): Trial {
  let total = 0;
  for (let i = 1; i <= count; i++) total += i % 7;
  return { command, input: `${name}\n${count}\n`, output: `${total}\n` };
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
