/**
 * The mean of the line through the values over a window centred on each time, so uneven steps count by their length.
 * The window is cut off at both ends of the series. Missing values stay missing and count for nothing.
 */
export function movingAverage(times: ArrayLike<number>, values: ArrayLike<number>, seconds: number): Float64Array {
  const result = Float64Array.from(values);
  const count = result.length;
  if (!(seconds > 0) || count < 2) return result;
  // Integrating the distance from a typical value keeps the digits of a small signal on a large one.
  const base = result.find(Number.isFinite) ?? 0;
  const area = new Float64Array(count);
  const length = new Float64Array(count);
  const piece = (i: number, until: number): [area: number, length: number] => {
    const step = times[i + 1] - times[i];
    const slope = (values[i + 1] - values[i]) / step;
    if (!Number.isFinite(slope)) return [0, 0];
    const part = Math.max(0, Math.min(step, until - times[i]));
    return [part * (values[i] - base + (slope * part) / 2), part];
  };
  for (let i = 0; i + 1 < count; i++) {
    const [more, longer] = piece(i, Infinity);
    area[i + 1] = area[i] + more;
    length[i + 1] = length[i] + longer;
  }
  for (let i = 0, first = 0, last = 0; i < count; i++) {
    const [from, to] = [times[i] - seconds / 2, times[i] + seconds / 2];
    while (first + 2 < count && times[first + 1] <= from) first++;
    while (last + 2 < count && times[last + 1] <= to) last++;
    const [before, after] = [piece(first, from), piece(last, to)];
    const covered = length[last] - length[first] + after[1] - before[1];
    if (covered > 0 && Number.isFinite(values[i])) {
      result[i] = base + (area[last] - area[first] + after[0] - before[0]) / covered;
    }
  }
  return result;
}
