// How much each sample of a field counts, so that a place which several meshes hold counts once.
import { blockShape } from "./axis.ts";
import { AXES } from "../build.ts";
import {
  covers,
  finestFirst,
  highEnd,
  isFlat,
  lowEnd,
  meanStep,
  sampleIndex,
  sharedLength,
  toleranceOf,
} from "./grid.ts";
import type { Axis, AxisIndex, Block, Bounds, Field } from "../model.ts";

/** Keeps a sample that counts, but has no extent left, from being taken for one that does not. */
const LEAST_WEIGHT = 1e-30;

export interface WeightOptions {
  /** Count every stored sample: solids, and places that several meshes hold. */
  raw?: boolean;
  /** Only the samples that lie in this box. */
  region?: Bounds;
}

/** For each block, those that touch or overlap it and win there. */
export function overridingBlocks(field: Field, blocks: readonly Block[]): number[][] {
  const overriders = blocks.map((): number[] => []);
  // Faces in different planes share no place, even where they are shown as one.
  const axes = blocks[0]?.facing === undefined ? field.spans : AXES;
  const touch = (a: Block, b: Block): boolean => axes.every((i) => sharedLength(a, b, i) >= -toleranceOf(a)[i]);
  for (const ranked of Map.groupBy(finestFirst(blocks), (index) => blocks[index].facing).values()) {
    ranked.forEach((index, rank) => {
      for (let i = 0; i < rank; i++) if (touch(blocks[index], blocks[ranked[i]])) overriders[index].push(ranked[i]);
    });
  }
  return overriders;
}

/** The length that each sample stands for within a stretch. */
function lengthsIn({ edges }: Axis, low: number, high: number): Float64Array {
  return edges.subarray(1).map((edge, i) => Math.max(0, Math.min(edge, high) - Math.max(edges[i], low)));
}

/** In steps of a reference block, since single precision cannot hold a volume in the units of every field. */
function extents(field: Field, block: Block, index: AxisIndex, reference: Block, region?: Bounds): Float64Array {
  const axis = block.axes[index];
  const isBounded = region && field.spans.includes(index);
  const [low, high] = isBounded ? [region.min[index], region.max[index]] : [-Infinity, Infinity];
  const tolerance = toleranceOf(block)[index];
  // Patches of every facing are summed as areas, so all of their axes need one unit.
  const unit = block.facing === undefined ? meanStep(reference.axes[index]) || 1 : 1;
  const lengths = lengthsIn(axis, low, high);
  const radius = (i: number): number =>
    isFlat(axis) ? axis.coordinates[i] : (Math.max(axis.edges[i], low) + Math.min(axis.edges[i + 1], high)) / 2;
  return axis.coordinates.map((position, i) => {
    if (position < low - tolerance || position > high + tolerance) return 0;
    const length = isFlat(axis) || high - low <= tolerance ? 1 : lengths[i] / unit;
    return Math.max(field.axes[index].radial ? length * radius(i) : length, Math.cbrt(LEAST_WEIGHT));
  });
}

/** The samples along one axis that an overriding block touches. */
interface Contact {
  index: number;
  overriderIndex: number;
  isInside: boolean;
  share: number;
}

function contacts(field: Field, block: Block, overrider: Block, index: AxisIndex): Contact[] {
  const [axis, other, tolerance] = [block.axes[index], overrider.axes[index], toleranceOf(block)[index]];
  if (isFlat(axis) || !field.spans.includes(index)) return [{ index: 0, overriderIndex: 0, isInside: true, share: 1 }];
  const lengths = lengthsIn(axis, lowEnd(other), highEnd(other));
  return Array.from(axis.coordinates, (position, i) => {
    const width = axis.edges[i + 1] - axis.edges[i];
    return {
      index: i,
      overriderIndex: sampleIndex(other, position, tolerance),
      isInside: covers(other, position, tolerance),
      share: lengths[i] <= tolerance ? 0 : width - lengths[i] <= tolerance ? 1 : lengths[i] / width,
    };
  }).filter(({ isInside, share }) => isInside || share > 0);
}

export interface WeighedPart {
  block: number;
  frame: number;
  span: [start: number, end: number];
  overriders: readonly number[];
}

/** The weights of a span of a block, as `momentsOf` takes them. Their size is the length, area or volume stood for. */
export function weigh(field: Field, part: WeighedPart, { raw, region }: WeightOptions): Float32Array {
  const blocks = field.blocks(part.frame);
  const block = blocks[part.block];
  const [start, end] = part.span;
  const [nx, ny] = blockShape(block);
  const [dx, dy, dz] = AXES.map((axis) => extents(field, block, axis, field.blocks()[0], region));
  const weights = new Float32Array(end - start);
  const solid = raw ? null : field.solid(part.block, part.frame);
  for (let row = Math.floor(start / nx); row * nx < end; row++) {
    const area = dy[row % ny] * dz[Math.floor(row / ny)];
    for (let at = Math.max(start, row * nx), stop = Math.min(end, (row + 1) * nx); at < stop; at++) {
      weights[at - start] = solid?.[at] ? 0 : area * dx[at - row * nx];
    }
  }
  for (const index of raw ? [] : part.overriders) {
    const [xs, ys, zs] = AXES.map((axis) => contacts(field, block, blocks[index], axis));
    const [width, depth] = blockShape(blocks[index]);
    const overriderSolid = field.solid(index, part.frame);
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const at = x.index + nx * (y.index + ny * z.index) - start;
          if (
            !weights[at] ||
            overriderSolid?.[x.overriderIndex + width * (y.overriderIndex + depth * z.overriderIndex)]
          )
            continue;
          const lost = dx[x.index] * dy[y.index] * dz[z.index] * x.share * y.share * z.share;
          const left = Math.abs(weights[at]) - lost;
          const isCounted = weights[at] > 0 && !(x.isInside && y.isInside && z.isInside);
          weights[at] = isCounted ? Math.max(left, LEAST_WEIGHT) : left > 1e-6 * lost ? -left : 0;
        }
      }
    }
  }
  return weights;
}
