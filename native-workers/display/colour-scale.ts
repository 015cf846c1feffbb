// From values to colours.
import type { ColourMapName, ScaleKind } from "./colour-map-names.ts";
import { colourTable } from "./colour-maps.ts";
import { linearTicks, logTicks, openRange, type Ticks } from "./ticks.ts";

/** Positions are linear in the value from `min` to `max`, or in its logarithm. */
export interface ColourScale {
  map: ColourMapName;
  kind: ScaleKind;
  min: number;
  max: number;
}

export interface DataRange {
  min: number;
  max: number;
  /** The smallest value above zero, if it is known. */
  minPositive?: number;
}

/** A log scale that nobody set reaches down no further than this from its top. */
const LOG_DEPTH = 1e-6;

/** The finite extremes of some arrays. Without any values, `min` is above `max`. */
export function dataRange(...arrays: ArrayLike<number>[]): Required<DataRange> {
  let [min, max, minPositive] = [Infinity, -Infinity, Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      if (value > 0 && value < minPositive) minPositive = value;
    }
  }
  return { min, max, minPositive };
}

/** The range of all the values that these are the ranges of. */
export function joinRanges(ranges: readonly DataRange[]): Required<DataRange> {
  return dataRange(ranges.flatMap(({ min, max, minPositive = NaN }) => [min, max, minPositive]));
}

/** What the user chose, completed from the data's range (in the same unit). Always has `min < max`, and for log `min > 0`. */
export function colourScale(data: DataRange, chosen: Partial<ColourScale> = {}): ColourScale {
  const kind = chosen.kind ?? "linear";
  const log = kind === "log";
  const usable = (limit?: number): number | undefined =>
    limit !== undefined && Number.isFinite(limit) && !(log && limit <= 0) ? limit : undefined;
  const [low, high] = [usable(chosen.min), usable(chosen.max)];
  let [min, max] = [low ?? data.min, high ?? data.max];
  if (log && low === undefined) min = Math.max(usable(data.minPositive) ?? data.min, max * LOG_DEPTH);
  if (kind === "diverging") {
    const reach = Math.abs(high || low || Math.max(-data.min, data.max) || 1);
    [min, max] = [low ?? -reach, high ?? reach];
  }
  // One chosen limit beyond all the data still holds.
  if (!(min < max) && low !== undefined && high === undefined) max = log ? low * 10 : low + (Math.abs(low) || 1);
  if (!(min < max) && high !== undefined && low === undefined) min = log ? high / 10 : high - (Math.abs(high) || 1);
  [min, max] = openRange(Math.min(min, max), Math.max(min, max), log);
  return { map: chosen.map ?? (kind === "diverging" ? "blue-red" : "viridis"), kind, min, max };
}

/** From 0 to 1. Values beyond the range take its ends, as zero and less do on a log scale. NaN stays NaN. */
export function scalePosition({ kind, min, max }: ColourScale, value: number): number {
  if (value <= min) return 0;
  if (value >= max) return 1;
  return kind === "log" ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

/** The lookup table for `scalePosition`. A diverging one keeps its neutral colour at zero, whatever the range. */
export function scaleTable({ map, kind, min, max }: ColourScale, reverse = false): Uint8Array {
  const reach = Math.max(-min, max);
  const ends = kind === "diverging" ? [0.5 + min / reach / 2, 0.5 + max / reach / 2] : [0, 1];
  return colourTable(map, ...ends.map((end) => (reverse ? 1 - end : end)));
}

export function scaleTicks({ kind, min, max }: ColourScale, count = 5): Ticks {
  return (kind === "log" ? logTicks : linearTicks)(min, max, count);
}

/** About `count` round levels strictly inside the range, for contour lines. */
export function contourLevels(scale: ColourScale, count = 8): number[] {
  return scaleTicks(scale, count).values.filter((level) => level > scale.min && level < scale.max);
}
