// Flat blocks as rectangles that look their values up by index. All of a field's blocks make one mesh.
import { type Axis, type AxisIndex, type Bounds, nearestIndex, type Vec3 } from "../../../../preload/contract/model.ts";
import type { PackedBlocks } from "../../../../preload/contract/scene.ts";
import { spacingBreaks } from "../../../ui/figure/map/spacing.ts";
import { byAxis, holds } from "./boxes.ts";
import type { Place, Probe } from "./pick.ts";
import { type Slab, sidesOf } from "./shell.ts";

/** Steps that differ by less than this share are even. */
const EVEN = 2e-3;
/** Cells this many halvings finer than the coarsest are all drawn equally near. */
const MOST_FINENESS = 4;
/** The two axes within a sheet, by its normal. */
const IN_PLANE = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

export type Sample = Place & { value: number };

/** Positions along an axis between which the index is linear: only the two ends, unless the grid is stretched. */
export function breaksOf({ at, coordinates, edges }: Axis): { position: number; index: number }[] {
  const marks = at === "cell" ? edges : coordinates;
  return spacingBreaks(marks, EVEN).map((index) => ({ position: marks[index], index }));
}

/** The four corners of each rectangle. Bits 1 and 2 of a corner's number mean the upper ends, as seen from the front. */
export interface SheetCorners {
  position: Float32Array;
  /** The place in the block, in nodes or cells along its two axes. */
  cell: Float32Array;
  /** The block's size along them, negative for nodes; then its first value's offset, in 1024s and the rest. */
  grid: Float32Array;
  side: Float32Array;
  /** How often the block's cells halve the coarsest ones. Where meshes overlap, the finer must be seen. */
  fineness: Float32Array;
}

/** One block. A visit fills the same object again, since there may be 100,000 blocks. */
interface Sheet extends Bounds {
  /** Places in the list of distinct axes. */
  axisNumbers: Vec3;
  normal: AxisIndex;
  facing: number;
  /** Of its first value. */
  offset: number;
}

function forSheets({ axes, axisNumbers, facings }: PackedBlocks, visit: (sheet: Sheet) => void): void {
  const sheet: Sheet = { min: [0, 0, 0], max: [0, 0, 0], axisNumbers: [0, 0, 0], normal: 0, facing: 0, offset: 0 };
  const { min, max } = sheet;
  for (let block = 0; block < facings.length; block++) {
    let size = 1;
    sheet.normal = 0;
    sheet.facing = facings[block];
    for (let axis = 0; axis < 3; axis++) {
      sheet.axisNumbers[axis] = axisNumbers[3 * block + axis];
      const { edges } = axes[sheet.axisNumbers[axis]];
      min[axis] = edges[0];
      max[axis] = edges[edges.length - 1];
      size *= edges.length - 1;
      if (max[axis] - min[axis] < max[sheet.normal] - min[sheet.normal]) sheet.normal = axis as AxisIndex;
    }
    visit(sheet);
    sheet.offset += size;
  }
}

function meanStep({ at, coordinates, edges }: Axis): number {
  return (edges[edges.length - 1] - edges[0]) / Math.max(1, coordinates.length - Number(at === "node"));
}

/** Each rectangle is turned to the side that its patch faces. Positions are measured from `origin`. */
export function sheetCorners(blocks: PackedBlocks, shell: readonly Slab[], origin: Vec3): SheetCorners {
  const breaks = blocks.axes.map(breaksOf);
  const sizes = blocks.axes.map(({ at, coordinates }) => coordinates.length * (at === "node" ? -1 : 1));
  const steps = blocks.axes.map(meanStep);
  let [count, coarsest] = [0, 0];
  forSheets(blocks, ({ axisNumbers, normal }) => {
    const [u, v] = IN_PLANE[normal];
    count += 4 * (breaks[axisNumbers[u]].length - 1) * (breaks[axisNumbers[v]].length - 1);
    coarsest = Math.max(coarsest, steps[axisNumbers[u]] * steps[axisNumbers[v]]);
  });
  const [position, cell, grid, side, fineness] = [3, 2, 4, 1, 1].map((width) => new Float32Array(width * count));
  let at = 0;
  forSheets(blocks, (sheet) => {
    const { axisNumbers, normal, facing, offset } = sheet;
    const [u, v] = IN_PLANE[normal];
    const [us, vs] = [breaks[axisNumbers[u]], breaks[axisNumbers[v]]];
    // x and z, in this order, turn about -y.
    const mirror = facing >= 0 === (normal !== 1) ? 0 : 1;
    const sides = facing === 0 ? 0 : sidesOf(shell, sheet, facing);
    const halvings = Math.log2(coarsest / (steps[axisNumbers[u]] * steps[axisNumbers[v]])) / 2 || 0;
    for (let j = 0; j + 1 < vs.length; j++) {
      for (let i = 0; i + 1 < us.length; i++) {
        for (let corner = 0; corner < 4; corner++, at++) {
          const first = us[i + ((corner & 1) ^ mirror)];
          const second = vs[j + (corner >> 1)];
          position[3 * at + u] = first.position - origin[u];
          position[3 * at + v] = second.position - origin[v];
          position[3 * at + normal] = sheet.min[normal] - origin[normal];
          cell[2 * at] = first.index;
          cell[2 * at + 1] = second.index;
          grid[4 * at] = sizes[axisNumbers[u]];
          grid[4 * at + 1] = sizes[axisNumbers[v]];
          grid[4 * at + 2] = offset >> 10;
          grid[4 * at + 3] = offset & 1023;
          side[at] = sides;
          fineness[at] = Math.min(MOST_FINENESS, halvings);
        }
      }
    }
  });
  return { position, cell, grid, side, fineness };
}

/** The sample that stands for a position. */
function indexAt({ edges }: Axis, position: number): number {
  const edge = nearestIndex(edges, position);
  return Math.max(0, Math.min(edges.length - 2, position < edges[edge] ? edge - 1 : edge));
}

/** The stored value nearest to where a ray meets the first visible sheet. Of two in one place, the later is drawn. */
export function sampleSheets(
  { ray, clip, hiddenSides }: Probe,
  blocks: PackedBlocks,
  values: ArrayLike<number>,
  shell: readonly Slab[],
): Sample | null {
  const [origin, direction] = [ray.origin.toArray(), ray.direction.toArray()];
  const point: Vec3 = [0, 0, 0];
  let best: Sample | null = null;
  forSheets(blocks, (sheet) => {
    const { min, normal, facing } = sheet;
    const distance = (min[normal] - origin[normal]) / direction[normal];
    if (!(distance >= 0 && distance <= (best?.distance ?? Number.MAX_VALUE)) || facing * direction[normal] > 0) return;
    for (let axis = 0; axis < 3; axis++)
      point[axis] = axis === normal ? min[axis] : origin[axis] + distance * direction[axis];
    if (!holds(sheet, point) || !holds(clip, point) || (facing !== 0 && sidesOf(shell, sheet, facing) & hiddenSides))
      return;
    const axes = sheet.axisNumbers.map((number) => blocks.axes[number]);
    const [i, j, k] = axes.map((axis, along) => indexAt(axis, point[along]));
    const [nx, ny] = axes.map(({ coordinates }) => coordinates.length);
    const value = values[sheet.offset + i + nx * (j + ny * k)];
    const position = byAxis((axis) => axes[axis].coordinates[[i, j, k][axis]]);
    if (!Number.isNaN(value)) best = { distance, position, value };
  });
  return best;
}
