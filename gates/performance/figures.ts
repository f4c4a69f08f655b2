// Ratios, the bars that they are held to, and their tables.
import type { Cost } from "./measure.ts";

export interface Figure {
  readonly row: string;
  readonly column: string;
  readonly ratio: number;
  /** The greatest ratio that passes. */
  readonly bar: number;
}

export interface Table {
  readonly title: string;
  readonly figures: readonly Figure[];
}

export const TIME = "Time";

/** The ratios of two costs, which it also reports as progress. */
export function timeAndMemory(
  row: string,
  side: string,
  [ours, theirs]: readonly [Cost, Cost],
  timeBar: number,
  memoryBar: number = timeBar,
): [Figure, Figure] {
  const [first, second] = [ours, theirs].map((it) => it.seconds.toFixed(3));
  console.error(`${row}, ${side}: ${first} s against ${second} s`);
  return [
    {
      row,
      column: `${TIME}, ${side}`,
      ratio: ours.seconds / theirs.seconds,
      bar: timeBar,
    },
    {
      row,
      column: `Memory, ${side}`,
      ratio: ours.kibibytes / theirs.kibibytes,
      bar: memoryBar,
    },
  ];
}

export function isTime({ column }: Figure): boolean {
  return column.startsWith(TIME);
}

export function timesFirst(figures: readonly Figure[]): Figure[] {
  return figures.toSorted((a, b) => Number(isTime(b)) - Number(isTime(a)));
}

export function misses({ ratio, bar }: Figure): boolean {
  return !(ratio <= bar);
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(
    ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length,
  );
}

export function distinct(
  figures: readonly Figure[],
  side: "row" | "column",
): string[] {
  return [...new Set(figures.map((figure) => figure[side]))];
}

/** A figure that misses its bar is bold. */
export function markdown({ title, figures }: Table): string {
  const columns = distinct(figures, "column");
  const cell = (row: string, column: string): string => {
    const figure = figures.find((it) => it.row === row && it.column === column);
    if (figure === undefined) return "";
    const text = figure.ratio.toFixed(figure.bar < 10 ? 2 : 1);
    return misses(figure) ? `**${text}**` : text;
  };
  const rows = distinct(figures, "row").map((
    row,
  ) => [row, ...columns.map((column) => cell(row, column))]);
  return [[title, ...columns], ["---", ...columns.map(() => "---")], ...rows]
    .map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}
