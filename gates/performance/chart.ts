// Draws ratios of time as an SVG: a row for each workload, and a panel for each target.
import { distinct, type Figure, misses } from "./figures.ts";

const LABEL_WIDTH = 130;
const PANEL_WIDTH = 220;
const ROW_HEIGHT = 18;
const HEADING_HEIGHT = 50;
/** The width of a ratio of 1. */
const UNIT = 64;
const LONGEST_RATIO = 2.75;

export function chart(groups: readonly (readonly Figure[])[]): string {
  const columns = distinct(groups.flat(), "column");
  const left = (column: string): number =>
    LABEL_WIDTH + columns.indexOf(column) * PANEL_WIDTH;
  const shapes = [
    text(
      8,
      18,
      "Time of generated code over that of code written directly. The line marks 1; shorter is faster.",
    ),
  ];
  shapes.push(
    ...columns.map((column) =>
      text(left(column), 42, column, 'font-weight="bold"')
    ),
  );

  let top = HEADING_HEIGHT;
  for (const figures of groups) {
    const start = top;
    for (const row of distinct(figures, "row")) {
      shapes.push(text(LABEL_WIDTH - 8, top + 12, row, 'text-anchor="end"'));
      for (const figure of figures.filter((it) => it.row === row)) {
        shapes.push(...bar(figure, left(figure.column), top));
      }
      top += ROW_HEIGHT;
    }
    shapes.push(
      ...columns.map((column) =>
        `<path d="M${left(column) + UNIT} ${start}V${top}" stroke="#222"/>`
      ),
    );
    top += ROW_HEIGHT;
  }
  const width = LABEL_WIDTH + columns.length * PANEL_WIDTH;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

function bar(figure: Figure, left: number, top: number): string[] {
  const length = Math.round(Math.min(figure.ratio, LONGEST_RATIO) * UNIT);
  const colour = misses(figure) ? "#d1603d" : "#6f9fc8";
  return [
    `<rect x="${left}" y="${top + 2}" width="${length}" height="${
      ROW_HEIGHT - 5
    }" fill="${colour}"/>`,
    text(left + Math.max(length, UNIT) + 5, top + 12, figure.ratio.toFixed(2)),
  ];
}

function text(x: number, y: number, words: string, attribute = ""): string {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}"${
    attribute && ` ${attribute}`
  }>${escaped}</text>`;
}
