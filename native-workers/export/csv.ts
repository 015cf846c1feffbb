// CSV as RFC 4180 has it, in UTF-8. Free of Node, so the page can use it too.
import { formatNumber, shortestFloat32 } from "../display/numbers.ts";

/** A missing value (NaN, null, undefined) is written as an empty cell. */
export type Cell = string | number | boolean | null | undefined;

export interface CsvHeading {
  name: string;
  unit?: string;
}

export interface CsvColumn extends CsvHeading {
  /** A Float32Array is written with the fewest digits that read back the same. */
  values: ArrayLike<Cell>;
}

/** "moving average over 5 s". */
export function smoothingWords(kind: string, window: number, unit = "s"): string {
  return `moving ${kind} over ${formatNumber(window, 7)} ${unit}`.trimEnd();
}

/** Smoothed numbers never go under the name of the raw ones. */
export function smoothedName(name: string, smoothing: string | undefined): string {
  return smoothing ? `${name}, ${smoothing}` : name;
}

export function csvCell(cell: Cell): string {
  if (typeof cell === "number") return Number.isNaN(cell) ? "" : String(cell);
  const text = String(cell ?? "");
  // A spreadsheet runs what starts like a formula, even in quotes, and may split at ";" or a tab instead of ",".
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvRow(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** One line of "name (unit)". It starts with a byte-order mark if it is not ASCII, or Excel would garble °C. */
export function csvHeader(headings: readonly CsvHeading[]): string {
  const line = csvRow(headings.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)));
  return /\P{ASCII}/u.test(line) ? `\uFEFF${line}` : line;
}

/** The rows of some columns, as many as the longest has. */
export function* csvRows(columns: readonly ArrayLike<Cell>[]): Generator<string> {
  const length = columns.reduce((most, values) => Math.max(most, values.length), 0);
  const single = columns.map((values) => values instanceof Float32Array);
  for (let row = 0; row < length; row++) {
    let line = "";
    for (let i = 0; i < columns.length; i++) {
      const cell = columns[i][row];
      line += (i > 0 ? "," : "") + csvCell(single[i] ? shortestFloat32(cell as number) : cell);
    }
    yield `${line}\n`;
  }
}

/** A whole table. To stream a long one, write `csvHeader` and then `csvRow`s or `csvRows`. */
export function csvText(columns: readonly CsvColumn[]): string {
  return csvHeader(columns) + [...csvRows(columns.map(({ values }) => values))].join("");
}
