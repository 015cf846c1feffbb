// Values between samples: a cell's value holds throughout the cell, and node values are interpolated linearly.
import { blockBounds, blockShape, nearestIndex } from "../grid/axis.ts";
import { BlockIndex } from "../grid/block-index.ts";
import { gather, sameKind } from "../grid/gather.ts";
import { covers, highEnd, lowEnd, sharedLength, type Stencil, stencilAt, toleranceOf } from "../grid/grid.ts";
import { readMasked } from "../grid/masked.ts";
import type { AxisIndex, Block, Field, ReadOptions, Values, Vec3 } from "../model.ts";

const CORNERS = 8;
const CORNER_VALUES = new Float64Array(CORNERS);
const ONLY_SAMPLE: Stencil = { index: 0, share: 0 };

/** Null outside the block. Along an axis that the field does not span, every position is on it. */
function stencilOn(field: Field, block: Block, axis: AxisIndex, position: number): Stencil | null {
  if (!field.spans.includes(axis)) return ONLY_SAMPLE;
  const tolerance = toleranceOf(block)[axis];
  return covers(block.axes[axis], position, tolerance) ? stencilAt(block.axes[axis], position, tolerance) : null;
}

/** Blends the corners that have data, which begin at `first`. A place whose nearest corner has none has none either. */
function blend(x: Stencil, y: Stencil, z: Stencil, corners: Values, first: number): number {
  const nearest = corners[first + ((x.share > 0.5 ? 1 : 0) | (y.share > 0.5 ? 2 : 0) | (z.share > 0.5 ? 4 : 0))];
  if (!Number.isFinite(nearest)) return nearest;
  let sum = 0;
  let weights = 0;
  for (let corner = 0; corner < CORNERS; corner++) {
    const weight =
      (corner & 1 ? x.share : 1 - x.share) *
      (corner & 2 ? y.share : 1 - y.share) *
      (corner & 4 ? z.share : 1 - z.share);
    if (!(weight > 0 && Number.isFinite(corners[first + corner]))) continue;
    sum += weight * (corners[first + corner] - nearest);
    weights += weight;
  }
  return nearest + sum / weights;
}

function cornerOffset([nx, ny]: Vec3, x: Stencil, y: Stencil, z: Stencil, corner: number): number {
  const i = x.index + (corner & 1 && x.share > 0 ? 1 : 0);
  const j = y.index + (corner & 2 && y.share > 0 ? 1 : 0);
  const k = z.index + (corner & 4 && z.share > 0 ? 1 : 0);
  return i + nx * (j + ny * k);
}

/** The numbers of the blocks in the order in which they win, each with those of the points that it may hold. */
function pointsNear(field: Field, blocks: readonly Block[], points: readonly Vec3[]): [number, number[]][] {
  const index = BlockIndex.of(blocks);
  const isInPlan = field.spans.includes(0) && field.spans.includes(1);
  const near = new Map<number, number[]>();
  points.forEach((point, i) => {
    for (const block of isInPlan
      ? index.at(point[0], point[1])
      : index.around({ min: point, max: point }, field.spans)) {
      if (near.has(block)) near.get(block)?.push(i);
      else near.set(block, [i]);
    }
  });
  return index.order.filter((block) => near.has(block)).map((block) => [block, near.get(block) ?? []]);
}

/**
 * The values at points, each from the finest block that has data there; NaN in solids and gaps. Of a slice whose pieces
 * lie behind each other, as on a mesh border, the piece that a point lies in goes first.
 */
export function samplePoints(
  field: Field,
  frame: number,
  points: readonly Vec3[],
  { raw }: ReadOptions = {},
): Float64Array {
  const result = new Float64Array(points.length).fill(NaN);
  const blocks = field.blocks(frame);
  const normal = field.plane?.axis;
  const liesIn = (block: Block, point: Vec3): boolean =>
    normal === undefined || covers(block.axes[normal], point[normal], toleranceOf(block)[normal]);
  const near = pointsNear(field, blocks, points);
  for (const wanted of [true, false]) {
    for (const [index, numbers] of near) {
      const open = numbers.filter((i) => Number.isNaN(result[i]) && liesIn(blocks[index], points[i]) === wanted);
      const values = sampleBlock(
        field,
        index,
        frame,
        open.map((i) => points[i]),
        raw,
      );
      open.forEach((i, rank) => (result[i] = values[rank]));
    }
  }
  return result;
}

function sampleBlock(field: Field, index: number, frame: number, points: Vec3[], raw?: boolean): Float64Array {
  const result = new Float64Array(points.length).fill(NaN);
  const block = field.blocks(frame)[index];
  const shape = blockShape(block);
  const inside: [point: number, x: Stencil, y: Stencil, z: Stencil][] = [];
  const offsets: number[] = [];
  points.forEach((point, i) => {
    const x = stencilOn(field, block, 0, point[0]);
    const y = x && stencilOn(field, block, 1, point[1]);
    const z = y && stencilOn(field, block, 2, point[2]);
    if (!x || !y || !z) return;
    inside.push([i, x, y, z]);
    for (let corner = 0; corner < CORNERS; corner++) offsets.push(cornerOffset(shape, x, y, z, corner));
  });
  if (inside.length === 0) return result;
  const values = gather(field, index, frame, offsets, { raw });
  const solid = raw ? null : field.solid(index, frame);
  if (solid) offsets.forEach((offset, i) => solid[offset] && (values[i] = NaN));
  inside.forEach(([i, x, y, z], rank) => (result[i] = blend(x, y, z, values, CORNERS * rank)));
  return result;
}

/** The target's samples along one axis that a block covers, which follow each other from `first` on. */
interface Stretch {
  first: number;
  stencils: Stencil[];
}

function stretchOn(field: Field, block: Block, target: Block, axis: AxisIndex): Stretch {
  const { coordinates } = target.axes[axis];
  const isSpanned = field.spans.includes(axis);
  const tolerance = toleranceOf(block)[axis];
  const from = isSpanned ? nearestIndex(coordinates, lowEnd(block.axes[axis]) - tolerance) : 0;
  const to = isSpanned ? nearestIndex(coordinates, highEnd(block.axes[axis]) + tolerance) : coordinates.length - 1;
  const stretch: Stretch = { first: -1, stencils: [] };
  for (let i = from; i <= to; i++) {
    const stencil = stencilOn(field, block, axis, coordinates[i]);
    if (stencil && stretch.stencils.push(stencil) === 1) stretch.first = i;
  }
  return stretch;
}

export interface Resampled {
  values: Values;
  /** 1 where a block covers the sample, be it solid or not. */
  covered: Uint8Array;
}

/** A frame on another grid, each sample from the finest block that has data there; NaN in solids and gaps. */
export function resample(field: Field, frame: number, target: Block, { raw }: ReadOptions = {}): Resampled {
  const [width, depth, height] = blockShape(target);
  const covered = new Uint8Array(width * depth * height);
  let values: Values | undefined;
  const blocks = field.blocks(frame);
  for (const index of BlockIndex.of(blocks).around(blockBounds(target), field.spans)) {
    const block = blocks[index];
    if (target.facing !== undefined && block.facing !== undefined && block.facing !== target.facing) continue;
    if (field.spans.some((axis) => sharedLength(block, target, axis) < -toleranceOf(block)[axis])) continue;
    const stretches = ([0, 1, 2] as const).map((axis) => stretchOn(field, block, target, axis));
    if (stretches.some(({ first }) => first < 0)) continue;
    const shape = blockShape(block);
    const [xs, ys, zs] = stretches.map(({ stencils }) => stencils);
    const start = cornerOffset(shape, xs[0], ys[0], zs[0], 0);
    const end = cornerOffset(shape, xs[xs.length - 1], ys[ys.length - 1], zs[zs.length - 1], CORNERS - 1) + 1;
    const source = readMasked(field, index, frame, { raw, span: [start, end] });
    values ??= sameKind(source, covered.length).fill(NaN);
    for (let k = 0; k < zs.length; k++) {
      for (let j = 0; j < ys.length; j++) {
        const row = stretches[0].first + width * (stretches[1].first + j + depth * (stretches[2].first + k));
        covered.fill(1, row, row + xs.length);
        fillRow(values.subarray(row, row + xs.length), { source, start, shape }, xs, ys[j], zs[k]);
      }
    }
  }
  return { values: values ?? new Float64Array(covered.length).fill(NaN), covered };
}

/** Fills what is still NaN in a row. */
function fillRow(
  row: Values,
  { source, start, shape }: { source: Values; start: number; shape: Vec3 },
  xs: Stencil[],
  y: Stencil,
  z: Stencil,
): void {
  const base = cornerOffset(shape, ONLY_SAMPLE, y, z, 0) - start;
  const isOnRow = y.share === 0 && z.share === 0;
  const across = y.share > 0 ? shape[0] : 0;
  const up = z.share > 0 ? shape[0] * shape[1] : 0;
  for (let i = 0; i < row.length; i++) {
    if (!Number.isNaN(row[i])) continue;
    const at = base + xs[i].index;
    const along = xs[i].share > 0 ? 1 : 0;
    if (isOnRow && along === 0) {
      row[i] = source[at];
      continue;
    }
    for (let corner = 0; corner < CORNERS; corner++)
      CORNER_VALUES[corner] = source[at + (corner & 1 ? along : 0) + (corner & 2 ? across : 0) + (corner & 4 ? up : 0)];
    row[i] = blend(xs[i], y, z, CORNER_VALUES, 0);
  }
}
