import { blockSize } from "../grid/axis.ts";
import { once } from "../build.ts";
import type { Field, WorkOptions } from "../model.ts";
import { combine, type Moments, NO_MOMENTS } from "./moments.ts";
import { quickMoments } from "./moments-kernel.ts";
import { type ExtremePlace, placeInField } from "./places.ts";
import { overridingBlocks, weigh, type WeightOptions } from "../grid/weights.ts";

/** The most values held at once. */
const CHUNK = 2 ** 21;

/** Where a pass met an extreme. Its very sample is sought only afterwards, which keeps the pass quick. */
interface Sighting {
  block: number;
  frame: number;
  span: [number, number];
  weights: Float32Array;
}

function locate(field: Field, { block, frame, span, weights }: Sighting, value: number, raw?: boolean): ExtremePlace {
  const isWhole = span[1] - span[0] === blockSize(field.blocks(frame)[block]);
  const values = field.read(block, frame, { raw, span: isWhole ? undefined : span });
  return placeInField(field, block, frame, span[0] + values.findIndex((each, i) => each === value && weights[i] !== 0));
}

/** One pass over some frames of a field, through one buffer. */
export function fieldMoments(field: Field, frames: readonly number[], options: WeightOptions & WorkOptions): Moments {
  const { raw, onProgress } = options;
  const blocks = field.blocks(frames[0]);
  const fixedOverriders = once(() => overridingBlocks(field, blocks));
  const largest = blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0);
  const into = field.movingGrid ? undefined : new ArrayBuffer(8 * Math.min(CHUNK, largest));
  let total = NO_MOMENTS;
  const seen: { min?: Sighting; max?: Sighting } = {};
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
        const own = quickMoments(values, known.weights);
        const here = { block, frame, span, weights: known.weights };
        if (own.min < total.min || (own.min === total.min && frame < (seen.min?.frame ?? 0))) seen.min = here;
        if (own.max > total.max || (own.max === total.max && frame < (seen.max?.frame ?? 0))) seen.max = here;
        total = combine(total, own);
      }
    });
  }
  if (!seen.min || !seen.max) return total;
  return { ...total, minAt: locate(field, seen.min, total.min, raw), maxAt: locate(field, seen.max, total.max, raw) };
}
