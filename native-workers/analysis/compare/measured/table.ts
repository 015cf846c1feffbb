// Measured series from a CSV file or a workbook, as loggers and people save them.
import type { Quantity } from "../../../field/model.ts";
import { readBytes } from "../../../io/binary-file.ts";
import { type DelimitedTable, parseDelimited } from "../../../io/delimited.ts";
import { InputError } from "../../../io/errors.ts";
import { codePageWarnings } from "../../../io/text.ts";
import { counted } from "../../presenting.ts";
import type { TimeSeries } from "../../series.ts";
import { fileName } from "../../study.ts";
import { readHeadings } from "./headings.ts";
import { withPercentages } from "./percentages.ts";
import { readTimes, type Sheet } from "./time-column.ts";
import type { TableOptions } from "./model.ts";

export interface MeasuredColumn extends Quantity, TimeSeries {
  /** Unique in the file: the name, after "Sheet!" where several sheets were read. */
  id: string;
}

export interface Measurements {
  path: string;
  /** All sheets of a workbook; empty for a text file. */
  sheets: string[];
  columns: MeasuredColumn[];
  /** How the file was understood. */
  notes: string[];
  warnings: string[];
}

const MOST_BYTES = 256 * 2 ** 20;
const MOST_COLUMNS = 16384;

/** What loggers write for an open or overloaded channel: -999, ±9999, ±99999.9, ±9.9e37 and the like. */
const isErrorCode = (value: number): boolean =>
  Math.abs(value) >= 1e30 || (Math.abs(value) >= 999 && /^(-999|-?9999+)(\.9+)?$/.test(String(value)));

/** The rows that share each time, by rising time. */
function rowsByTime({ table, where }: Sheet, times: Float64Array, warnings: string[]): number[][] {
  const rows = [...times.keys()].filter((row) => Number.isFinite(times[row]));
  if (rows.length < 2) throw new InputError(`${where} has fewer than two rows with a time.`);
  if (rows.length < times.length) {
    const { line } = table.row(times.findIndex((time) => !Number.isFinite(time)));
    warnings.push(
      `${where}: left out ${counted(times.length - rows.length, "row")} without a time, first on line ${line}.`,
    );
  }
  if (times[rows[0]] > times[rows[1]] && times[rows[0]] > times[rows[rows.length - 1]]) rows.reverse();
  const groups: number[][] = [];
  rows.forEach((row, i) => {
    const step = i === 0 ? 1 : times[row] - times[rows[i - 1]];
    if (step < 0) {
      throw new InputError(`${where}, line ${table.row(row).line}: the time goes back. Keep one test in each table.`);
    }
    if (step > 0) groups.push([]);
    groups[groups.length - 1].push(row);
  });
  if (groups.length < rows.length) warnings.push(`${where}: rows with the same time are averaged.`);
  return groups;
}

function valuesOf(
  { table, headings, where }: Sheet,
  column: number,
  groups: number[][],
  warnings: string[],
): Float64Array {
  const cells = table.columns[column];
  const values = Float64Array.from(groups, (rows) => {
    let [sum, count] = [0, 0];
    for (const row of rows)
      if (Number.isFinite(cells[row]) && !isErrorCode(cells[row])) [sum, count] = [sum + cells[row], count + 1];
    return sum / count;
  });
  const code = cells.findIndex(isErrorCode);
  const markers = [
    table.firstText[column],
    code < 0 ? undefined : { line: table.row(code).line, text: String(cells[code]) },
  ];
  // A column of remarks needs no word, but one of "20.5 °C" would vanish without it.
  const isMeasured = values.some(Number.isFinite) || /^[-+]?\d/.test(table.firstText[column]?.text ?? "");
  for (const marker of isMeasured ? markers : []) {
    if (marker)
      warnings.push(
        `${where}, line ${marker.line}: "${marker.text}" and its like in "${headings[column].name}" are taken as gaps.`,
      );
  }
  return values;
}

function readSheet(table: DelimitedTable, where: string, options: TableOptions): Omit<Measurements, "path" | "sheets"> {
  const width = table.columns.length;
  if (table.rowCount < 2 || width < 2) throw new InputError(`${where} holds no table of a time and values.`);
  if (width > MOST_COLUMNS) throw new InputError(`${where} has more than ${MOST_COLUMNS} columns.`);
  const sheet = withPercentages({ table, where, headings: readHeadings(table.header, width, options.namesLine) });
  const time = readTimes(sheet, options);
  const warnings = time.doubt ? [time.doubt] : [];
  warnings.push(...codePageWarnings(where, sheet.headings.map(({ name }) => name).join()));
  const groups = rowsByTime(sheet, time.times, warnings);
  const times = Float64Array.from(groups, ([row]) => time.times[row]);
  const columns = sheet.headings
    .flatMap((heading, column) =>
      time.columns.includes(column)
        ? []
        : [{ ...heading, id: heading.name, times, values: valuesOf(sheet, column, groups, warnings) }],
    )
    .filter(({ values }) => values.some(Number.isFinite));
  if (columns.length === 0) throw new InputError(`${where} has no column of numbers beside the time.`);
  return { columns, notes: [time.note], warnings };
}

function withUniqueIds(columns: MeasuredColumn[]): MeasuredColumn[] {
  const seen = new Map<string, number>();
  return columns.map((column) => {
    const count = (seen.get(column.id) ?? 0) + 1;
    seen.set(column.id, count);
    return count === 1 ? column : { ...column, id: `${column.id} #${count}` };
  });
}

async function readWorkbook(
  bytes: Uint8Array,
  path: string,
  options: TableOptions,
): Promise<Omit<Measurements, "path">> {
  const all = (await import("./workbook.ts")).workbookSheets(bytes, path);
  const sheets = all.map(({ name }) => name);
  const chosen = all.filter(({ name, text }) =>
    options.sheet === undefined ? text.trim() !== "" : name.toLowerCase() === options.sheet.toLowerCase(),
  );
  if (chosen.length === 0) {
    throw new InputError(
      `${path} ${options.sheet === undefined ? "is empty" : `has no sheet "${options.sheet}"; it has ${sheets.join(", ")}`}.`,
    );
  }
  const refusals: string[] = [];
  const tables = chosen.flatMap(({ name, text }) => {
    const where = `${fileName(path)}, sheet "${name}"`;
    try {
      const table = parseDelimited(Buffer.from(text), where, { separator: "\t", decimalMark: "." });
      return [{ name, ...readSheet(table, where, options) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error.message);
      return [];
    }
  });
  if (tables.length === 0) throw new InputError(refusals.join("\n"), { file: path });
  return {
    sheets,
    columns: tables.flatMap(({ name, columns }) =>
      columns.map((column) => (tables.length > 1 ? { ...column, id: `${name}!${column.id}` } : column)),
    ),
    notes: tables.flatMap(({ name, notes }) => notes.map((note) => `Sheet "${name}": ${note}`)),
    warnings: [
      ...refusals.map((refusal) => `${refusal} The sheet is left out.`),
      ...tables.flatMap(({ warnings }) => warnings),
    ],
  };
}

/** A zip archive (.xlsx, .ods) or a compound file (.xls). The name says little: loggers call text files .xls. */
const isWorkbook = ([a, b, c, d]: Uint8Array): boolean =>
  (a === 0x50 && b === 0x4b && c === 3 && d === 4) || (a === 0xd0 && b === 0xcf && c === 0x11 && d === 0xe0);

export async function readMeasurements(path: string, options: TableOptions = {}): Promise<Measurements> {
  const bytes = readBytes(path, MOST_BYTES);
  const read = isWorkbook(bytes)
    ? await readWorkbook(bytes, path, options)
    : {
        sheets: [],
        ...readSheet(parseDelimited(bytes, path, { decimalMark: options.decimalMark }), fileName(path), options),
      };
  return { path, ...read, columns: withUniqueIds(read.columns) };
}
