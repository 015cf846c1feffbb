// Soot on a window dims the LEDs as smoke does. Images of clear air at the end show how much, and tell the two apart.
import type { ClosingReferences } from "../model.ts";
import { isLit, meanReferences, rowOf } from "../solvers/readings.ts";
import { ascending, mean, median, MEDIAN_TO_DEVIATION, quantile, sum } from "../solvers/statistics.ts";
import type { Readings } from "./camera.ts";

const FEWEST_IMAGES = 3;
/** As optical depths: a change below the first is no change, and a loss beyond the second is not taken for soot. */
const LEAST_CHANGE = 0.002;
export const MOST_LOSS = 0.3;
/** The loss may be this share of the densest smoke before it, and may differ by this share between the strip's ends. */
const SHARE_OF_PEAK = 0.35;
const MOST_UNEVEN = 0.25;
/** The air must stay the same for this share of the time that the last nine tenths of the smoke took to go. */
const STEADY_SHARE = 0.4;
/** A named set's loss is smoothed over this share of the strip on either side of each LED. */
const SMOOTHING_SHARE = 0.12;
/** Soot does not settle at a steady rate. Halfway, this share of the loss is its standard uncertainty. */
const UNSTEADY_SHARE = 0.1;

export interface Clearing {
  rows: number[];
  /** The share of their light that the LEDs have lost. */
  loss: number;
  /** Whether all heights have lost alike. If not, smoke may be left under the ceiling. */
  isEven: boolean;
}

/** Optical depths of some images against the opening references, each from the lowest LED up. */
function depthsOf({ leds, values }: Readings, referenceRows: readonly number[]): (row: number) => number[] {
  const order = ascending(leds.map(({ position }) => position[2]));
  const opening = Float64Array.from(referenceRows.flatMap((row) => [...rowOf(values, row, leds.length)]));
  const references = meanReferences(opening, leds.length);
  return (row) =>
    order.map((led) => {
      const value = values[row * leds.length + led];
      return isLit(value) ? Math.log(references[led] / value) : NaN;
    });
}

/** Without the tenth at either end, so that a few faulty LEDs do not count. */
function trimmedMean(values: readonly number[]): number {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const cut = Math.floor(sorted.length / 10);
  return mean(sorted.slice(cut, sorted.length - cut));
}

/** The last images, if the smoke has gone before them and the LEDs have stayed dimmer or brighter than they were. */
export function findClearing(readings: Readings, referenceRows: readonly number[]): Clearing | null {
  const times = readings.images.map(({ time }) => time);
  const [opened, last] = [Math.max(...referenceRows), times.length - 1];
  if (last - opened <= FEWEST_IMAGES) return null;
  const depthsIn = depthsOf(readings, referenceRows);
  const final = depthsIn(last);
  const end = trimmedMean(final);
  if (!(Math.abs(end) < MOST_LOSS)) return null;
  const levels = times.map((_, row) => trimmedMean(depthsIn(row)));
  const ledNoise =
    (MEDIAN_TO_DEVIATION * median(final.slice(1).map((depth, k) => Math.abs(depth - final[k])))) / Math.SQRT2;
  const noise = Math.max(
    ledNoise / Math.sqrt(final.length),
    (MEDIAN_TO_DEVIATION *
      median(referenceRows.slice(1).map((row, k) => Math.abs(levels[row] - levels[referenceRows[k]])))) /
      Math.SQRT2 || 0,
  );
  const tolerance = Math.max(3 * Math.SQRT2 * noise, LEAST_CHANGE);
  // The drift may have stopped or gone on. Only what neither explains is smoke.
  const smokeIn = (row: number): number => {
    const steady = (end * (times[row] - times[opened])) / (times[last] - times[opened]);
    return Math.max(levels[row] - Math.max(steady, end), Math.min(steady, end) - levels[row]);
  };
  let first = last;
  while (first - 1 > opened && smokeIn(first - 1) < tolerance) first--;
  const smoky = times.findLastIndex((_, row) => row > opened && row < first && !(smokeIn(row) < 10 * tolerance));
  const isSteady =
    last - first + 1 >= FEWEST_IMAGES && times[last] - times[first] >= STEADY_SHARE * (times[first] - times[smoky]);
  if (!isSteady || Math.abs(end) > SHARE_OF_PEAK * quantile(levels.slice(opened, first), 1)) return null;

  const count = Math.max(FEWEST_IMAGES, Math.round((last - first + 1) / 3));
  const rows = Array.from({ length: count }, (_, k) => last - count + 1 + k);
  const depths = meanDepths(rows.map(depthsIn));
  const [depth, third] = [trimmedMean(depths), Math.ceil(depths.length / 3)];
  if (Math.abs(depth) < 2 * tolerance) return null;
  const tilt = Math.abs(trimmedMean(depths.slice(-third)) - trimmedMean(depths.slice(0, third)));
  return { rows, loss: -Math.expm1(-depth), isEven: tilt < MOST_UNEVEN * Math.abs(depth) + 2 * tolerance };
}

function meanDepths(images: readonly number[][]): number[] {
  return images[0].map((_, k) => median(images.map((depths) => depths[k])));
}

/**
 * Takes the loss out, as if it had grown steadily from the last opening reference to the closing ones. Named ones may
 * show another loss at each height. Found ones give one for all.
 */
export function withoutLoss(
  readings: Readings,
  referenceRows: readonly number[],
  rows: readonly number[],
  isNamed: boolean,
): [Readings, ClosingReferences] {
  const { images, leds, values } = readings;
  const depths = meanDepths(rows.map(depthsOf(readings, referenceRows)));
  const common = trimmedMean(depths) || 0;
  const smooth = isNamed ? smoothed(depths) : [];
  const losses = new Float64Array(leds.length);
  ascending(leds.map(({ position }) => position[2])).forEach((led, k) => {
    losses[led] = -Math.expm1(-(Number.isFinite(smooth[k]) ? smooth[k] : common));
  });
  const times = rows.map((row) => images[row].time);
  const closing: ClosingReferences = {
    images: rows.map((row) => images[row].id),
    isNamed,
    loss: mean(losses),
    start: images[Math.max(...referenceRows.filter((row) => row < rows[0]))].time,
    middle: mean(times),
    end: Math.max(...times),
  };
  const corrected = values.map(
    (value, at) =>
      value / (1 - losses[at % leds.length] * progressAt(closing, images[Math.floor(at / leds.length)].time)),
  );
  return [{ images, leds, values: corrected }, closing];
}

/** 0 at the opening references, and 1 in the middle of the closing ones. After those the loss is held. */
function progressAt({ start, middle, end }: ClosingReferences, time: number): number {
  return Math.max(Math.min(time, end) - start, 0) / (middle - start) || 0;
}

/** The standard uncertainty that the correction leaves in all optical depths at this time. */
export function lossUncertainty(closing: ClosingReferences, time: number): number {
  const progress = Math.min(progressAt(closing, time), 1);
  return UNSTEADY_SHARE * Math.abs(closing.loss) * 4 * progress * (1 - progress);
}

/** A running median against faulty LEDs, then a running straight line. */
function smoothed(values: readonly number[]): number[] {
  const medians = values.map((_, k) => median(values.slice(Math.max(k - 2, 0), k + 3)));
  const reach = Math.max(Math.round(SMOOTHING_SHARE * values.length), 2);
  return values.map((_, k) => {
    const near = [...medians.keys()].filter((other) => Math.abs(other - k) <= reach && Number.isFinite(medians[other]));
    const [middle, level] = [mean(near), mean(near.map((other) => medians[other]))];
    const spread = sum(near.map((other) => (other - middle) ** 2));
    return level + (((k - middle) * sum(near.map((other) => (other - middle) * medians[other]))) / spread || 0);
  });
}
