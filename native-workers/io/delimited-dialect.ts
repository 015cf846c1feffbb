// How a table of text is written: its separator, its decimal mark and where its numbers begin.
import { InputError } from "./errors.ts";
import { type DecimalMark, isMissing, parseNumber, withLeadingMinus } from "./number-text.ts";

/** A blank stands for any run of blanks and tabs. */
export type Separator = "," | ";" | "\t" | "|" | " ";

export interface TextLine {
  /** From 1. */
  line: number;
  text: string;
}

const cellPattern = (separator: string): RegExp => {
  const pad = separator === "\t" ? " *" : "[ \\t]*";
  // A quote closes a cell only before a separator, since some writers do not double the quotes inside.
  const quoted = `"((?:[^"]|""|"(?!"|${pad}(?:[${separator}]|$)))*)"`;
  return separator === " \t"
    ? new RegExp(`(?:"((?:[^"]|"")*)"|([^ \\t]*))([ \\t]+|$)`, "y")
    : new RegExp(`(?:${pad}${quoted}${pad}|([^${separator}]*))([${separator}]|$)`, "y");
};
const CELL: Record<Separator, RegExp> = {
  ",": cellPattern(","),
  ";": cellPattern(";"),
  "\t": cellPattern("\t"),
  "|": cellPattern("|"),
  " ": cellPattern(" \t"),
};

/** The trimmed, unquoted cells of a line, without empty ones at its end. */
export function splitCells(text: string, separator: Separator): string[] {
  const line = separator === " " ? text.trim() : text;
  const cells: string[] = [];
  if (!line.includes('"')) {
    for (const cell of line.split(separator === " " ? /[ \t]+/ : separator)) cells.push(cell.trim());
  } else {
    const pattern = CELL[separator];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(line); match; match = match[3] ? pattern.exec(line) : null) {
      cells.push((match[1]?.replaceAll('""', '"') ?? match[2]).trim());
    }
  }
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** "#DIV/0!", "#WERT!", "#N/A": what a spreadsheet saves of a formula that failed. */
export const isFailedFormula = (text: string): boolean => /^\s*"?#(N\/A|NV|n\/a|nv|¡?[A-Z/0]{3,12}[!?])/.test(text);

export const isComment = (text: string): boolean => /^\s*"?#/.test(text) && !isFailedFormula(text);

const DATE_OR_TIME = /^\d{1,4}([-/.]\d{1,2}[-/.]\d|:\d\d|[- ][a-z]{3,9}\.?[- ]\d)|^[a-z]{3,9}\.? \d{1,2}, \d{4}/i;

/** True for a number with either decimal mark, a date or a time of day. */
export function isValue(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, ".")) || !Number.isNaN(parseNumber(cell, ",")) || DATE_OR_TIME.test(cell);
}

const ROWS_TO_JUDGE = 12;

/** Judged by the last lines given, since titles and headers come first. */
export function detectSeparator(lines: readonly TextLine[]): Separator {
  const filled = lines.map(({ text }) => text).filter((text) => /[^\s,;|]/.test(text));
  const numeric = filled.filter((text) => !isComment(text) && /(^|[\s,;|"])[-+−]?[.,]?\d/.test(text));
  const starting = numeric.filter((text) => /^[\s"]*[-+−.\d]/.test(text));
  const judged = ([starting, numeric].find((some) => some.length > 0) ?? filled).slice(-ROWS_TO_JUDGE);
  const bare = judged.map((text) => text.replace(/"[^"]*"/g, "0").trim());
  const most = (pattern: RegExp): boolean => bare.filter((text) => pattern.test(text)).length * 2 > bare.length;
  if (most(/;./)) return ";";
  if (most(/[^,\s] *\t/)) return "\t";
  if (most(/\|/)) return "|";
  // Blanks between numbers that have a decimal comma.
  if (
    bare.length > 0 &&
    bare.every((text) => /^([-+]?\d+(,\d+)?(e[-+]?\d+)?( +|$)){2,}$/i.test(text) && text.includes(" "))
  )
    return " ";
  if (most(/,/)) return ",";
  return most(/;/) ? ";" : most(/\s/) ? " " : ",";
}

/** The index of the first row of values, or the number of rows if there is none. */
export function firstDataRow(rows: readonly string[][]): number {
  const hasValue = (cells: string[]): boolean => cells.length > 0 && !isComment(cells[0]) && cells.some(isValue);
  const judged = rows.filter(hasValue).slice(-ROWS_TO_JUDGE);
  const width = Math.max(0, ...judged.map((cells) => cells.length));
  // The first column that holds values decides, since names further right may be numbers too.
  let key = 0;
  const isKey = (): boolean => judged.filter((cells) => isValue(cells[key] ?? "")).length * 2 >= judged.length;
  while (key < width && !isKey()) key++;
  const isData = (cells: string[]): boolean =>
    hasValue(cells) && (isValue(cells[key] ?? "") || isMissing(cells[key] ?? ""));
  // A title can be a number or a date, but a wider row of names then follows it.
  const isTitle = (row: number): boolean =>
    rows.slice(row + 1, row + 6).some((next) => next.length > rows[row].length && !isComment(next[0]) && !isData(next));
  const first = rows.findIndex((cells, row) => isData(cells) && !isTitle(row));
  return first < 0 ? rows.length : first;
}

/** By the first number that only one mark can spell. Throws if there is none and the mark makes a difference. */
export function detectDecimalMark(
  lines: Iterable<TextLine>,
  separator: Separator,
  path: string,
  withoutUnit: (cell: string) => string,
): DecimalMark {
  let doubtful: { line: number; cell: string } | undefined;
  for (const { line, text } of lines) {
    if (isComment(text) || !(text.includes(".") || text.includes(separator === "," ? '"' : ","))) continue;
    for (const cell of splitCells(text, separator).map(withoutUnit).map(withLeadingMinus)) {
      if (!/[.,]/.test(cell)) continue;
      const withPoint = !Number.isNaN(parseNumber(cell, "."));
      const withComma = !Number.isNaN(parseNumber(cell, ","));
      if (withPoint !== withComma) return withPoint ? "." : ",";
      if (withPoint) doubtful ??= { line, cell };
    }
  }
  if (!doubtful) return ".";
  // Spreadsheets write semicolons exactly where the comma is the decimal mark.
  const usual = separator === ";" ? "," : ".";
  const { line, cell } = doubtful;
  if (cell.includes(usual)) return usual;
  throw new InputError(
    `${path}, line ${line}: "${cell}" could be ${parseNumber(cell, ".")} or ${parseNumber(cell, ",")}, and no other ` +
      `number shows which mark is the decimal one. Save the table without thousands separators, or with more decimals.`,
    { file: path },
  );
}
