import { InputError } from "../../io/errors.ts";
import { blockShape, blockSize, cellAxis, flatAxis, nodeAxis } from "../grid/axis.ts";
import { AXES } from "../build.ts";
import { finestFirst, highEnd, isFlat, lowEnd, meanStep, toleranceOf } from "../grid/grid.ts";
import type { Axis, AxisIndex, Block, Field, ReadOptions, Values, Vec3 } from "../model.ts";
import { resample } from "./sample.ts";

const MOST_MERGED_VALUES = 2 ** 29;
const MOST_STEPS_IN_A_GAP = 4096;

/** What `Merged.mask` holds. */
export const HAS_DATA = 0;
export const IN_SOLID = 1;
export const IN_GAP = 2;

export interface MergeOptions extends ReadOptions {
  /** From `mergedGrid`, to save making it for each frame. */
  grid?: Block;
  /** Stands where there is no data; NaN by default. */
  fill?: number;
}

export interface Merged {
  grid: Block;
  shape: Vec3;
  /** x fastest, then y, then z. */
  values: Values;
  /** `HAS_DATA`, `IN_SOLID` (or missing in the file) or `IN_GAP`, for each value. */
  mask: Uint8Array;
}

/** Grid lines across the stretches that no block covers, at the spacing beside them, so that even grids stay even. */
function linesInGaps(axes: Axis[], tolerance: number): number[] {
  const lines: number[] = [];
  const [first, ...rest] = axes.toSorted((a, b) => lowEnd(a) - lowEnd(b));
  let last = first;
  for (const axis of rest) {
    const gap = lowEnd(axis) - highEnd(last);
    if (gap > tolerance && !isFlat(axis) && !isFlat(last)) {
      const even = Math.round(gap / Math.max(meanStep(last), meanStep(axis)));
      const steps = Math.min(MOST_STEPS_IN_A_GAP, Math.max(axis.at === "node" ? 2 : 1, even));
      for (let i = 1; i < steps; i++) lines.push(highEnd(last) + (gap * i) / steps);
    }
    if (highEnd(axis) > highEnd(last)) last = axis;
  }
  return lines;
}

/** One axis of the merged grid. */
export function mergedAxis(field: Field, blocks: Block[], index: AxisIndex): Axis {
  const axes = blocks.map((block) => block.axes[index]);
  if (!field.spans.includes(index)) {
    return flatAxis(field.plane?.axis === index ? field.plane.position : axes[finestFirst(blocks)[0]].coordinates[0]);
  }
  if (axes.length === 1) return axes[0];
  const tolerance = blocks.reduce((least, block) => Math.min(least, toleranceOf(block)[index]), Infinity);
  const ofCells = axes.some((axis) => axis.at === "cell" && !isFlat(axis));
  const all = axes.flatMap((axis) => [...(ofCells ? axis.edges : axis.coordinates)]);
  const lines: number[] = [];
  for (const line of Float64Array.from([...all, ...linesInGaps(axes, tolerance)]).sort()) {
    if (lines.length === 0 || line - lines[lines.length - 1] > tolerance) lines.push(line);
  }
  return ofCells ? cellAxis(lines) : nodeAxis(lines);
}

/** The one grid that holds every grid line of every block. */
export function mergedGrid(field: Field, frame = 0): Block {
  const blocks = field.blocks(frame);
  if (blocks.length === 0) throw new InputError(`"${field.title}" has no data.`);
  const { facing } = blocks[0];
  if (blocks.some((block) => block.facing !== facing)) {
    throw new InputError(`"${field.title}" lies on faces that look different ways. Choose a facing to get one array.`);
  }
  const grid = { axes: AXES.map((axis) => mergedAxis(field, blocks, axis)) as Block["axes"], facing };
  if (blockSize(grid) > MOST_MERGED_VALUES) {
    throw new InputError(
      `"${field.title}" would merge into ${blockShape(grid).join(" × ")} values; the limit is ${MOST_MERGED_VALUES}. ` +
        `Cut a plane from it, or take it mesh by mesh.`,
    );
  }
  return grid;
}

/** A frame as one array. The finest block with data wins; a coarser one repeats its cells or interpolates its nodes. */
export function mergeFrame(field: Field, frame: number, options: MergeOptions = {}): Merged {
  const { grid = mergedGrid(field, frame), fill = NaN } = options;
  const { values, covered: mask } = resample(field, frame, grid, options);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) mask[i] = HAS_DATA;
    else {
      mask[i] = mask[i] ? IN_SOLID : IN_GAP;
      values[i] = fill;
    }
  }
  return { grid, shape: blockShape(grid), values, mask };
}
