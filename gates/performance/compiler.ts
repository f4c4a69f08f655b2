// The compiler's own time: against tsc and Node, and against itself on ten times the source.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Figure,
  type Table,
  timeAndMemory,
  timesFirst,
} from "./figures.ts";
import {
  compare,
  type Cost,
  run,
  type Settings,
  type Trial,
} from "./measure.ts";
import { ordinary, SHAPES, type Sources } from "./sources.ts";

const LARGE_LINES = 50_000;
const SMALL_LINES = 100;
const GROWTH_BAR = 12;
/** Runs of a few milliseconds vary more, and cost little. */
const SHORT_RUNS_FACTOR = 6;

const LANGUAGES = [["ts", "TypeScript"], ["swift", "Swift"]] as const;

export function compiler(settings: Settings): Table[] {
  return [
    {
      title: "Compiler",
      figures: settings.isPicked("tools") ? againstTools(settings) : [],
    },
    { title: "Ten times the source", figures: againstItself(settings) },
  ];
}

function againstTools(settings: Settings): Figure[] {
  const large = written("large", ordinary(LARGE_LINES), settings);
  const small = written("small", ordinary(SMALL_LINES), settings);
  const [largePackage, smallPackage] = [large, small].map((source) => {
    run({
      command: [
        settings.mochi,
        "transpile",
        source,
        "--to",
        "ts",
        "--output",
        `${source}.emitted`,
      ],
    });
    return `${source}.emitted`;
  });
  const tsc = { command: ["tsc", "--project", `${largePackage}`] };
  const node = { command: ["node", "-e", "0"] };
  const brief = { ...settings, runs: settings.runs * SHORT_RUNS_FACTOR };
  const figure = (
    row: string,
    column: string,
    bar: number,
    costs: [Cost, Cost],
  ): Figure => ({ ...timeAndMemory(row, column, costs, bar)[0], column });

  const figures = LANGUAGES.flatMap(([language, column]) => [
    figure(
      "50,000 lines, over `tsc`",
      column,
      1,
      compare(transpiling(large, language, settings), tsc, settings),
    ),
    figure(
      "100 lines, over `node -e 0`",
      column,
      0.3,
      compare(transpiling(small, language, settings), node, brief),
    ),
  ]);
  const emitted = {
    command: ["node", "--no-warnings", `${smallPackage}/src/main.ts`],
  };
  const repeatedRun = {
    command: [settings.mochi, "run", small],
    output: run(emitted),
  };
  return [
    ...figures,
    figure(
      "`mochi run` again, over `node`",
      "TypeScript",
      1.3,
      compare(repeatedRun, emitted, brief),
    ),
  ];
}

function againstItself(settings: Settings): Figure[] {
  const figures: Figure[] = [];
  for (
    const [row, shape] of Object.entries(SHAPES).filter(([name]) =>
      settings.isPicked(name)
    )
  ) {
    const large = written(`${row}_large`, shape(LARGE_LINES), settings);
    const small = written(`${row}_small`, shape(LARGE_LINES / 10), settings);
    for (const [language, name] of LANGUAGES) {
      const costs = compare(
        transpiling(large, language, settings),
        transpiling(small, language, settings),
        settings,
      );
      figures.push(...timeAndMemory(row, name, costs, GROWTH_BAR));
    }
  }
  return timesFirst(figures);
}

/** Into an empty folder each time, so that every file is written. */
function transpiling(
  source: string,
  language: string,
  { mochi }: Settings,
): Trial {
  const output = `${source}.${language}`;
  return {
    command: [mochi, "transpile", source, "--to", language, "--output", output],
    prepare: () => rmSync(output, { recursive: true, force: true }),
  };
}

function written(name: string, sources: Sources, { work }: Settings): string {
  const folder = join(work, "sources", name);
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(sources)) {
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
