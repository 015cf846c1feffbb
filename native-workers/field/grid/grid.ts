// Finding places on blocks. Coordinates carry single-precision noise, so every comparison allows a share of a cell.
import { blockShape, nearestIndex } from "./axis.ts";
import type { Axis, AxisIndex, Block, Vec3 } from "../model.ts";

/** Of a border between cells or meshes: towards smaller or larger coordinates. */
export type Side = "lower" | "upper";

const CELL_SHARE = 2e-3;
const SINGLE_PRECISION = 1.2e-7;

export const lowEnd = ({ edges }: Axis): number => edges[0];
export const highEnd = ({ edges }: Axis): number => edges[edges.length - 1];
export const isFlat = (axis: Axis): boolean => highEnd(axis) === lowEnd(axis);

export function meanStep(axis: Axis): number {
  return (highEnd(axis) - lowEnd(axis)) / Math.max(1, axis.coordinates.length - (axis.at === "node" ? 1 : 0));
}

/** What follows from an axis alone. Patches share their axes, so this is kept for those and not for blocks. */
interface Spacing {
  /** The least distance between nodes, or width of a cell. Infinite on a flat axis. */
  smallest: number;
  /** How far rounding to single precision may have moved a coordinate. */
  noise: number;
  /** The logarithm of the mean step. */
  level: number;
}

const spacings = new WeakMap<Axis, Spacing>();

function spacingOf(axis: Axis): Spacing {
  let spacing = spacings.get(axis);
  if (spacing) return spacing;
  const marks = axis.at === "node" ? axis.coordinates : axis.edges;
  let smallest = Infinity;
  for (let i = 1; i < marks.length; i++)
    if (marks[i] > marks[i - 1]) smallest = Math.min(smallest, marks[i] - marks[i - 1]);
  // Round numbers fit single precision too, but were not rounded to it.
  const isRounded =
    marks.every((mark) => Math.fround(mark) === mark) && !marks.every((mark) => Number.isInteger(8 * mark));
  const noise = isRounded ? SINGLE_PRECISION * Math.max(Math.abs(lowEnd(axis)), Math.abs(highEnd(axis))) : 0;
  spacings.set(axis, (spacing = { smallest, noise, level: Math.log2(meanStep(axis)) }));
  return spacing;
}

function toleranceAlong({ smallest, noise }: Spacing, smallestOfAll: number): number {
  const step = smallest < Infinity ? smallest : smallestOfAll < Infinity ? smallestOfAll : 0;
  return Math.max(CELL_SHARE * step, Math.min(noise, step / 4 || noise));
}

let latestBlock: Block | undefined;
let latestTolerance: Vec3 = [0, 0, 0];

/** How far two positions may differ along each axis and still be the same. A flat axis borrows from the others. */
export function toleranceOf(block: Block): Vec3 {
  if (block === latestBlock) return latestTolerance;
  const x = spacingOf(block.axes[0]);
  const y = spacingOf(block.axes[1]);
  const z = spacingOf(block.axes[2]);
  const smallest = Math.min(x.smallest, y.smallest, z.smallest);
  latestBlock = block;
  return (latestTolerance = [toleranceAlong(x, smallest), toleranceAlong(y, smallest), toleranceAlong(z, smallest)]);
}

export function covers(axis: Axis, position: number, tolerance: number): boolean {
  return position >= lowEnd(axis) - tolerance && position <= highEnd(axis) + tolerance;
}

/** The sample that stands for a position: the cell that holds it, or the nearest node. The end one, if it is outside. */
export function sampleIndex({ edges }: Axis, position: number, tolerance: number, side: Side = "lower"): number {
  const edge = nearestIndex(edges, position);
  const isAbove = Math.abs(position - edges[edge]) <= tolerance ? side === "upper" : position > edges[edge];
  return Math.max(0, Math.min(edges.length - 2, isAbove ? edge : edge - 1));
}

/** A value is that of sample `index`, blended with `share` of the next. */
export interface Stencil {
  index: number;
  share: number;
}

export function stencilAt(axis: Axis, position: number, tolerance: number, side?: Side): Stencil {
  const { coordinates } = axis;
  const nearest = sampleIndex(axis, position, axis.at === "cell" ? tolerance : 0, side);
  const index = position < coordinates[nearest] ? nearest - 1 : nearest;
  const isOnSample = axis.at === "cell" || Math.abs(position - coordinates[nearest]) <= tolerance;
  if (isOnSample || index < 0 || index + 1 >= coordinates.length) return { index: nearest, share: 0 };
  return { index, share: (position - coordinates[index]) / (coordinates[index + 1] - coordinates[index]) };
}

export function offsetOf(block: Block, [i, j, k]: readonly number[]): number {
  const [nx, ny] = blockShape(block);
  return i + nx * (j + ny * k);
}

export function positionOf(block: Block, offset: number): Vec3 {
  const [nx, ny] = blockShape(block);
  const indices = [offset % nx, Math.floor(offset / nx) % ny, Math.floor(offset / (nx * ny))];
  return block.axes.map(({ coordinates }, axis) => coordinates[indices[axis]]) as Vec3;
}

/** The geometric mean of a block's steps, as a logarithm, rounded so that noise does not rank equal meshes. */
export function coarseness({ axes }: Block): number {
  let sum = 0;
  let count = 0;
  for (const axis of axes) {
    if (isFlat(axis)) continue;
    sum += spacingOf(axis).level;
    count++;
  }
  return count === 0 ? 0 : Math.round((256 * sum) / count);
}

/** The numbers of the blocks in the order in which they win where they overlap: finest first, then as listed. */
export function finestFirst(blocks: readonly Block[]): number[] {
  const sizes = blocks.map(coarseness);
  return [...blocks.keys()].sort((a, b) => sizes[a] - sizes[b] || a - b);
}

/** The length that two blocks share along an axis; negative if there is a gap. */
export function sharedLength(a: Block, b: Block, axis: AxisIndex): number {
  return Math.min(highEnd(a.axes[axis]), highEnd(b.axes[axis])) - Math.max(lowEnd(a.axes[axis]), lowEnd(b.axes[axis]));
}

/** True if they share more than a border, seen along the other axes. */
export function overlapOn(a: Block, b: Block, axes: readonly AxisIndex[]): boolean {
  return axes.every((axis) => sharedLength(a, b, axis) > toleranceOf(a)[axis]);
}

export function isSameGrid(a: Block, b: Block): boolean {
  if (a === b) return true;
  const tolerance = toleranceOf(a);
  return (
    a.facing === b.facing &&
    a.axes.every(({ coordinates }, axis) => {
      const others = b.axes[axis].coordinates;
      return (
        coordinates.length === others.length && coordinates.every((c, i) => Math.abs(c - others[i]) <= tolerance[axis])
      );
    })
  );
}
