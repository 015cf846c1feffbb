// Which of the lines above a table name its columns, and which gives their units.
import type { Quantity } from "../../../field/model.ts";
import type { TextRow } from "../../../io/delimited.ts";
import { conversionBetween, isUnit, unitKind, withoutBrackets } from "./units.ts";

export interface Heading extends Quantity {
  /** The whole cell. `name` lacks only a unit that is plainly one. */
  text: string;
  isUnnamed?: boolean;
  /** Set where the name and the row of units state different units. */
  overruledUnit?: string;
}

export const TIME_NAME =
  /^t$|(?<![a-z])(time(?![ _-]?av)|zeit|temps|tiempo|tijd|tid|elapsed|dauer|sec|secs|seconds?|sekunden|minutes?|minuten|date|datum)(?![a-z])|timestamp|datetime|(uhr|mess|lauf|versuchs)zeit|zeitstempel/i;
export const POSITION_NAME =
  /^[xyzr]$|^[xyzr][ _-](?![a-z]+\d)|-[xyz]$|^(h|dz)$|(?<![a-z])(height|höhe|hoehe|hauteur|elevation|distance|dist|abstand|position|radius)(?![a-z])/i;
const UNITS_LABEL = /^(units?|einheit(en)?|unités?):?$/i;

const filled = ({ cells }: TextRow): string[] => cells.filter((cell) => cell !== "");
const readsAsUnit = (cell: string): boolean => isUnit(cell) || withoutBrackets(cell) !== cell;

/** "TC 1 [°C]", "TC 1 (°C)", "TC 1 / °C" and "TC 1 in °C" all name TC 1. "T_F" and "T 1" are names. */
function splitSuffix(typed: string): { stem: string; suffix: string; statesUnit: boolean } | null {
  const heading = typed.replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"));
  const bracketed = /^(.*\S)\s*\[([^[\]]*)\]$/.exec(heading);
  if (bracketed) {
    const suffix = bracketed[2].trim();
    return { stem: bracketed[1].replace(/\s*\/$/, ""), suffix, statesUnit: suffix === "1" || !/^\d+$/.test(suffix) };
  }
  const matches = [
    /^(.*\S)\s*\(((?:[^()]|\([^()]*\))*)\)$/,
    /^(.*?\S)(?: \/ | in |, )(\S+)$/,
    /^(.*\S)[ /](°[CF])$/,
    /^(t|time|zeit)\/(m?s|sec|min|h)$/i,
  ].flatMap((pattern) => {
    const [, stem, suffix] = pattern.exec(heading) ?? [];
    // A quotient such as "lb/gal" is a unit even if it is not known here.
    const statesUnit = stem && suffix !== "1" && (isUnit(suffix) || suffix.split("/").slice(1).some(unitKind));
    return stem ? [{ stem, suffix: suffix.trim(), statesUnit: Boolean(statesUnit) }] : [];
  });
  return matches.find(({ statesUnit }) => statesUnit) ?? matches.at(0) ?? null;
}

/** Whether a cell names what the rows run over. */
function namesAxis(cell: string): boolean {
  const name = splitSuffix(cell)?.stem ?? cell;
  return TIME_NAME.test(name) || POSITION_NAME.test(name);
}

function isMostlyUnits(row: TextRow): boolean {
  // The first cell often says "Unit" or gives a date pattern.
  const [first, ...rest] = row.cells;
  const cells = rest.filter((cell) => cell !== "");
  const units = cells.filter(readsAsUnit);
  const areLetters = new Set(cells).size === cells.length && units.every((cell) => /^[a-z]$/i.test(cell));
  // "Time, A, C" names its columns.
  if (areLetters && namesAxis(first) && !isUnit(first)) return false;
  return units.length * 2 > cells.length;
}

function namesRowOf(rows: TextRow[], width: number): TextRow | undefined {
  const score = (row: TextRow): number => {
    const distinct = Math.min(new Set(filled(row)).size, width);
    if (distinct * 2 < width || distinct < 2) return 0;
    const axes = row.cells.slice(0, 3).filter(namesAxis);
    const share = axes.some((cell) => !isUnit(cell)) ? 0.6 : axes.length > 0 ? 0.5 : 0;
    return distinct + share * width - row.cells.filter(isUnit).length / (row.cells.length + 1);
  };
  return rows.reduce<TextRow | undefined>(
    (best, row) => (score(row) >= (best ? score(best) : 1) ? row : best),
    undefined,
  );
}

/** A row may be full of units that are not known here, if it has a fitting one for the time or the position. */
function unitsRowOf(rows: TextRow[], names: TextRow | undefined, width: number): TextRow | undefined {
  const axes = names?.cells.flatMap((cell, column) => (column === 0 || namesAxis(cell) ? [column] : [])) ?? [];
  const hasAxisUnit = ({ cells }: TextRow): boolean =>
    UNITS_LABEL.test(cells[0]) ||
    axes.some(
      (column) => isUnit(cells[column] ?? "") && /^(time|length)$|:/.test(unitKind(cells[column]) ?? cells[column]),
    );
  const count = (row: TextRow): number => row.cells.filter(readsAsUnit).length;
  const isBelowNames = (row: TextRow): boolean => row.line - 1 === names?.line;
  return rows
    .filter(
      (row) =>
        row !== names &&
        ((isMostlyUnits(row) && row.cells.length * 2 > width) ||
          hasAxisUnit(row) ||
          (isBelowNames(row) &&
            row.cells.some((cell) => cell.length > 1 && isUnit(cell) && unitKind(cell) !== "time"))),
    )
    .reduce<TextRow | undefined>((best, row) => (best && count(best) > count(row) ? best : row), undefined);
}

/**
 * A name and unit for each column, also for those that have a name and no values. `namesLine` counts from 1 and
 * overrides the search. A heading that is one of `deviceNames` is a name from end to end.
 */
export function readHeadings(
  header: TextRow[],
  width: number,
  namesLine?: number,
  deviceNames: ReadonlySet<string> = new Set(),
): Heading[] {
  const rows = header.map((row) => ({
    ...row,
    cells: row.cells.map((cell, i) => (i === 0 ? cell.replace(/^#\s*/, "") : cell).slice(0, 200).replace(/\s+/g, " ")),
  }));
  const names =
    namesLine === undefined
      ? (namesRowOf(
          rows.filter((row) => !isMostlyUnits(row)),
          width,
        ) ??
        namesRowOf(rows, width) ??
        rows.findLast((row) => row.cells.length >= width && !isMostlyUnits(row)))
      : rows.find(({ line }) => line === namesLine);
  const units = unitsRowOf(rows, names, width);
  const splits = names?.cells.map(splitSuffix) ?? [];
  // Beside "T (E)", the F of "T (F)" is a label too.
  const labelled = new Set(splits.flatMap((split) => (split && !split.statesUnit ? [split.stem] : [])));
  return Array.from({ length: Math.max(width, splits.length) }, (_, column): Heading => {
    const text = names?.cells[column] || `Column ${column + 1}`;
    const cell = withoutBrackets(units?.cells[column] ?? "");
    const stated = UNITS_LABEL.test(cell) ? "" : cell;
    if (!names?.cells[column]) return { text, name: text, unit: stated, isUnnamed: true };
    const split = splits.at(column);
    if (!split?.statesUnit || (split.suffix.length === 1 && split.suffix !== "%" && labelled.has(split.stem)))
      return { text, name: text, unit: stated };
    const { stem, suffix } = split;
    const isLetter = /^[a-z]$/i.test(suffix);
    if (deviceNames.has(text)) return { text, name: text, unit: stated || (isLetter || !isUnit(suffix) ? "" : suffix) };
    if (stated === "" || stated === "-") return { text, name: stem, unit: suffix };
    const conversion = conversionBetween(suffix, stated);
    if (conversion?.factor === 1 && conversion.offset === 0) return { text, name: stem, unit: stated };
    return { text, name: text, unit: stated, overruledUnit: isUnit(suffix) ? suffix : undefined };
  });
}
