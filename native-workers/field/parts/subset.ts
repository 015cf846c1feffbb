import { layoutOf, lazyField } from "../build.ts";
import { datasetInfo } from "../datasets/dataset-info.ts";
import type { DatasetInfo, Field, Values } from "../model.ts";

/** Some blocks of a field, by their numbers. */
export function subsetOf(field: Field, numbers: readonly number[], info: Partial<DatasetInfo> = {}): Field {
  const first = numbers.map((index) => field.blocks()[index]);
  return lazyField({
    ...datasetInfo(field),
    bounds: layoutOf(first).bounds,
    ...info,
    spans: info.spans ?? field.spans,
    axes: field.axes,
    movingGrid: field.movingGrid,
    times: () => field.times(),
    blocks: (frame) => (field.movingGrid ? numbers.map((index) => field.blocks(frame)[index]) : first),
    read: (block, frame, options) => field.read(numbers[block], frame, options),
    readSeries: (block, offsets, options) => field.readSeries(numbers[block], offsets, options),
    solid: (block, frame) => field.solid(numbers[block], frame),
  });
}

/** Some frames of a field, numbered anew. */
export function framesOf(field: Field, frames: readonly number[]): Field {
  const all = field.times();
  const times = Float64Array.from(frames, (frame) => all[frame]);
  const picked = (series: Values): Values => series.subarray(0, frames.length).map((_, rank) => series[frames[rank]]);
  return lazyField({
    ...datasetInfo(field),
    spans: field.spans,
    axes: field.axes,
    movingGrid: field.movingGrid,
    times: () => times,
    blocks: (rank = 0) => field.blocks(frames[rank]),
    read: (block, rank, options) => field.read(block, frames[rank], options),
    readSeries: (block, offsets, options) => field.readSeries(block, offsets, options).map(picked),
    solid: (block, rank) => field.solid(block, frames[rank]),
  });
}
