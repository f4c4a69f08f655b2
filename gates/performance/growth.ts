// Work that looks linear in the source, on ten times the data. `growth.mochi` has a function for each case.
import { join } from "node:path";
import {
  type Figure,
  type Table,
  timeAndMemory,
  timesFirst,
} from "./figures.ts";
import { compare, run, type Settings, type Trial } from "./measure.ts";
import { TARGET_NAMES, transpiled } from "./programs.ts";

const BAR = 15;

/** The smaller size of each case. */
const CASES: Readonly<Record<string, number>> = {
  append: 500_000,
  append_to_field: 500_000,
  append_to_map_value: 500_000,
  append_in_function: 500_000,
  append_in_new_record: 500_000,
  append_down_recursion: 500_000,
  build_text: 500_000,
  build_text_in_function: 500_000,
  measure_growing_text: 200_000,
  index_wide_text: 200_000,
  index_many_texts: 200_000,
  pass_list_down: 500_000,
  write_map_in_record: 100_000,
  peek_into_map: 100_000,
  return_changed_map: 100_000,
  join_and_group: 100_000,
};

export function growth(settings: Settings): Table[] {
  const cases = Object.entries(CASES).filter(([name]) =>
    settings.isPicked(name)
  );
  if (cases.length === 0) return [];
  const figures: Figure[] = [];
  const outputs = new Map<string, string>();
  for (const target of settings.targets) {
    const command = transpiled(
      join(import.meta.dirname, "growth.mochi"),
      "growth",
      target,
      settings,
    );
    // Each target must print what the first has printed.
    const trial = (name: string, size: number): Trial => {
      const input = `${name}\n${size}\n`;
      const output = outputs.get(input) ?? run({ command, input });
      outputs.set(input, output);
      return { command, input, output };
    };
    for (const [row, size] of cases) {
      const costs = compare(
        trial(row, 10 * size),
        trial(row, size),
        settings,
      );
      figures.push(...timeAndMemory(row, TARGET_NAMES[target], costs, BAR));
    }
  }
  return [{ title: "Ten times the data", figures: timesFirst(figures) }];
}
