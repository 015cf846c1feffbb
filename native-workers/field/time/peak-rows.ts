/** The first row whose x is above a value, or at least equal to it with `orEqual`. */
function firstRowAfter(x: Float64Array, value: number, orEqual: boolean): number {
  let [low, high] = [0, x.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (x[middle] > value || (orEqual && x[middle] === value)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The rows of a rising x that lie in a window: from `start` up to, and without, `end`. */
export function rowsWithin(x: Float64Array, window: readonly [number, number] | null): [start: number, end: number] {
  return window ? [firstRowAfter(x, window[0], true), firstRowAfter(x, window[1], false)] : [0, x.length];
}

/**
 * The rows that draw a long curve as all of them would: its ends, and in each of `stretches` equal parts of x the
 * lowest and the highest. A stretch without any value keeps one row, so that a gap stays a gap.
 */
export function peakRows(
  x: Float64Array,
  y: Float64Array,
  [start, end]: [number, number],
  stretches: number,
): number[] {
  if (end - start <= 2 * stretches) return Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);
  const rows = [start];
  const keep = (row: number): unknown => row > rows[rows.length - 1] && rows.push(row);
  const width = (x[end - 1] - x[start]) / stretches;
  for (let stretch = 1, row = start; row < end; stretch++) {
    const until = stretch >= stretches ? end : Math.min(end, firstRowAfter(x, x[start] + stretch * width, true));
    if (until <= row) continue;
    let [lowest, highest, low, high] = [row, row, Infinity, -Infinity];
    for (; row < until; row++) {
      const value = y[row];
      if (value < low) {
        low = value;
        lowest = row;
      }
      if (value > high) {
        high = value;
        highest = row;
      }
    }
    keep(Math.min(lowest, highest));
    keep(Math.max(lowest, highest));
  }
  keep(end - 1);
  return rows;
}
