// Values over time, with NaN for gaps.
import { bracketTime } from "../field/time/frames.ts";

export interface TimeSeries {
  times: Float64Array;
  values: Float64Array;
}

/** Linear between samples; NaN outside them and beside a gap. */
export function valueAt({ times, values }: TimeSeries, time: number): number {
  const at = bracketTime(times, time);
  if (!at) return NaN;
  return at.share === 0 ? values[at.frame] : values[at.frame] + at.share * (values[at.frame + 1] - values[at.frame]);
}

export function withoutGaps({ times, values }: TimeSeries): TimeSeries {
  const known = (_: number, i: number): boolean => Number.isFinite(values[i]);
  return { times: times.filter(known), values: values.filter(known) };
}

/** The first and last time that all the lists cover, or null if they share no span. */
export function commonSpan(...lists: Float64Array[]): [number, number] | null {
  const from = Math.max(...lists.map((times) => times[0] ?? Infinity));
  const to = Math.min(...lists.map((times) => times.at(-1) ?? -Infinity));
  return from <= to ? [from, to] : null;
}

/** The part from one time to another, with interpolated ends. */
export function clipped(series: TimeSeries, [from, to]: [number, number]): TimeSeries {
  const times = Float64Array.from([
    from,
    ...series.times.filter((time) => time > from && time < to),
    ...(to > from ? [to] : []),
  ]);
  return { times, values: times.map((time) => valueAt(series, time)) };
}

/** The index of the largest score, or -1 if none is a number. */
export function indexOfLargest(values: ArrayLike<number>, score: (value: number) => number = (value) => value): number {
  let [best, largest] = [-1, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const each = score(values[i]);
    if (each > largest) [best, largest] = [i, each];
  }
  return best;
}
