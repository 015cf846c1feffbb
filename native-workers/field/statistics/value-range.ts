import { type DataRange, dataRange, joinRanges } from "../../display/colour-scale.ts";
import { blockSize } from "../grid/axis.ts";
import { chooseFrames, type FrameChoice } from "../time/frames.ts";
import { readMasked } from "../grid/masked.ts";
import type { Field, ReadOptions, WorkOptions } from "../model.ts";

/** The most values held at once. */
const CHUNK = 2 ** 21;

export interface RangeOptions extends FrameChoice, ReadOptions, WorkOptions {
  /** Look at no more than so many frames, evenly spread, for a quick estimate. */
  mostFrames?: number;
}

function spread(frames: number[], most: number): number[] {
  if (frames.length <= most) return frames;
  const step = (frames.length - 1) / Math.max(1, most - 1);
  return Array.from({ length: most }, (_, i) => frames[frames.length - 1 - Math.round(i * step)]);
}

/** The finite extremes outside solids, over all frames unless some are chosen. Without any, `min` is above `max`. */
export function valueRange(field: Field, options: RangeOptions = {}): Required<DataRange> {
  const frames = spread(chooseFrames(field, options), options.mostFrames ?? Infinity);
  let range = dataRange();
  let into = new ArrayBuffer(0);
  frames.forEach((frame, done) => {
    field.blocks(frame).forEach((each, block) => {
      const size = blockSize(each);
      if (into.byteLength < 8 * Math.min(size, CHUNK)) into = new ArrayBuffer(8 * Math.min(size, CHUNK));
      for (let start = 0; start < size; start += CHUNK) {
        options.onProgress?.({ done, total: frames.length, label: "Finding the range" });
        const span: [number, number] | undefined = size > CHUNK ? [start, Math.min(size, start + CHUNK)] : undefined;
        range = joinRanges([range, dataRange(readMasked(field, block, frame, { raw: options.raw, into, span }))]);
      }
    });
  });
  return range;
}
