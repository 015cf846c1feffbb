import { blockSize } from "../grid/axis.ts";
import { once } from "../build.ts";
import { sameKind } from "../grid/gather.ts";
import type { Block, Field, Values, WorkOptions } from "../model.ts";
import { combine, type Moments, NO_MOMENTS } from "./moments.ts";
import { quickMoments } from "./moments-kernel.ts";
import { type ExtremePlace, placeInField } from "./places.ts";
import { overridingBlocks, weighInto, type WeightOptions } from "../grid/weights.ts";

/** The most values held at once. */
const CHUNK = 2 ** 21;
/** The most values of patches that are taken as one. */
const BATCH = 2 ** 17;

type Mask = Uint8Array | null;

/** Values that are summed in one go: a span of one block, or whole blocks end to end. */
interface Batch {
  blocks: number[];
  frame: number;
  /** Only of a block that is too large to be held at once. */
  span?: [start: number, end: number];
}

/** Where a pass met an extreme. Its very sample is sought only afterwards, which keeps the pass quick. */
interface Sighting extends Batch {
  weights: Float32Array;
}

/** The numbers of the blocks. Patches that follow each other in a mesh go together, as they lie in their file. */
function groupsOf(blocks: readonly Block[]): number[][] {
  const groups: number[][] = [];
  let size = 0;
  blocks.forEach((block, index) => {
    size += blockSize(block);
    const isJoined = index > 0 && block.facing !== undefined && block.mesh === blocks[index - 1].mesh && size <= BATCH;
    if (isJoined) return void groups[groups.length - 1].push(index);
    groups.push([index]);
    size = blockSize(block);
  });
  return groups;
}

function batchesOf(field: Field, blocks: number[], frame: number): Batch[] {
  const size = blockSize(field.blocks(frame)[blocks[0]]);
  if (size <= CHUNK) return [{ blocks, frame }];
  return Array.from({ length: Math.ceil(size / CHUNK) }, (_, i) => ({
    blocks,
    frame,
    span: [i * CHUNK, Math.min(size, (i + 1) * CHUNK)],
  }));
}

function lengthOf(field: Field, { blocks, frame, span }: Batch): number {
  const all = field.blocks(frame);
  return span ? span[1] - span[0] : blocks.reduce((sum, block) => sum + blockSize(all[block]), 0);
}

function weighBatch(
  field: Field,
  batch: Batch,
  overriders: readonly (readonly number[])[],
  options: WeightOptions,
): Float32Array {
  const { frame } = batch;
  const weights = new Float32Array(lengthOf(field, batch));
  let position = 0;
  for (const block of batch.blocks) {
    const span = batch.span ?? [0, blockSize(field.blocks(frame)[block])];
    weighInto(weights, position, field, { block, frame, span, overriders: overriders[block] ?? [] }, options);
    position += span[1] - span[0];
  }
  return weights;
}

/** Reads batches through the same memory. */
function batchReader(field: Field, into: ArrayBuffer | undefined, raw?: boolean): (batch: Batch) => Values {
  let joined: Values | undefined;
  return ({ blocks, frame, span }) => {
    const options = { raw, into, span };
    if (blocks.length === 1) return field.read(blocks[0], frame, options);
    let length = 0;
    for (const block of blocks) {
      const values = field.read(block, frame, options);
      (joined ??= sameKind(values, BATCH)).set(values, length);
      length += values.length;
    }
    return joined?.subarray(0, length) ?? new Float32Array(0);
  };
}

function locate(field: Field, { blocks, frame, span, weights }: Sighting, values: Values, value: number): ExtremePlace {
  let offset = values.findIndex((each, i) => each === value && weights[i] !== 0);
  let rank = 0;
  const sizeAt = (): number => blockSize(field.blocks(frame)[blocks[rank]]);
  for (; rank + 1 < blocks.length && offset >= sizeAt(); rank++) offset -= sizeAt();
  return placeInField(field, blocks[rank], frame, (span?.[0] ?? 0) + offset);
}

/** The masks that the weights of a batch are made from. */
function masksOf(field: Field, { blocks, frame }: Batch, overriders: readonly (readonly number[])[]): Mask[] {
  const masks: Mask[] = [];
  for (const block of blocks) {
    masks.push(field.solid(block, frame));
    for (const other of overriders[block]) masks.push(field.solid(other, frame));
  }
  return masks;
}

export interface FieldMomentsOptions extends WeightOptions, WorkOptions {
  /** Hears of each piece that is added up, with the place of its frame among `frames`. */
  onPiece?(rank: number, moments: Moments): void;
}

/** One pass over some frames of a field, through one buffer. */
export function fieldMoments(field: Field, frames: readonly number[], options: FieldMomentsOptions): Moments {
  const { raw, onProgress } = options;
  const blocks = field.blocks(frames[0]);
  const fixedOverriders = once(() => overridingBlocks(field, blocks));
  const overridersAt = (frame: number): (readonly number[])[] =>
    raw ? [] : field.movingGrid ? overridingBlocks(field, field.blocks(frame)) : fixedOverriders();
  const largest = blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0);
  const read = batchReader(field, field.movingGrid ? undefined : new ArrayBuffer(8 * Math.min(CHUNK, largest)), raw);
  const groups = field.movingGrid ? blocks.map((_, index) => [index]) : groupsOf(blocks);
  let total = NO_MOMENTS;
  const seen: { min?: Sighting; max?: Sighting } = {};
  groups.forEach((group, groupsDone) => {
    // The weights hold for as long as the masks that they were made from.
    let known: { masks: Mask[]; weights: Float32Array } | undefined;
    frames.forEach((frame, rank) => {
      const overriders = overridersAt(frame);
      for (const batch of batchesOf(field, group, frame)) {
        onProgress?.({
          done: groupsDone * frames.length + rank,
          total: groups.length * frames.length,
          label: "Reading values",
        });
        const masks = raw || frames.length === 1 ? [] : masksOf(field, batch, overriders);
        if (!known || field.movingGrid || batch.span || known.masks.some((mask, i) => mask !== masks[i]))
          known = { masks, weights: weighBatch(field, batch, overriders, options) };
        const own = quickMoments(read(batch), known.weights);
        options.onPiece?.(rank, own);
        const here = { ...batch, weights: known.weights };
        if (own.min < total.min || (own.min === total.min && frame < (seen.min?.frame ?? 0))) seen.min = here;
        if (own.max > total.max || (own.max === total.max && frame < (seen.max?.frame ?? 0))) seen.max = here;
        total = combine(total, own);
      }
    });
  });
  if (!seen.min || !seen.max) return total;
  return {
    ...total,
    minAt: locate(field, seen.min, read(seen.min), total.min),
    maxAt: locate(field, seen.max, read(seen.max), total.max),
  };
}
