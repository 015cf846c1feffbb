import type { Dataset } from "../model.ts";
import { chooseFrames } from "../time/frames.ts";
import { fieldMoments } from "./field-moments.ts";
import { combine, NO_MOMENTS } from "./moments.ts";
import { type Statistics, statistics, type StatisticsOptions, summarise } from "./statistics.ts";

/** The least and the greatest value of each frame. Both are NaN for a frame without data. */
export interface Extremes {
  times: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** Of a measured field that has such values: 1 while the greatest value is only a lower bound. */
  atLeast?: Float64Array;
}

function ofEachFrame(dataset: Dataset, frames: number[], { onProgress, ...options }: StatisticsOptions): Statistics[] {
  // One pass weighs the samples of a field once, and not for each frame.
  if (dataset.shape === "field" && options.attribute === undefined) {
    const all = frames.map(() => NO_MOMENTS);
    fieldMoments(dataset, frames, {
      ...options,
      onProgress,
      onPiece: (rank, own) => (all[rank] = combine(all[rank], own)),
    });
    return all.map(summarise);
  }
  return frames.map((frame, done) => {
    onProgress?.({ done, total: frames.length, label: "Finding extremes" });
    return statistics(dataset, { ...options, frame });
  });
}

/** Counts the same values as `statistics`, over all frames unless some are chosen. */
export function extremes(dataset: Dataset, options: StatisticsOptions = {}): Extremes {
  const frames = chooseFrames(dataset, options);
  const times = dataset.times();
  const all = ofEachFrame(dataset, frames, options);
  const bounds = dataset.shape === "field" ? dataset.marks?.atLeast : undefined;
  return {
    ...(bounds && { atLeast: extremes(bounds, options).max }),
    times: Float64Array.from(frames, (frame) => times[frame]),
    min: Float64Array.from(all, ({ min }) => min),
    max: Float64Array.from(all, ({ max }) => max),
  };
}
