/** The standard deviation of a normal distribution over the median of its absolute values. */
export const MEDIAN_TO_DEVIATION = 1.4826;

/** Most medians are of a few neighbours, for which making an array would take longer than sorting. */
const few = new Float64Array(32);

/** Puts the numbers into `few` in ascending order, without the NaNs, and counts them. */
function sortFew(values: ArrayLike<number>): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    let at = count++;
    for (; at > 0 && few[at - 1] > value; at--) few[at] = few[at - 1];
    few[at] = value;
  }
  return count;
}

/** The value below which `share` of the numbers lie, interpolated. NaNs are skipped; NaN if nothing is left. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = values.length > few.length ? new Float64Array(values).sort() : few;
  let count = sorted === few ? sortFew(values) : sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  if (count === 0) return NaN;
  const position = share * (count - 1);
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (position % 1) * (above - below);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The indices that put the values in ascending order. */
export function ascending(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, index) => index).sort((a, b) => values[a] - values[b]);
}

export function columnOf(values: Float64Array, column: number, width: number): Float64Array {
  const result = new Float64Array(values.length / width);
  for (let row = 0; row < result.length; row++) result[row] = values[row * width + column];
  return result;
}
