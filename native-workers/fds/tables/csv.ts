// FDS's tables: a row of units, a row of names, and numbers.
import type { Quantity } from "../../field/model.ts";
import type { BinaryFile } from "../../io/binary-file.ts";
import { splitCells } from "../../io/delimited-dialect.ts";
import { type DelimitedTable, parseDelimited } from "../../io/delimited.ts";
import { FactKind, type GrowingFiles } from "../../io/growing-files.ts";
import { decodeText } from "../../io/text.ts";
import { damaged } from "../binary/records.ts";
import type { Output } from "../output.ts";
import { latestPass } from "../timeline.ts";
import { readAddedRows } from "./added-rows.ts";

/** The one column that FDS fills with text. */
export const WALL_TIME = "Wall Time";

const MOST_BYTES = 2 ** 30;
const LONGEST_HEAD = 2 ** 22;
const PLAIN_COLUMNS = new FactKind<Quantity[]>();

/** The first lines of a file, whole. */
export function readHead(file: BinaryFile, lines: number): Uint8Array {
  for (let length = 2048; ; length *= 8) {
    const bytes = file.read(0, Math.min(length, file.size));
    let end = 0;
    for (let line = 0; line < lines && end >= 0; line++) end = bytes.indexOf(10, end) + 1 || -1;
    if (end > 0) return bytes.subarray(0, end + Number(bytes[0] === 0xff));
    if (length >= Math.min(file.size, LONGEST_HEAD)) return bytes;
  }
}

export function readTable(file: BinaryFile): DelimitedTable {
  if (file.size > MOST_BYTES) throw damaged(file, `it is larger than ${MOST_BYTES / 2 ** 30} GB`);
  return parseDelimited(file.read(0, file.size), file.path);
}

/** FDS quotes every name or none, and does not double the quotes inside. */
function fdsNames(line: string): string[] {
  const quoted = /^([^",]*),\s*"(.*)"\s*$/.exec(line);
  return (quoted ? [quoted[1], ...quoted[2].split(/"\s*,\s*"/)] : line.split(",")).map((name) => name.trim());
}

/** The header of a table as FDS itself wrote it, which takes one short read. */
function plainColumns(file: BinaryFile): Quantity[] | null {
  const [units, names, row] = decodeText(readHead(file, 3)).split("\n");
  if (!/^[s,]/.test(units) || !/^[\w ]*Time[\w ]*,/.test(names ?? "") || !/^ +\d.*\dE[-+]\d\d/.test(row ?? ""))
    return null;
  const [unitCells, nameCells] = [units.split(","), fdsNames(names)];
  const isPlain = unitCells.length === nameCells.length && row.split(",").length === nameCells.length;
  return isPlain && nameCells.every((name) => name !== "" && name[0] !== '"')
    ? nameCells.map((name, i) => ({ name, unit: unitCells[i].trim() }))
    : null;
}

/** The names and units of the columns, also of a table that was saved again by other means. */
export function readColumns(file: BinaryFile, hasUnits = true, growing?: GrowingFiles | null): Quantity[] {
  const plain = growing?.recall(PLAIN_COLUMNS, file) ?? plainColumns(file);
  if (plain) return growing?.remember(PLAIN_COLUMNS, file, plain) ?? plain;
  const head = readHead(file, 60);
  const { header, separator, rowCount, row } = parseDelimited(head, file.path);
  const [namesRow, unitsRow] = header.filter(({ text }) => !text.startsWith("#")).reverse();
  if (!namesRow) throw damaged(file, "it has no row of column names");
  // A spreadsheet that did not know the separator saves each line as one quoted cell.
  const cellsOf = (cells: string[]): string[] => (cells.length === 1 ? splitCells(cells[0], separator) : cells);
  const width = rowCount > (head.at(-1) === 10 ? 0 : 1) ? row(0).cells.length : 0;
  const spellings = [cellsOf(namesRow.cells), fdsNames(namesRow.text)];
  const names = spellings.find((cells) => cells.length === width) ?? spellings[0];
  const units = hasUnits && unitsRow ? cellsOf(unitsRow.cells) : [];
  // Empty cells can make a row look short, but not the units too.
  if (names.length < width || (names.length > width && width > 0 && units.length === width)) {
    throw damaged(file, `line ${namesRow.line} has ${names.length} names for ${width} columns`);
  }
  return names.map((name, i) => ({ name, unit: units[i] ?? "" }));
}

/** The columns, and which of them is the time: the first, unless someone has moved it. */
export function readTimedColumns(
  file: BinaryFile,
  growing?: GrowingFiles | null,
): { columns: Quantity[]; time: number } {
  const columns = readColumns(file, true, growing);
  const named = columns.findIndex(({ name }) => /^(fds[ _]|fds_hrr_|evac_)?time$/i.test(name));
  if (named < 0 && columns[0]?.unit !== "s") throw damaged(file, "it has no column of time");
  return { columns, time: Math.max(0, named) };
}

/** FDS ends every line, and writes every number of a column in one form. */
export function isLastRowCutOff({ endsWithLineEnd, rowCount, row }: DelimitedTable, width: number): boolean {
  if (endsWithLineEnd || rowCount === 0) return false;
  const { cells } = row(rowCount - 1);
  const exponent = (number = ""): number => /E[-+](\d+)$/.exec(number)?.[1].length ?? 0;
  const model = rowCount > 1 ? row(rowCount - 2).cells.at(-1) : cells[0];
  return cells.length < width || (exponent(model) === 3 && exponent(cells.at(-1)) < 3);
}

/** A spreadsheet with decimal commas can take the point of 1.2500000E+001 for a thousands separator, and drop it. */
function assertPointsKept({ smv: { endTime } }: Output, file: BinaryFile, times: Float64Array): void {
  const absurd = endTime === null ? undefined : times.find((time) => time > 1e5 * Math.max(endTime, 10));
  if (absurd === undefined) return;
  const cause = "A spreadsheet may have dropped its decimal points; use the file that FDS wrote";
  throw damaged(file, `it has a time of ${absurd} s in a run that ends at ${endTime} s. ${cause}`);
}

export interface Rows {
  abscissa: Float64Array;
  columns: Float64Array[];
}

export const NO_ROWS: Rows = { abscissa: new Float64Array(0), columns: [] };

const warnCutOff = (output: Output, name: string): void =>
  output.warnUnfinished(name, `${name} ends in the middle of a row, which is left out.`);

/** The columns of the whole rows. A row that cannot be trusted has no time. */
function readAllRows(
  output: Output,
  name: string,
  file: BinaryFile,
  header: readonly Quantity[],
  timeColumn: number | null,
): Float64Array[] {
  const width = header.length;
  const table = readTable(file);
  const isCutOff = isLastRowCutOff(table, width);
  if (isCutOff) warnCutOff(output, name);
  const count = table.rowCount - Number(isCutOff);
  if (table.rowCount === 0) output.warnUnfinished(name, `${name} has no rows of numbers.`);
  const garbled = table.skipped.find(({ text }) => /^\s*(-?\d[.,]\d|\*{3})/.test(text));
  if (garbled) output.warn(name, `${name}, line ${garbled.line}: rows without a readable number are left out.`);
  const columns = Array.from(
    { length: width },
    (_, i) => table.columns[i]?.subarray(0, count) ?? new Float64Array(count).fill(NaN),
  );
  if (timeColumn === null) return columns;
  // A row with too many cells is two rows run together, and none of its values can be trusted.
  const surplus = table.columns.slice(width);
  const times = columns[timeColumn].map((time, row) =>
    Number.isFinite(time) && surplus.every((cells) => Number.isNaN(cells[row])) ? time : NaN,
  );
  const bad = times.findIndex(Number.isNaN);
  if (bad >= 0)
    output.warn(name, `${name}, line ${table.row(bad).line}: rows without a time or with too many cells are left out.`);
  const cutLine = isCutOff ? table.row(count).line : NaN;
  const text = table.firstText.find((cell, i) => cell && cell.line !== cutLine && header[i]?.name !== WALL_TIME);
  if (text)
    output.warn(
      name,
      `${name}, line ${text.line}: "${text.text.slice(0, 40)}" is not a number. Such cells count as missing.`,
    );
  return columns.with(timeColumn, times);
}

/**
 * The whole rows of a table. With a time column, only those that no restart superseded; without one, the rows are
 * numbered from 1.
 */
export function readRows(
  output: Output,
  name: string,
  header: readonly Quantity[],
  timeColumn: number | null,
): Rows | null {
  return output.attempt(name, (file) => {
    const isText = header.map((column) => column.name === WALL_TIME);
    const mayGrow = timeColumn !== null && file.size <= MOST_BYTES;
    const added = mayGrow && output.growing ? readAddedRows(output.growing, file, isText) : null;
    if (added?.isCutOff) warnCutOff(output, name);
    const columns = added?.columns ?? readAllRows(output, name, file, header, timeColumn);
    const count = columns[0]?.length ?? 0;
    if (timeColumn === null) return { abscissa: Float64Array.from({ length: count }, (_, i) => i + 1), columns };
    const times = columns[timeColumn];
    if (header[timeColumn].unit === "s") assertPointsKept(output, file, times);
    const kept = latestPass(output, name, times);
    const pick = (values: Float64Array): Float64Array =>
      kept.length === count ? values : Float64Array.from(kept, (row) => values[row]);
    return { abscissa: pick(times).slice(), columns: columns.map(pick) };
  });
}
