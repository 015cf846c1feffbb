// Pieces that the presentations share. Free of Node, so the page can use them too.
import { formatCoordinate, formatNumber } from "../display/numbers.ts";
import {
  changesValues,
  conversionFor,
  convert,
  formatPosition,
  formatValue,
  prettyUnit,
  type UnitChoice,
} from "../display/units.ts";
import type { Cell, CsvColumn } from "../export/csv.ts";
import { fileName, type Study } from "./study.ts";

const MOST_FILES_NAMED = 4;

export const withUnit = (value: number | null, unit: string, digits = 4): string =>
  `${formatNumber(value, digits)} ${prettyUnit(unit)}`.trimEnd();

export const seconds = (time: number | null): string => withUnit(time, "s");

export const inUnits = (value: number | null, unit: string, units: UnitChoice, digits = 4): string =>
  formatValue(value, conversionFor(unit, units), digits);

/** A length as it was typed, or to four digits in another unit. */
const lengthDigits = (units: UnitChoice): number => (changesValues(conversionFor("m", units)) ? 4 : 6);

export const metres = (length: number, units: UnitChoice = {}): string =>
  formatPosition(Number(length.toFixed(4)), conversionFor("m", units), lengthDigits(units));

/** Names its unit only if that is not the metre. */
export function place(point: readonly number[], units: UnitChoice = {}): string {
  const length = conversionFor("m", units);
  const numbers = point.map((value) =>
    formatCoordinate(convert(Number(value.toFixed(4)), length), lengthDigits(units)),
  );
  return `(${numbers.join(", ")})${changesValues(length) ? ` ${length.unit}` : ""}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The first item with each key, in their order. */
export function unique<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...Map.groupBy(items, keyOf).values()].map(([first]) => first);
}

/** "a, b and c". */
export function listed(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}

export const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}.]+/gu, "-")
    .replace(/^[-.]+|[-.]+$/g, "")
    .slice(0, 60);

/** The small print of a figure: files, settings and version. */
export function captionOf({ sources, version }: Study<unknown>, settings: string): string {
  const origins = sources.map(({ path, files }) => {
    const more = files.length - MOST_FILES_NAMED;
    const names = [...files.slice(0, MOST_FILES_NAMED), ...(more > 0 ? [`${more} more`] : [])];
    return names.length > 0 ? `${fileName(path)} (${names.join(", ")})` : fileName(path);
  });
  return `${settings} From ${listed(origins)}. Plumescope ${version}.`.trim();
}

/** Columns from rows: a name, how to get the cell, and a unit for each. */
export function columnsOf<Row>(
  rows: readonly Row[],
  columns: [name: string, cell: (row: Row, index: number) => Cell, unit?: string][],
): CsvColumn[] {
  return columns.map(([name, cell, unit]) => ({ name, unit, values: rows.map(cell) }));
}
