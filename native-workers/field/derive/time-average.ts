import { InputError } from "../../io/errors.ts";
import { blockSize } from "../grid/axis.ts";
import { memoryField } from "../build.ts";
import { datasetInfo } from "../datasets/dataset-info.ts";
import { chooseFrames, outsideTimes, type TimeRange } from "../time/frames.ts";
import { alwaysSolid, readMasked } from "../grid/masked.ts";
import type { Field, ReadOptions, WorkOptions } from "../model.ts";

export interface TimeWeights {
  /** The range, cut back to the times that there are. */
  from: number;
  to: number;
  frames: number[];
  /** The seconds that each frame stands for. */
  weights: number[];
}

/** Weights that integrate the line through the frames over a range, however uneven the steps. */
export function timeWeights(dataset: Pick<Field, "title" | "times">, range: TimeRange = [null, null]): TimeWeights {
  const times = dataset.times();
  const from = Math.max(range[0] ?? -Infinity, times[0]);
  const to = Math.min(range[1] ?? Infinity, times[times.length - 1]);
  if (!(to > from)) {
    const [frame] = chooseFrames(dataset, { times: range });
    if (frame === undefined) throw outsideTimes(dataset, range);
    return { from: times[frame], to: times[frame], frames: [frame], weights: [1] };
  }
  const all = new Float64Array(times.length);
  for (let i = 0; i + 1 < times.length; i++) {
    const [start, end] = [Math.max(from, times[i]), Math.min(to, times[i + 1])];
    if (end <= start) continue;
    const share = ((start + end) / 2 - times[i]) / (times[i + 1] - times[i]);
    all[i] += (end - start) * (1 - share);
    all[i + 1] += (end - start) * share;
  }
  const frames = [...all.keys()].filter((frame) => all[frame] > 0);
  return { from, to, frames, weights: frames.map((frame) => all[frame]) };
}

/** The weighted mean of some frames of a block, holding one at a time. Each sample counts while it has data. */
function averageBlock(
  field: Field,
  block: number,
  { frames, weights }: TimeWeights,
  { raw }: ReadOptions,
  onFrame: () => void,
): Float64Array {
  const size = blockSize(field.blocks()[block]);
  const mean = new Float64Array(size);
  const seconds = new Float64Array(size);
  const into = new ArrayBuffer(8 * size);
  frames.forEach((frame, rank) => {
    onFrame();
    const values = readMasked(field, block, frame, { raw, into });
    const weight = weights[rank];
    for (let i = 0; i < size; i++) {
      if (!Number.isFinite(values[i])) continue;
      seconds[i] += weight;
      mean[i] += (values[i] - mean[i]) * (weight / seconds[i]);
    }
  });
  return mean.map((value, i) => (seconds[i] > 0 ? value : NaN));
}

/** The average over a time range, or all times, as a field of one frame at the middle of the range. */
export function timeAverage(field: Field, range?: TimeRange, options: ReadOptions & WorkOptions = {}): Field {
  if (field.movingGrid) throw new InputError(`The grid of "${field.title}" moves, so it has no average over time.`);
  const weights = timeWeights(field, range);
  const blocks = field.blocks();
  const total = blocks.length * weights.frames.length;
  let done = 0;
  const onFrame = (): void => options.onProgress?.({ done: done++, total, label: "Averaging over time" });
  const means = blocks.map((_, block) => averageBlock(field, block, weights, { raw: options.raw }, onFrame));
  const solids = blocks.map((_, block) => alwaysSolid(field, block, weights.frames));
  const [from, to] = [weights.from, weights.to].map((time) => Number(time.toPrecision(4)));
  const averaged = (source: Field, values: Float64Array[]): Field =>
    memoryField({
      ...datasetInfo(source),
      plane: field.plane,
      title: `${source.title}, average from ${from} s to ${to} s`,
      axes: field.axes,
      times: [(weights.from + weights.to) / 2],
      blocks,
      values: (block) => values[block],
      solid: (block) => (source === field ? solids[block] : null),
    });
  if (!field.marks) return averaged(field, means);
  // A mean is a lower bound if any of its values is, and was measured if any was.
  const everMarked = (mark?: Field): Field | undefined =>
    mark &&
    averaged(
      mark,
      blocks.map((_, block) => averageBlock(mark, block, weights, {}, () => undefined).map(Math.ceil)),
    );
  const { informed, atLeast } = field.marks;
  return { ...averaged(field, means), marks: { informed: everMarked(informed), atLeast: everMarked(atLeast) } };
}
