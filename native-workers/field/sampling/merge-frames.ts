// Many frames of a field as one array, of its whole merged grid or of some of its grid lines.
import { InputError } from "../../io/errors.ts";
import { blockShape, blockSize, nodeAxis } from "../grid/axis.ts";
import { sameKind } from "../grid/gather.ts";
import { covers, isSameGrid, toleranceOf } from "../grid/grid.ts";
import type { Axis, Block, Field, ReadOptions, Values, WorkOptions } from "../model.ts";
import { subsetOf } from "../parts/subset.ts";
import { mergedGrid } from "./merge.ts";
import { resample } from "./sample.ts";

const MOST_VALUES = 2 ** 30;

/** Rising indices along x, y and z. Null takes a whole axis. */
export type GridIndices = readonly (readonly number[] | null)[];

export interface MergeFramesOptions extends ReadOptions, WorkOptions {
  indices?: GridIndices;
  fill?: number;
}

/** Merging the grid lines of hundreds of meshes takes longer than reading a few values. */
const fixedGrids = new WeakMap<Field, Block>();

function commonGrid(field: Field, frames: readonly number[]): Block {
  const grid = fixedGrids.get(field) ?? mergedGrid(field, frames[0]);
  if (!field.movingGrid) fixedGrids.set(field, grid);
  else if (frames.some((frame) => !isSameGrid(grid, mergedGrid(field, frame))))
    throw new InputError(`The grid of "${field.title}" moves, so its frames make no single array. Read one at a time.`);
  return grid;
}

function pickedAxis(whole: Axis, indices: GridIndices[number] | undefined, name: string): Axis {
  if (!indices) return whole;
  const { length } = whole.coordinates;
  const fits = (index: number, rank: number): boolean =>
    Number.isInteger(index) && index < length && index > (indices[rank - 1] ?? -1);
  if (indices.length === 0 || !indices.every(fits))
    throw new InputError(`The indices along ${name} must rise, and lie from 0 to ${length - 1}.`);
  return nodeAxis(indices.map((index) => whole.coordinates[index]));
}

/** Without the blocks that hold no sample of the grid, which need not be looked at again for each frame. */
function reaching(field: Field, grid: Block): Field {
  if (field.movingGrid) return field;
  const blocks = field.blocks();
  const holdsSample = (block: Block): boolean =>
    field.spans.every((axis) =>
      grid.axes[axis].coordinates.some((position) => covers(block.axes[axis], position, toleranceOf(block)[axis])),
    );
  return subsetOf(
    field,
    [...blocks.keys()].filter((index) => holdsSample(blocks[index])),
  );
}

/** The values are those of `mergeFrame`. They run x fastest, then y, then z, then the frame. */
export function mergeFrames(
  field: Field,
  frames: readonly number[],
  { indices, fill = NaN, raw, onProgress }: MergeFramesOptions = {},
): { grid: Block; values: Values } {
  const whole = commonGrid(field, frames);
  const axes = whole.axes.map((axis, i) => pickedAxis(axis, indices?.[i], field.axes[i].name)) as Block["axes"];
  const grid = { ...whole, axes };
  const size = blockSize(grid);
  if (size * frames.length > MOST_VALUES) {
    throw new InputError(
      `${frames.length} frames of "${field.title}", each of ${blockShape(grid).join(" × ")} values, exceed the ` +
        `limit of ${MOST_VALUES} values. Choose fewer times, or cut a plane from it.`,
    );
  }
  const source = indices ? reaching(field, grid) : field;
  let all: Values = new Float64Array(0);
  frames.forEach((frame, done) => {
    onProgress?.({ done, total: frames.length, label: "Reading frames" });
    const { values } = resample(source, frame, grid, { raw });
    if (done === 0) all = frames.length === 1 ? values : sameKind(values, size * frames.length);
    // The dumps of one series can differ in precision.
    else if (values.BYTES_PER_ELEMENT > all.BYTES_PER_ELEMENT) all = Float64Array.from(all);
    if (all !== values) all.set(values, size * done);
  });
  if (!Number.isNaN(fill)) for (let i = 0; i < all.length; i++) if (Number.isNaN(all[i])) all[i] = fill;
  return { grid, values: all };
}
