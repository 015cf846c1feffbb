// Measured series from a CSV file or a workbook, as loggers and people save them.
import { firstOf } from "../../../display/names.ts";
import type { Quantity } from "../../../field/model.ts";
import { readBytes } from "../../../io/binary-file.ts";
import { type DelimitedTable, parseDelimited } from "../../../io/delimited.ts";
import { isComment, isValue, splitCells } from "../../../io/delimited-dialect.ts";
import { InputError } from "../../../io/errors.ts";
import { codePageWarnings } from "../../../io/text.ts";
import { counted } from "../../presenting.ts";
import type { TimeSeries } from "../../series.ts";
import { fileName } from "../../study.ts";
import { readAxes, type RowAxis } from "./axes.ts";
import { withCellUnits, withoutUnit } from "./cell-units.ts";
import { type Heading, readHeadings } from "./headings.ts";
import type { Sheet } from "./time-column.ts";
import { isUnit } from "./units.ts";
import type { ColumnUnit, NotCompared, TableOptions } from "./model.ts";

export interface MeasuredColumn extends Quantity, TimeSeries {
  /** Unique in the file: the name, after "Sheet!" where several sheets were read. */
  id: string;
  /** Other names that a user may give it, such as its heading with the unit. */
  aliases: string[];
  sheet: string;
  /** For a profile, the name of its column of positions. `times` then holds these, in metres. */
  along?: string;
  /** Why it has no values, if it has none. */
  problem?: string;
}

export interface Measurements {
  path: string;
  /** All sheets of a workbook; empty for a text file. */
  sheets: string[];
  columns: MeasuredColumn[];
  /** Sheets without a table, and columns that tell the time or the position once more. */
  unused: NotCompared[];
  /** The names that `columnUnits` can use, also of columns of times and positions. */
  names: string[];
  /** How the file was understood. */
  notes: string[];
  warnings: string[];
}

const MOST_BYTES = 256 * 2 ** 20;
const MOST_COLUMNS = 16384;
const MOST_AXES_NOTED = 4;

/** What loggers write for an open or overloaded channel: -999, ±9999, ±99999.9, ±9.9e37 and the like. */
const isErrorCode = (value: number): boolean =>
  Math.abs(value) >= 1e30 || (Math.abs(value) >= 999 && /^(-999|-?9999+)(\.9+)?$/.test(String(value)));

type SheetColumns = Omit<Measurements, "path" | "sheets">;

/** The rows that share each time or position, rising. */
function rowsAlong(
  { table, where }: Sheet,
  { values: times, isPosition }: RowAxis,
  own: number[],
  warnings: string[],
): number[][] {
  const what = isPosition ? "position" : "time";
  const rows = [...times.keys()].filter((row) => Number.isFinite(times[row]));
  if (rows.length < 2) throw new InputError(`${where} has fewer than two rows with a ${what}.`);
  const lost = [...times.keys()].filter(
    (row) => !Number.isFinite(times[row]) && own.some((column) => Number.isFinite(table.columns[column][row])),
  );
  if (lost.length > 0) {
    const { line } = table.row(lost[0]);
    warnings.push(`${where}: left out ${counted(lost.length, "row")} without a ${what}, first on line ${line}.`);
  }
  if (isPosition) rows.sort((one, other) => times[one] - times[other]);
  else if (times[rows[0]] > times[rows[1]] && times[rows[0]] > times[rows[rows.length - 1]]) rows.reverse();
  const groups: number[][] = [];
  rows.forEach((row, i) => {
    const step = i === 0 ? 1 : times[row] - times[rows[i - 1]];
    if (step < 0) {
      throw new InputError(`${where}, line ${table.row(row).line}: the time goes back. Keep one test in each table.`);
    }
    if (step > 0) groups.push([]);
    groups[groups.length - 1].push(row);
  });
  if (groups.length < rows.length) warnings.push(`${where}: rows with the same ${what} are averaged.`);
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
  for (const marker of values.some(Number.isFinite) ? markers : []) {
    if (marker)
      warnings.push(
        `${where}, line ${marker.line}: "${marker.text}" and its like in "${headings[column].name}" are taken as gaps.`,
      );
  }
  return values;
}

/** Columns of one name are told apart by their whole headings, or else by their order. */
function identities(headings: Heading[], sheet: string): Pick<MeasuredColumn, "id" | "aliases">[] {
  const namesakes = Map.groupBy(headings, ({ name }) => name);
  return headings.map((heading) => {
    const { name, text } = heading;
    const same = namesakes.get(name) ?? [];
    const numbered = same[0] === heading ? name : `${name} #${same.indexOf(heading) + 1}`;
    const id = same.length > 1 && new Set(same.map((each) => each.text)).size === same.length ? text : numbered;
    const own = [...new Set([id, numbered, ...(same.length > 1 ? [] : [text])])];
    return { id, aliases: sheet ? [...own, ...own.map((each) => `${sheet}!${each}`)] : own };
  });
}

function withGivenUnits(sheet: Sheet, aliases: string[][], given: readonly ColumnUnit[] = []): Sheet {
  const headings = sheet.headings.map((heading, i) => {
    const units = [...new Set(given.filter(({ column }) => aliases[i].includes(column)).map(({ unit }) => unit))];
    if (units.length > 1)
      throw new InputError(`The column "${heading.name}" is given two units: ${units.join(" and ")}.`);
    return units.length > 0 ? { ...heading, unit: units[0], overruledUnit: undefined } : heading;
  });
  return { ...sheet, headings };
}

/** A first row whose time is damaged looks like one more line of headings. */
function strayRowWarnings({ table, headings, where }: Sheet): string[] {
  const row = table.header.at(-1);
  const cells = row?.cells.slice(1) ?? [];
  const isNames = cells.every((cell, i) => cell === headings.at(i + 1)?.text);
  return row && !isNames && cells.filter(isValue).length * 2 > cells.length
    ? [`${where}, line ${row.line}: the row that begins with "${row.cells[0]}" is taken for a heading, and left out.`]
    : [];
}

/** Lines of text between the rows. A repeated heading is harmless; a changed one gives the rows below another meaning. */
function laterHeadingWarnings({ table, where }: Sheet): string[] {
  const width = table.columns.length;
  const keyOf = (cells: string[]): string => cells.join("\n").toLowerCase().replaceAll(" ", "");
  const known = new Set(table.header.map(({ cells }) => keyOf(cells)));
  const lastLine = table.row(table.rowCount - 1).line;
  // A unit such as 1/m begins like a number, which makes a row of its line.
  const unitRows = [...table.columns[0].keys()].filter((row) =>
    table.columns.every((values) => Number.isNaN(values[row])),
  );
  const lines = [...table.skipped, ...unitRows.map((row) => table.row(row)).filter(({ cells }) => cells.every(isUnit))]
    .filter(({ line, text }) => line < lastLine && !isComment(text))
    .map(({ line, text }) => ({ line, text, cells: splitCells(text, table.separator) }))
    .filter(({ cells }) => cells.length >= Math.max(2, width - 1) && !known.has(keyOf(cells)));
  const names = new Set(table.header.flatMap(({ cells }) => (cells.length >= width ? cells : [])));
  const changed = lines.find(
    ({ cells }) =>
      cells.length >= width &&
      cells.every((cell) => names.has(cell) || isUnit(cell)) &&
      cells.some((cell) => /\p{L}/u.test(cell)),
  );
  if (changed) {
    throw new InputError(
      `${where}, line ${changed.line}: the heading "${changed.text.slice(0, 60)}" differs from the first. Keep one heading in each table.`,
    );
  }
  return lines
    .slice(0, 1)
    .map(
      ({ line, text }) =>
        `${where}, line ${line}: "${text.slice(0, 60)}" is left out. The rows below it are read with the names and units at the top.`,
    );
}

function whyEmpty({ table }: Sheet, column: number): string {
  const cell = table.firstText[column];
  return cell
    ? `it holds no numbers, but text such as "${cell.text.slice(0, 40)}" on line ${cell.line}`
    : "it holds no values";
}

function readSheet(
  parsed: DelimitedTable,
  where: string,
  sheetName: string,
  options: TableOptions,
  deviceNames: ReadonlySet<string>,
): SheetColumns {
  const width = parsed.columns.length;
  if (parsed.rowCount === 1 && width > 1)
    throw new InputError(`${where} holds no table: it has only one row of values.`);
  if (parsed.rowCount < 2 || width < 2) throw new InputError(`${where} holds no table of a time and values.`);
  if (parsed.header.some(({ cells }) => cells.length > MOST_COLUMNS) || width > MOST_COLUMNS)
    throw new InputError(`${where} has more than ${MOST_COLUMNS} columns.`);
  const written = readHeadings(parsed.header, width, options.namesLine, deviceNames);
  const empty = new Float64Array(parsed.rowCount).fill(NaN);
  const table = { ...parsed, columns: written.map((_, column) => parsed.columns.at(column) ?? empty) };
  const names = identities(written, sheetName);
  const aliases = names.map((each) => each.aliases);
  const sheet = withGivenUnits(
    withCellUnits({ table, where, headings: written, deviceNames }),
    aliases,
    options.columnUnits,
  );
  const { headings } = sheet;
  const { axes, spare } = readAxes(sheet, options);
  const warnings = [
    ...axes.flatMap(({ doubt }) => doubt ?? []),
    ...strayRowWarnings(sheet),
    ...laterHeadingWarnings(sheet),
    ...codePageWarnings(where, headings.map(({ name }) => name).join()),
    ...headings.flatMap(({ text, unit, overruledUnit }) =>
      overruledUnit
        ? [`${where}: "${text}" is taken to be in ${unit}, as the row of units says, and not in ${overruledUnit}.`]
        : [],
    ),
  ];
  const skipped = new Set([...spare, ...axes.map(({ column }) => column)]);
  const isBlank = (column: number): boolean =>
    headings[column].isUnnamed === true && !table.firstText[column] && !table.columns[column].some(Number.isFinite);
  const measured = [...headings.keys()].filter((column) => !skipped.has(column) && !isBlank(column));
  const columns = axes.flatMap((axis, i): MeasuredColumn[] => {
    const own = measured.filter(
      (column) => (i === 0 || column > axis.column) && column < (axes.at(i + 1)?.column ?? Infinity),
    );
    let groups: number[][] = [];
    let fault: string | undefined;
    try {
      groups = rowsAlong(sheet, axis, own, warnings);
    } catch (error) {
      // One bad column of times must not hide the columns that have their own.
      if (axes.length === 1 || !(error instanceof InputError)) throw error;
      warnings.push(error.message);
      fault = `its column "${headings[axis.column].name}" cannot be used`;
    }
    const times = Float64Array.from(groups, ([row]) => axis.values[row]);
    return own.map((column) => {
      const { name, unit } = headings[column];
      const values = valuesOf(sheet, column, groups, warnings);
      const problem = fault ?? (values.some(Number.isFinite) ? undefined : whyEmpty(sheet, column));
      const along = axis.isPosition ? headings[axis.column].name : undefined;
      return { ...names[column], sheet: sheetName, name, unit, along, times, values, problem };
    });
  });
  if (columns.every(({ problem }) => problem))
    throw new InputError([`${where} has no column of numbers beside the time.`, ...warnings.slice(0, 1)].join(" "));
  const what = axes[0].isPosition ? "position" : "time";
  if (axes.length > 1) {
    const list = axes
      .slice(0, 4)
      .map(({ column }) => `"${headings[column].name}"`)
      .join(", ");
    warnings.push(
      `${where} has ${axes.length} columns that tell the ${what} (${list}${axes.length > 4 ? ", …" : ""}). Each is used for the columns to its right. Name the ${what} column to use one for all.`,
    );
  }
  return {
    columns,
    unused: spare.map((column) => ({ name: names[column].id, reason: `it tells the ${what}` })),
    names: aliases.flat(),
    notes: axes.slice(0, MOST_AXES_NOTED).map(({ note }) => note),
    warnings: [...new Set(warnings)],
  };
}

async function readWorkbook(
  bytes: Uint8Array,
  path: string,
  options: TableOptions,
  deviceNames: ReadonlySet<string>,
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
      const table = parseDelimited(Buffer.from(text), where, { separator: "\t", decimalMark: ".", withoutUnit });
      return [{ name, ...readSheet(table, where, name, options, deviceNames) }];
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
    unused: chosen.flatMap(
      ({ name }) =>
        tables.find((table) => table.name === name)?.unused ?? [
          { name: `Sheet ${name}`, reason: "it cannot be read as a table" },
        ],
    ),
    names: tables.flatMap(({ names }) => names),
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

/** A heading that is one of `deviceNames` is never split into a name and a unit. */
export async function readMeasurements(
  path: string,
  options: TableOptions = {},
  deviceNames: ReadonlySet<string> = new Set(),
): Promise<Measurements> {
  const bytes = readBytes(path, MOST_BYTES);
  const parse = (): DelimitedTable => parseDelimited(bytes, path, { decimalMark: options.decimalMark, withoutUnit });
  const read = isWorkbook(bytes)
    ? await readWorkbook(bytes, path, options, deviceNames)
    : { sheets: [], ...readSheet(parse(), fileName(path), "", options, deviceNames) };
  const stray = options.columnUnits?.find(({ column }) => !read.names.includes(column));
  if (stray) {
    const ids = read.columns.map(({ id }) => id);
    throw new InputError(
      `A unit is given for "${stray.column}", which is no column of the table. Choose among: ${firstOf(ids, 20, "; ")}.`,
    );
  }
  return { path, ...read };
}
