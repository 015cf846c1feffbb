// Which blocks of a field lie at a place. Boundary data has too many to go through for each question.
import { blockBounds } from "./axis.ts";
import { finestFirst, toleranceOf } from "./grid.ts";
import { PlanIndex } from "./plan-index.ts";
import type { AxisIndex, Block, Bounds, Vec3 } from "../model.ts";

/** Up to so many, all are taken to be near. */
const FEW_BLOCKS = 32;

export class BlockIndex {
  /** The numbers of the blocks in the order in which they win. Every answer keeps that order. */
  readonly order: readonly number[];
  readonly #blocks: readonly Block[];
  #plan?: PlanIndex<number>;

  private constructor(blocks: readonly Block[]) {
    this.#blocks = blocks;
    this.order = finestFirst(blocks);
  }

  static readonly #known = new WeakMap<readonly Block[], BlockIndex>();

  /** The same object for as long as the list is kept, which must not change. */
  static of(blocks: readonly Block[]): BlockIndex {
    let index = BlockIndex.#known.get(blocks);
    if (!index) BlockIndex.#known.set(blocks, (index = new BlockIndex(blocks)));
    return index;
  }

  /** All that reach a place in plan, and some more. */
  at(x: number, y: number): readonly number[] {
    return this.order.length <= FEW_BLOCKS ? this.order : this.#planIndex().near(x, y);
  }

  /** All that touch a box along these axes, and some more. */
  around({ min, max }: Bounds, axes: readonly AxisIndex[] = [0, 1]): readonly number[] {
    if (this.order.length <= FEW_BLOCKS) return this.order;
    const opened = (corner: Vec3, far: number): Vec3 =>
      corner.map((at, axis) => (axes.includes(axis as AxisIndex) ? at : far)) as Vec3;
    return this.#planIndex().around({ min: opened(min, -Infinity), max: opened(max, Infinity) });
  }

  #planIndex(): PlanIndex<number> {
    const blocks = this.#blocks;
    const margin = (): number =>
      blocks.reduce((most, block) => Math.max(most, toleranceOf(block)[0], toleranceOf(block)[1]), 0);
    return (this.#plan ??= new PlanIndex(this.order, (index) => blockBounds(blocks[index]), margin()));
  }
}
