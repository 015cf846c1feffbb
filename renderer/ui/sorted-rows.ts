import type { CsvColumn } from "../../preload/contract/figures.ts";
import type { TableColumn } from "./types.ts";

export interface TableSort {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });
const isAbsent = (value: unknown): boolean => value === null || value === undefined || Number.isNaN(value);

/** The rows as a `DataTable` lists them. Those without a value come last, either way. */
export function sortedRows<Row>(
  rows: readonly Row[],
  columns: readonly TableColumn<Row>[],
  sort: TableSort | null,
): readonly Row[] {
  const column = sort && columns[sort.column];
  if (!column) return rows;
  const sign = sort.descending ? -1 : 1;
  return rows.toSorted((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (isAbsent(a) || isAbsent(b)) return Number(isAbsent(a)) - Number(isAbsent(b));
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));
  });
}

/** Columns to save, with their rows in this order. */
export function inOrder(columns: readonly CsvColumn[], order: readonly number[]): CsvColumn[] {
  return columns.map((column) => ({ ...column, values: order.map((row) => column.values[row]) }));
}
