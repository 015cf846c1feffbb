// The samples of a floor's blocks, numbered in one list. Free of Node.
import { blockSize } from "../../field/grid/axis.ts";
import { covers, finestFirst, offsetOf, positionOf, sampleIndex, toleranceOf } from "../../field/grid/grid.ts";
import type { Block, Vec3 } from "../../field/model.ts";
import type { FloorPoint } from "./criteria.ts";

/** Where each block's samples begin in the list, and last their number. */
export function blockStarts(blocks: readonly Block[]): number[] {
  const starts = [0];
  blocks.forEach((block, i) => starts.push(starts[i] + blockSize(block)));
  return starts;
}

export class Samples {
  readonly blocks: Block[];
  readonly starts: number[];
  readonly size: number;
  /** The numbers of the blocks, in the order in which they win where they overlap. */
  readonly order: number[];

  constructor(blocks: Block[]) {
    this.blocks = blocks;
    this.starts = blockStarts(blocks);
    this.size = this.starts[blocks.length];
    this.order = finestFirst(blocks);
  }

  position(sample: number): Vec3 {
    const block = this.starts.findLastIndex((start) => start <= sample);
    return positionOf(this.blocks[block], sample - this.starts[block]);
  }

  /** The sample that stands for a point, or -1 outside the meshes. */
  sampleAt(point: FloorPoint): number {
    for (const index of this.order) {
      const block = this.blocks[index];
      const tolerance = toleranceOf(block);
      if (!point.every((position, axis) => covers(block.axes[axis], position, tolerance[axis]))) continue;
      const [i, j] = point.map((position, axis) => sampleIndex(block.axes[axis], position, 0));
      return this.starts[index] + offsetOf(block, [i, j, 0]);
    }
    return -1;
  }
}
