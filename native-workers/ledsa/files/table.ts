import { type DelimitedTable, readDelimited, type TextRow } from "../../io/delimited.ts";
import { isComment, isFailedFormula, isValue } from "../../io/delimited-dialect.ts";
import { InputError } from "../../io/errors.ts";

/** Throws unless these columns hold a number in every row. */
export function requireNumbers(table: DelimitedTable, path: string, columns: number[], expected: string): void {
  for (const column of columns) {
    const row =
      table.rowCount > 0 && !table.columns[column]
        ? 0
        : (table.columns[column]?.findIndex((value) => !Number.isFinite(value)) ?? -1);
    if (row >= 0) failAt(table, path, row, `expected ${expected}`);
  }
  refuseLostRows(table, path, expected);
}

/** Throws if a damaged row was taken for a heading or passed over. */
export function refuseLostRows({ header, skipped, columns }: DelimitedTable, path: string, expected: string): void {
  const isRow = ({ text, cells }: TextRow): boolean =>
    isFailedFormula(text) ||
    (!isComment(text) && cells.length === columns.length && 2 * cells.filter(isValue).length >= cells.length);
  const stray =
    header.slice(-1).find(isRow) ??
    skipped.find(({ text }) => isFailedFormula(text) || (!isComment(text) && /\d/.test(text)));
  if (stray) throw new InputError(`${path}, line ${stray.line}: expected ${expected}.`, { file: path });
}

function failAt(table: DelimitedTable, path: string, row: number, cause: string): never {
  const { line, text } = table.row(row);
  throw new InputError(`${path}, line ${line} ("${text.trim().slice(0, 60)}"): ${cause}.`, { file: path });
}

export interface IdTable extends DelimitedTable {
  /** Where each wanted column is. */
  places: number[];
}

/**
 * A table with an ID, each given once, in the first of the wanted columns. They go by their headings, or if one is not
 * there, by their order. All but `text` must hold numbers.
 */
export function readIdTable(
  path: string,
  headings: readonly RegExp[],
  expected: string,
  text: readonly number[] = [],
): IdTable {
  const table = readDelimited(path);
  if (table.rowCount === 0)
    throw new InputError(`${path} holds no rows; expected ${expected} on each line.`, { file: path });
  const cells = table.header.at(-1)?.cells.map((cell) => cell.replace(/^#\s*/, "")) ?? [];
  const named = headings.map((heading) => cells.findIndex((cell) => heading.test(cell)));
  const places = named.includes(-1) ? [...headings.keys()] : named;
  requireNumbers(
    table,
    path,
    places.filter((_, i) => !text.includes(i)),
    expected,
  );
  if (named.includes(-1) && named.some((place, i) => place >= 0 && place !== i)) {
    throw new InputError(`${path} lacks a column; expected ${expected}.`, { file: path });
  }
  const seen = new Set<number>();
  table.columns[places[0]].forEach((id, row) => {
    if (!Number.isInteger(id) || id < 0) failAt(table, path, row, `${id} is no ID`);
    if (seen.has(id)) failAt(table, path, row, `the ID ${id} is given twice`);
    seen.add(id);
  });
  return { ...table, places, columns: places.map((place) => table.columns[place]) };
}

/** A few of many things, for a message. */
export function someOf(items: readonly (string | number)[], most = 5): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
