import { blockSize } from "../grid/axis.ts";
import { once } from "../build.ts";
import type { Field, WorkOptions } from "../model.ts";
import { combine, type Moments, NO_MOMENTS } from "./moments.ts";
import { quickMoments } from "./moments-kernel.ts";
import { overridingBlocks, weigh, type WeightOptions } from "../grid/weights.ts";

/** The most values held at once. */
const CHUNK = 2 ** 21;

/** One pass over some frames of a field, through one buffer. */
export function fieldMoments(field: Field, frames: readonly number[], options: WeightOptions & WorkOptions): Moments {
  const { raw, onProgress } = options;
  const blocks = field.blocks(frames[0]);
  const fixedOverriders = once(() => overridingBlocks(field, blocks));
  const largest = blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0);
  const into = field.movingGrid ? undefined : new ArrayBuffer(8 * Math.min(CHUNK, largest));
  let total = NO_MOMENTS;
  for (let block = 0; block < blocks.length; block++) {
    // The weights hold for as long as the masks that they were made from.
    let known: { masks: (Uint8Array | null)[]; weights: Float32Array } | undefined;
    frames.forEach((frame, rank) => {
      const size = blockSize(field.blocks(frame)[block]);
      const overriders = raw
        ? []
        : (field.movingGrid ? overridingBlocks(field, field.blocks(frame)) : fixedOverriders())[block];
      const masks = raw ? [] : [block, ...overriders].map((index) => field.solid(index, frame));
      for (let start = 0; start < size; start += CHUNK) {
        onProgress?.({
          done: block * frames.length + rank,
          total: blocks.length * frames.length,
          label: "Reading values",
        });
        const span: [number, number] = [start, Math.min(size, start + CHUNK)];
        if (!known || field.movingGrid || size > CHUNK || known.masks.some((mask, i) => mask !== masks[i])) {
          known = { masks, weights: weigh(field, { block, frame, span, overriders }, options) };
        }
        const values = field.read(block, frame, { raw, into, span: size > CHUNK ? span : undefined });
        total = combine(total, quickMoments(values, known.weights));
      }
    });
  }
  return total;
}
