// A flat field at one frame, ready to be drawn.
import { type DataRange, dataRange } from "../../display/colour-scale.ts";
import { InputError } from "../../io/errors.ts";
import { blockBounds, blockSize, cellAxis, nodeAxis } from "../grid/axis.ts";
import { AXES } from "../build.ts";
import { followsTerrain } from "../datasets/dataset-info.ts";
import { BlockIndex } from "../grid/block-index.ts";
import { sameKind } from "../grid/gather.ts";
import { highEnd, lowEnd, sharedLength, toleranceOf } from "../grid/grid.ts";
import { readMasked } from "../grid/masked.ts";
import type { Axis, AxisIndex, Block, Field, Quantity, Values } from "../model.ts";

/** More values than a screen has pixels are thinned. */
export const MOST_PICTURE_VALUES = 2 ** 22;

export interface PictureBlock {
  x: Axis;
  y: Axis;
  /** x fastest; NaN where there is no data. */
  values: Values;
  /** Where it lies along the third axis. */
  depth: number;
  mesh?: number;
}

export interface Picture {
  time: number;
  x: Quantity;
  y: Quantity;
  /** The field's axes that run across, up and into the picture. Null if one of them is time. */
  axes: [across: AxisIndex, up: AxisIndex, normal: AxisIndex] | null;
  /** Where they overlap, the earlier one wins. */
  blocks: PictureBlock[];
  /** Of all values, also those that thinning left out. */
  range: Required<DataRange>;
  /** Only every nth value is kept along an axis. */
  thinning: number;
}

/** Every nth sample, and of nodes the last as well. Cells grow to cover those that are left out. */
export function thinAxis(axis: Axis, every: number): { axis: Axis; kept: number[] } {
  const count = axis.coordinates.length;
  const starts = Array.from({ length: Math.ceil(count / every) }, (_, i) => i * every);
  if (every === 1) return { axis, kept: starts };
  if (axis.at === "node") {
    const kept = [...new Set([...starts, count - 1])];
    return { axis: nodeAxis(kept.map((i) => axis.coordinates[i])), kept };
  }
  const kept = starts.map((i) => Math.floor((i + Math.min(i + every, count) - 1) / 2));
  return { axis: cellAxis([...starts, count].map((i) => axis.edges[i])), kept };
}

function thinBlock(block: PictureBlock, every: number): PictureBlock {
  if (every === 1) return block;
  const [x, y] = [thinAxis(block.x, every), thinAxis(block.y, every)];
  const [width, kept] = [block.x.coordinates.length, x.kept.length];
  const values = sameKind(block.values, kept * y.kept.length);
  y.kept.forEach((j, row) =>
    x.kept.forEach((i, column) => (values[column + kept * row] = block.values[i + width * j])),
  );
  return { ...block, x: x.axis, y: y.axis, values };
}

export function pictureAxes(field: Field): NonNullable<Picture["axes"]> {
  const normal = AXES.find((axis) => !field.spans.includes(axis));
  if (field.spans.length === 2 && normal !== undefined) return [field.spans[0], field.spans[1], normal];
  throw new InputError(`"${field.title}" is not flat. Choose a plane of it.`);
}

/** Winners first, without those that one winner hides whole, as on the far side of a mesh border. */
function visibleBlocks(field: Field, blocks: readonly Block[]): readonly number[] {
  const index = BlockIndex.of(blocks);
  // A patch can show through where the one before it is covered, and a terrain slice where that has no ground.
  if (blocks[0]?.facing !== undefined || followsTerrain(field)) return index.order;
  const hides = (near: Block, far: Block): boolean =>
    field.spans.every(
      (axis) =>
        sharedLength(near, far, axis) >= highEnd(far.axes[axis]) - lowEnd(far.axes[axis]) - toleranceOf(far)[axis],
    );
  return index.order.filter((far) => {
    const rivals = index.around(blockBounds(blocks[far]), field.spans);
    return !rivals.slice(0, rivals.indexOf(far)).some((near) => hides(blocks[near], blocks[far]));
  });
}

export function pictureOf(field: Field, frame: number): Picture {
  const axes = pictureAxes(field);
  const all = field.blocks(frame);
  const thinning = Math.ceil(Math.sqrt(all.reduce((sum, block) => sum + blockSize(block), 1) / MOST_PICTURE_VALUES));
  const blocks = visibleBlocks(field, all).map((index) => ({
    x: all[index].axes[axes[0]],
    y: all[index].axes[axes[1]],
    values: readMasked(field, index, frame),
    depth: all[index].axes[axes[2]].coordinates[0],
    mesh: all[index].mesh,
  }));
  return {
    time: field.times()[frame],
    x: field.axes[axes[0]],
    y: field.axes[axes[1]],
    axes,
    blocks: blocks.map((block) => thinBlock(block, thinning)),
    range: dataRange(...blocks.map(({ values }) => values)),
    thinning,
  };
}
