// Two curves on common times, and the ratios of their peaks and plateaus.
import { movingAverage } from "../../../field/time/moving-average.ts";
import { InputError } from "../../../io/errors.ts";
import { median } from "../../../ledsa/solvers/statistics.ts";
import { seconds } from "../../presenting.ts";
import { commonSpan, indexOfLargest, type TimeSeries, valueAt } from "../../series.ts";
import type { Curves, InstrumentSettings, LayerComparison, Ratio } from "./model.ts";

/** Shares of the instrument's peak. */
export const PLATEAU_SHARE = 0.8;
const SMOKY_SHARE = 0.2;

export function withoutBaseline(series: TimeSeries, span: InstrumentSettings["baseline"], name: string): TimeSeries {
  if (!span) return series;
  const { times, values } = series;
  const level = median(values.filter((_, i) => times[i] >= span[0] && times[i] <= span[1]));
  if (Number.isNaN(level))
    throw new InputError(`${name} has no value in the baseline from ${span.map(seconds).join(" to ")}.`);
  return { times, values: values.map((value) => value - level) };
}

/** Null if they share no time. Each is averaged over the times that both have, so that both means are of the same smoke. */
export function commonCurves(
  ledsa: TimeSeries,
  bounds: TimeSeries,
  instrument: TimeSeries,
  average = 0,
): Curves | null {
  const span = commonSpan(ledsa.times, instrument.times);
  if (!span) return null;
  const times = Float64Array.from(new Set([...ledsa.times, ...instrument.times]))
    .filter((time) => time >= span[0] && time <= span[1])
    .sort();
  const [ours, theirs, marks] = [ledsa, instrument, bounds].map((series) => times.map((time) => valueAt(series, time)));
  const smoothed = (values: Float64Array): Float64Array => movingAverage(times, values, average);
  return {
    times,
    ledsa: smoothed(ours),
    instrument: smoothed(theirs),
    atLeast: Uint8Array.from(smoothed(marks), (share) => Number(share > 1e-9)),
  };
}

/** By the trapezoid rule, over the steps both of whose ends count. A lone value stands for itself. */
function meanOverTime(times: Float64Array, counts: (i: number) => boolean, valueOf: (i: number) => number): number {
  let [area, length] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    if (!counts(i - 1) || !counts(i)) continue;
    area += ((valueOf(i - 1) + valueOf(i)) / 2) * (times[i] - times[i - 1]);
    length += times[i] - times[i - 1];
  }
  const lone = [...times.keys()].filter(counts);
  return length > 0 ? area / length : lone.reduce((sum, i) => sum + valueOf(i), 0) / lone.length;
}

const ratioOf = (ledsa: number, instrument: number, atLeast: boolean): Ratio => ({
  ledsa,
  instrument,
  ratio: instrument > 0 ? ledsa / instrument : NaN,
  atLeast,
});

/** Only times at which both have a value count. */
export function ratiosOf(
  { times, ledsa, instrument, atLeast }: Curves,
  given: InstrumentSettings["plateau"],
): Pick<LayerComparison, "peak" | "plateau" | "meanDeviation"> {
  const isKnown = (i: number): boolean => Number.isFinite(ledsa[i] + instrument[i]);
  const known = [...times.keys()].filter(isKnown);
  const [ourPeak, theirPeak] = [ledsa, instrument].map((values) => known[indexOfLargest(known.map((i) => values[i]))]);
  const highest = instrument[theirPeak] ?? NaN;
  const high = known.filter((i) => instrument[i] >= PLATEAU_SHARE * highest);
  const [from, to] = given ?? [times[high[0]] ?? NaN, times[high[high.length - 1]] ?? NaN];
  const isInPlateau = (i: number): boolean => isKnown(i) && times[i] >= from && times[i] <= to;
  const [ourMean, theirMean] = [ledsa, instrument].map((values) => meanOverTime(times, isInPlateau, (i) => values[i]));
  const isSmoky = (i: number): boolean =>
    isKnown(i) && !atLeast[i] && highest > 0 && instrument[i] >= SMOKY_SHARE * highest;
  return {
    peak: {
      ...ratioOf(
        ledsa[ourPeak] ?? NaN,
        highest,
        known.some((i) => atLeast[i]),
      ),
      ledsaTime: times[ourPeak] ?? NaN,
      instrumentTime: times[theirPeak] ?? NaN,
    },
    plateau: {
      ...ratioOf(
        ourMean,
        theirMean,
        known.some((i) => isInPlateau(i) && atLeast[i]),
      ),
      from,
      to,
    },
    meanDeviation: meanOverTime(times, isSmoky, (i) => Math.abs(ledsa[i] / instrument[i] - 1)),
  };
}
