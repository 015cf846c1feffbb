// Cells such as "20.9%", as a spreadsheet shows and saves a number that is formatted so.
import type { Sheet } from "./time-column.ts";

const PERCENTAGE = /^([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)\s*%$/i;

const percentOf = (cell = ""): number => Number(PERCENTAGE.exec(cell)?.[1].replace(",", "."));

/** The sheet with such columns as numbers in per cent. Plain numbers among them could be either, and become gaps. */
export function withPercentages(sheet: Sheet): Sheet {
  const { table } = sheet;
  const marked = [...table.columns.keys()].filter((column) => PERCENTAGE.test(table.firstText[column]?.text ?? ""));
  if (marked.length === 0) return sheet;
  const rows = Array.from({ length: table.rowCount }, (_, row) => table.row(row));
  const [columns, firstText, headings] = [[...table.columns], [...table.firstText], [...sheet.headings]];
  for (const column of marked) {
    const values = Float64Array.from(rows, ({ cells }) => percentOf(cells[column]));
    const other = rows.find(({ cells }, row) => cells[column] && Number.isNaN(values[row]));
    columns[column] = values;
    firstText[column] = other && { line: other.line, text: other.cells[column] };
    headings[column] = { ...headings[column], unit: "%" };
  }
  return { ...sheet, table: { ...table, columns, firstText }, headings };
}
