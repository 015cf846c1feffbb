// Cells that hold their unit: "0.62 s", "20.5 °C", or "20.9%" as a spreadsheet saves a percentage.
import { convert } from "../../../display/units.ts";
import { type DecimalMark, parseNumber } from "../../../io/number-text.ts";
import type { Sheet } from "./time-column.ts";
import { conversionBetween, unitKind } from "./units.ts";

const NUMBER_AND_UNIT = /^([-+−]?\d[\d.,]*(?:e[-+]?\d+)?)\s*([^\d\s.,:+-].{0,15})$/i;

function splitCell(cell = ""): { number: string; unit: string } | null {
  const match = cell.length < 50 ? NUMBER_AND_UNIT.exec(cell) : null;
  return match && unitKind(match[2]) !== undefined ? { number: match[1], unit: match[2] } : null;
}

export const withoutUnit = (cell: string): string => splitCell(cell)?.number ?? cell;

function valueIn(unit: string, cell: string | undefined, mark: DecimalMark): number {
  const parts = splitCell(cell);
  const conversion = parts && conversionBetween(parts.unit, unit);
  if (!conversion) return NaN;
  const value = parseNumber(parts.number, mark);
  // Text in a workbook keeps the decimal comma of where it came from.
  return convert(Number.isNaN(value) ? parseNumber(parts.number, ",") : value, conversion);
}

/** The sheet with such columns as numbers. Plain numbers among them could be in any unit, and become gaps. */
export function withCellUnits(sheet: Sheet): Sheet {
  const { table } = sheet;
  const marked = [...table.columns.keys()].filter((column) => table.firstText[column]);
  if (marked.length === 0) return sheet;
  const rows = Array.from({ length: table.rowCount }, (_, row) => table.row(row));
  const [columns, firstText, headings] = [[...table.columns], [...table.firstText], [...sheet.headings]];
  const count = (values: Float64Array): number => values.filter(Number.isFinite).length;
  for (const column of marked) {
    const unit = splitCell(rows.find(({ cells }) => splitCell(cells[column]))?.cells[column])?.unit;
    if (unit === undefined) continue;
    const values = Float64Array.from(rows, ({ cells }) => valueIn(unit, cells[column], table.decimalMark));
    if (count(values) < count(columns[column])) continue;
    const other = rows.find(({ cells }, row) => cells[column] && Number.isNaN(values[row]));
    columns[column] = values;
    firstText[column] = other && { line: other.line, text: other.cells[column] };
    headings[column] = { ...headings[column], unit };
  }
  return { ...sheet, table: { ...table, columns, firstText }, headings };
}
