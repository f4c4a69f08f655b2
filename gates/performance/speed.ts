// Each workload beside the same program written directly in the target.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  type Figure,
  geometricMean,
  isTime,
  type Table,
  TIME,
  timeAndMemory,
} from "./figures.ts";
import { compare, type Settings, type Target } from "./measure.ts";
import { baseline, TARGET_NAMES, transpiled } from "./programs.ts";

interface TimeBar {
  readonly each: number;
  readonly mean: number;
}

const TIME_BARS: Readonly<Record<Target, TimeBar>> = {
  node: { each: 2.5, mean: 1.4 },
  bun: { each: 2.5, mean: 1.4 },
  swift: { each: 2, mean: 1.2 },
};
const MEMORY_BAR = 2;

/** A folder's `bar.json` holds a bar of its own, for every target. */
function timeBar(folder: string, target: Target): TimeBar {
  const own = join(folder, "bar.json");
  return existsSync(own)
    ? JSON.parse(readFileSync(own, "utf8"))
    : TIME_BARS[target];
}

/** A table for each folder, so that the mean of one cannot make up for that of another. */
export function speed(folders: readonly string[], settings: Settings): Table[] {
  return folders.map((folder, position) => {
    const names = readdirSync(folder).filter((name) =>
      existsSync(join(folder, name, "main.mochi"))
    );
    if (names.length === 0) {
      throw new Error(`there is no workload in ${folder}`);
    }
    const figures = names.filter(settings.isPicked).sort().flatMap((name) =>
      settings.targets.flatMap((target) =>
        workload(join(folder, name), `${position}-${name}`, target, settings)
      )
    );
    const times = figures.filter(isTime);
    const means = settings.targets.map((target) => mean(times, folder, target))
      .filter((
        { ratio },
      ) => ratio > 0);
    const memory = figures.filter((figure) => !times.includes(figure));
    return {
      title: `Workload in \`${basename(folder)}\``,
      figures: [...times, ...means, ...memory],
    };
  });
}

function workload(
  folder: string,
  name: string,
  target: Target,
  settings: Settings,
): Figure[] {
  const row = basename(folder);
  const [input, output] = ["main.in", "main.out"].map((file) =>
    readFileSync(join(folder, file), "utf8")
  );
  const costs = compare(
    {
      command: transpiled(join(folder, "main.mochi"), name, target, settings),
      input,
      output,
    },
    { command: baseline(folder, name, target, settings), input, output },
    settings,
  );
  const { each } = timeBar(dirname(folder), target);
  return timeAndMemory(row, TARGET_NAMES[target], costs, each, MEMORY_BAR);
}

function timeColumn(target: Target): string {
  return `${TIME}, ${TARGET_NAMES[target]}`;
}

function mean(
  times: readonly Figure[],
  folder: string,
  target: Target,
): Figure {
  const column = timeColumn(target);
  const ratios = times.filter((figure) => figure.column === column).map((
    { ratio },
  ) => ratio);
  return {
    row: "Geometric mean",
    column,
    ratio: geometricMean(ratios),
    bar: timeBar(folder, target).mean,
  };
}
