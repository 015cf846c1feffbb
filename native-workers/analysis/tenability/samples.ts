// The samples of a floor's blocks, numbered in one list. Free of Node.
import { blockSize } from "../../field/grid/axis.ts";
import { BlockIndex } from "../../field/grid/block-index.ts";
import { covers, offsetOf, positionOf, sampleIndex, toleranceOf } from "../../field/grid/grid.ts";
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
  readonly index: BlockIndex;

  constructor(blocks: Block[]) {
    this.blocks = blocks;
    this.starts = blockStarts(blocks);
    this.size = this.starts[blocks.length];
    this.index = BlockIndex.of(blocks);
  }

  blockOf(sample: number): number {
    let block = 0;
    for (let end = this.blocks.length; end - block > 1;) {
      const middle = (block + end) >>> 1;
      if (this.starts[middle] <= sample) block = middle;
      else end = middle;
    }
    return block;
  }

  position(sample: number): Vec3 {
    const block = this.blockOf(sample);
    return positionOf(this.blocks[block], sample - this.starts[block]);
  }

  /** Goes through the samples in their order. */
  forEach(visit: (sample: number, x: number, y: number) => void): void {
    this.blocks.forEach(({ axes: [{ coordinates: xs }, { coordinates: ys }] }, block) => {
      for (let j = 0, sample = this.starts[block]; j < ys.length; j++)
        for (let i = 0; i < xs.length; i++) visit(sample++, xs[i], ys[j]);
    });
  }

  /** The sample that stands for a point, or -1 outside the meshes. */
  sampleAt(point: FloorPoint): number {
    for (const index of this.index.at(point[0], point[1])) {
      const block = this.blocks[index];
      const tolerance = toleranceOf(block);
      if (!point.every((position, axis) => covers(block.axes[axis], position, tolerance[axis]))) continue;
      const [i, j] = point.map((position, axis) => sampleIndex(block.axes[axis], position, 0));
      return this.starts[index] + offsetOf(block, [i, j, 0]);
    }
    return -1;
  }
}
