// The columns of a run that a review reads.
import type { Run, Table } from "../../field/model.ts";
import { isBadInput } from "../../io/errors.ts";

export interface Series {
  times: Float64Array;
  values: Float64Array;
}

/** Null if there is no such table, or it is empty or unreadable. The run's warnings then say why. */
export function seriesOf(table: Table | undefined): Series | null {
  try {
    return table && table.times().length > 0 ? { times: table.times(), values: table.read(0) } : null;
  } catch (error) {
    if (isBadInput(error)) return null;
    throw error;
  }
}

export const tablesOf = (run: Run, kind: string): Table[] =>
  run.datasets.filter((dataset): dataset is Table => dataset.shape === "table" && dataset.kind === kind);

export const hrrColumn = (run: Run, name: string): Series | null =>
  seriesOf(tablesOf(run, "hrr").find((table) => table.name === name));

/** Linear between the rows, and level beyond them. */
export function interpolate(times: ArrayLike<number>, values: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length - 1;
  if (time <= times[low]) return values[low];
  if (time >= times[high]) return values[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return values[low] + ((values[high] - values[low]) * (time - times[low])) / (times[high] - times[low]);
}

/** Of the finite values; -Infinity if there are none. */
export function largest(values: Iterable<number>): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}

export function smallest(values: Iterable<number>): number {
  let least = Infinity;
  for (const value of values) if (value < least) least = value;
  return least;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
