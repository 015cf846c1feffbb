import { nearestIndex } from "../../native-workers/field/grid/axis.ts";
import type { Column, Table } from "../../native-workers/field/model.ts";
import { movingAverage } from "../../native-workers/field/time/moving-average.ts";
import { peakRows, rowsWithin } from "../../native-workers/field/time/peak-rows.ts";
import { crossingsOf } from "../../native-workers/figure/crossings.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { type Curve, MOST_CURVES, type TableChoice } from "../../preload/contract/tables.ts";
import type { Context } from "./handlers.ts";

const MOST_COLUMNS_AT_FIRST = 8;
/** Outside the window a curve is coarse. That is enough to pan and zoom out at once, until the finer one arrives. */
const STRETCHES_OUTSIDE = 60;

export interface ChosenColumn {
  run: string;
  table: Table;
  column: number;
  about: Column;
}

function columnsAtFirst(count: number, rows: number): number[] {
  // A single row is listed and not plotted, so nothing gets crowded.
  const length = Math.min(count, rows === 1 ? MOST_CURVES : MOST_COLUMNS_AT_FIRST);
  return Array.from({ length }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, length - 1)));
}

/** The columns that can share a plot with the first. A table that cannot be read costs only its own. */
export async function chooseColumns(
  choices: TableChoice[],
  context: Context,
): Promise<{ chosen: ChosenColumn[]; problems: string[] }> {
  const chosen: ChosenColumn[] = [];
  const problems: string[] = [];
  for (const { columns, ...ref } of choices) {
    try {
      const table = await context.dataset(ref, "table");
      const all = table.columns();
      const [own, shared] = [table, chosen[0]?.table ?? table].map(({ abscissa }) => abscissa?.name ?? "time");
      if (own !== shared) throw new InputError(`"${table.title}" runs over ${own}, not ${shared}, and is left out.`);
      if (all.length === 0)
        throw new InputError(`"${table.title}" holds no numbers. ${table.notes?.join(" ") ?? ""}`.trim());
      if (table.times().length === 0)
        throw new InputError(`"${table.title}" has no rows in ${table.files.join(", ")}.`);
      for (const column of columns ?? columnsAtFirst(all.length, table.times().length)) {
        if (column < all.length) chosen.push({ run: ref.run, table, column, about: all[column] });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  if (chosen.length > MOST_CURVES) problems.push(`Only the first ${MOST_CURVES} of ${chosen.length} series are drawn.`);
  return { chosen: chosen.slice(0, MOST_CURVES), problems };
}

/** The last average of each column, since zooming and playing ask for the same one again and again. */
const averages = new WeakMap<Table, Map<number, { smooth: number; values: Float64Array }>>();

function valuesOf({ table, column }: ChosenColumn, smooth: number | null): Float64Array {
  if (smooth === null) return table.read(column);
  const known = averages.get(table) ?? new Map();
  averages.set(table, known);
  if (known.get(column)?.smooth !== smooth)
    known.set(column, { smooth, values: movingAverage(table.times(), table.read(column), smooth) });
  return known.get(column).values;
}

export function curveOf(
  chosen: ChosenColumn,
  smooth: number | null,
  window: [number, number] | null,
  stretches: number,
  limit: number | null = null,
): Curve {
  const { run, table, column, about } = chosen;
  const [x, y] = [table.times(), valuesOf(chosen, smooth)];
  const [start, end] = rowsWithin(x, window);
  const inside = peakRows(x, y, [start, end], stretches);
  const rows = [
    ...peakRows(x, y, [0, start], STRETCHES_OUTSIDE),
    ...inside,
    ...peakRows(x, y, [end, x.length], STRETCHES_OUTSIDE),
  ];
  const known = inside.filter((row) => !Number.isNaN(y[row]));
  const lowest = known.reduce((best, row) => (y[row] < y[best] ? row : best), known[0]);
  const highest = known.reduce((best, row) => (y[row] > y[best] ? row : best), known[0]);
  const columns = table.columns().length;
  return {
    run,
    dataset: table.id,
    column,
    columns,
    name: about.name,
    quantity: {
      name: table.quantity ?? (columns === 1 || about.unit !== table.unit ? about.name : table.name),
      unit: about.unit,
    },
    position: about.position ?? table.position,
    x: Float64Array.from(rows, (row) => x[row]),
    y: Float64Array.from(rows, (row) => y[row]),
    crossings: limit === null ? undefined : crossingsOf(x, y, limit),
    extremes: known.length > 0 ? { min: y[lowest], max: y[highest], maxAt: x[highest] } : null,
  };
}

export function readingOf(chosen: ChosenColumn, smooth: number | null, time: number): number {
  const times = chosen.table.times();
  const [first, last] = [times[0], times[times.length - 1]];
  const step = (last - first) / Math.max(1, times.length - 1);
  const reaches = times.length === 1 || (time >= first - step && time <= last + step);
  return reaches ? valuesOf(chosen, smooth)[nearestIndex(times, time)] : NaN;
}
