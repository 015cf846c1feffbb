// Which of the lines above a table name its columns, and which gives their units.
import type { Quantity } from "../../../field/model.ts";
import type { TextRow } from "../../../io/delimited.ts";
import { isUnit, withoutBrackets } from "./units.ts";

export const TIME_NAME =
  /^t$|(?<![a-z])(time|zeit|temps|tiempo|tijd|tid|elapsed|dauer|sec|secs|seconds?|sekunden|minutes?|minuten|date|datum)(?![a-z])|timestamp|datetime|(uhr|mess|lauf|versuchs)zeit|zeitstempel/i;

const filled = ({ cells }: TextRow): string[] => cells.filter((cell) => cell !== "");

function isUnitRow(row: TextRow): boolean {
  // The first cell often says "Unit" or gives a date pattern.
  const cells = row.cells.slice(1).filter((cell) => cell !== "");
  const units = cells.filter((cell) => isUnit(cell) || withoutBrackets(cell) !== cell);
  return cells.length > 0 && units.length * 2 > cells.length;
}

/** "TC 1 [°C]", "TC 1 (°C)", "TC 1 / °C" and "TC 1 in °C" all name TC 1. */
function splitUnit(typed: string): Quantity {
  const heading = typed.replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"));
  const bracketed = /^(.*\S)\s*\[([^[\]]*)\]$/.exec(heading);
  if (bracketed) return { name: bracketed[1].replace(/\s*\/$/, ""), unit: bracketed[2].trim() };
  const patterns = [
    /^(.*\S)\s*\(([^()]*)\)$/,
    /^(.*?\S)(?: \/ | in |, )(\S+)$/,
    /^(.*\S)[ /](°[CF])$/,
    /^(t|time|zeit)[_/ ](\w+)$/i,
  ];
  const match = patterns.map((pattern) => pattern.exec(heading)).find((each) => each && isUnit(each[2]));
  return match ? { name: match[1], unit: match[2].trim() } : { name: heading, unit: "" };
}

function namesRowOf(rows: TextRow[], width: number): TextRow | undefined {
  const score = (row: TextRow): number => {
    const distinct = Math.min(new Set(filled(row)).size, width);
    const namesTime = row.cells.slice(0, 3).some((cell) => TIME_NAME.test(splitUnit(cell).name));
    return distinct * 2 < width || distinct < 2 ? 0 : distinct + (namesTime ? width / 2 : 0);
  };
  return rows.reduce<TextRow | undefined>(
    (best, row) => (score(row) >= (best ? score(best) : 1) ? row : best),
    undefined,
  );
}

/** A name and unit for each column. `namesLine` counts from 1 and overrides the search. */
export function readHeadings(header: TextRow[], width: number, namesLine?: number): Quantity[] {
  const rows = header.map((row) => ({
    ...row,
    cells: row.cells.map((cell, i) => (i === 0 ? cell.replace(/^#\s*/, "") : cell).slice(0, 200).replace(/\s+/g, " ")),
  }));
  const names =
    namesLine === undefined
      ? (namesRowOf(
          rows.filter((row) => !isUnitRow(row)),
          width,
        ) ?? namesRowOf(rows, width))
      : rows.find(({ line }) => line === namesLine);
  const units = rows.findLast((row) => row !== names && isUnitRow(row) && row.cells.length * 2 > width);
  return Array.from({ length: width }, (_, column) => {
    const { name, unit } = splitUnit(names?.cells[column] ?? "");
    return { name: name || `Column ${column + 1}`, unit: unit || withoutBrackets(units?.cells[column] ?? "") };
  });
}
