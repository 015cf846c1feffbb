import { blockSize } from "../grid/axis.ts";
import { BlockIndex } from "../grid/block-index.ts";
import { lazyField, once } from "../build.ts";
import { datasetInfo } from "../datasets/dataset-info.ts";
import { bracketTime } from "../time/frames.ts";
import { isSameGrid, positionOf } from "../grid/grid.ts";
import { readMasked, readSeriesMasked } from "../grid/masked.ts";
import type { Block, Field, FieldReadOptions, Values, Vec3 } from "../model.ts";
import { resample, samplePoints } from "../sampling/sample.ts";

// Up to so many values are looked up one by one; for more, the whole block is resampled.
const FEW_VALUES = 64;

function blendInTime(times: Float64Array, time: number, at: (frame: number) => Values): Values | null {
  const bracket = bracketTime(times, time);
  if (!bracket) return null;
  const before = at(bracket.frame);
  if (bracket.share === 0) return before;
  const after = at(bracket.frame + 1);
  return Float64Array.from(before).map((value, i) => value + bracket.share * (after[i] - value));
}

/** The first of some blocks that has the same grid, or -1. */
function twinOf(block: Block, others: readonly Block[]): number {
  const near = BlockIndex.of(others).at(block.axes[0].coordinates[0], block.axes[1].coordinates[0]);
  const twins = near.filter((index) => others[index].facing === block.facing && isSameGrid(others[index], block));
  return twins.length > 0 ? Math.min(...twins) : -1;
}

/**
 * A field on the grid and at the times of another, linear in time. It is NaN where the source is solid or has no data,
 * and before and after its times. `timeShift` is added to the source's times. Nothing is read until values are asked for.
 */
export function alignField(source: Field, like: Field, timeShift = 0): Field {
  const twins = once(() => {
    const own = source.movingGrid || like.movingGrid ? [] : source.blocks();
    return like
      .blocks()
      .map((block, index) => (own[index] && isSameGrid(own[index], block) ? index : twinOf(block, own)));
  });

  const readFrame = (block: number, frame: number, own: number, { raw, span }: FieldReadOptions): Values => {
    if (twins()[block] >= 0) return readMasked(source, twins()[block], own, { raw, span });
    const target = like.blocks(frame)[block];
    if (!span || span[1] - span[0] > FEW_VALUES || target.facing !== undefined) {
      return resample(source, own, target, { raw }).values.subarray(...(span ?? []));
    }
    // As in resampling, the distance from a flat source's plane plays no part.
    const points = Array.from(
      { length: span[1] - span[0] },
      (_, i) =>
        positionOf(target, span[0] + i).map((position, axis) => (axis === source.plane?.axis ? NaN : position)) as Vec3,
    );
    return samplePoints(source, own, points, { raw });
  };

  const general = lazyField({
    ...datasetInfo(source),
    bounds: like.bounds,
    plane: like.plane,
    cellCentered: like.cellCentered,
    spans: like.spans,
    axes: like.axes,
    movingGrid: like.movingGrid,
    times: () => like.times(),
    blocks: (frame) => like.blocks(frame),
    solid: (block, frame) => like.solid(block, frame),
    read(block, frame, options = {}) {
      const [start, end] = options.span ?? [0, blockSize(like.blocks(frame)[block])];
      const time = like.times()[frame] - timeShift;
      const values = blendInTime(source.times(), time, (own) => readFrame(block, frame, own, options));
      return values ?? new Float64Array(end - start).fill(NaN);
    },
  });

  return {
    ...general,
    readSeries(block, offsets, options) {
      if (twins()[block] < 0) return general.readSeries(block, offsets, options);
      return readSeriesMasked(source, twins()[block], offsets, options).map((series) =>
        like.times().map((time) => {
          const value = blendInTime(source.times(), time - timeShift, (own) => series.subarray(own, own + 1));
          return value?.[0] ?? NaN;
        }),
      );
    },
  };
}
