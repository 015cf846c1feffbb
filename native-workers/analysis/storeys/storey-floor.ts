// The cells of one storey, in one list over all its meshes.
import { flatAxis } from "../../field/grid/axis.ts";
import type { Block } from "../../field/model.ts";
import { blockStarts } from "../tenability/samples.ts";
import type { PlanRectangle } from "./model.ts";
import { columnAt, type MeshSpaces, type Spaces } from "./spaces.ts";

/** The level at which a space belongs to a storey, or NaN. `mesh` counts the meshes of `Spaces`. */
export type LevelOf = (of: MeshSpaces, index: number, mesh: number) => number;

export class StoreyFloor {
  readonly blocks: Block[] = [];
  readonly starts: number[];
  /** For each cell. NaN where it is not walkable. */
  readonly levels: Float64Array;
  readonly ceilings: Float32Array;
  readonly #spaces: Spaces;
  readonly #numbers = new Map<MeshSpaces, number>();

  /** Only the meshes that reach into `[low, high]` are looked at. Of two floors in a column, the lower counts. */
  constructor(spaces: Spaces, [low, high]: [number, number], levelOf: LevelOf) {
    this.#spaces = spaces;
    const parts = spaces.meshes.flatMap((of, mesh) => {
      if (of.mesh.bounds.min[2] > high || of.mesh.bounds.max[2] < low) return [];
      const levels = new Float64Array(of.starts.length - 1).fill(NaN);
      const ceilings = new Float32Array(levels.length).fill(NaN);
      let some = NaN;
      for (let column = 0; column < levels.length; column++) {
        for (let s = of.starts[column]; s < of.starts[column + 1] && Number.isNaN(levels[column]); s++) {
          const level = levelOf(of, s, mesh);
          if (Number.isNaN(level)) continue;
          some = levels[column] = level;
          ceilings[column] = of.ceilings[s];
        }
      }
      if (Number.isNaN(some)) return [];
      const [x, y] = of.block.axes;
      this.#numbers.set(of, this.blocks.push({ mesh: of.mesh.number, axes: [x, y, flatAxis(some)] }) - 1);
      return [{ levels, ceilings }];
    });
    this.starts = blockStarts(this.blocks);
    this.levels = new Float64Array(this.starts[parts.length]);
    this.ceilings = new Float32Array(this.levels.length);
    parts.forEach(({ levels, ceilings }, block) => {
      this.levels.set(levels, this.starts[block]);
      this.ceilings.set(ceilings, this.starts[block]);
    });
  }

  /** Visits the walkable cells with their outlines. The outline is reused. */
  forEach(visit: (cell: number, outline: PlanRectangle, block: number) => void): void {
    const outline: PlanRectangle = [0, 0, 0, 0];
    this.blocks.forEach(({ axes: [{ edges: xs }, { edges: ys }] }, block) => {
      let cell = this.starts[block];
      for (let j = 1; j < ys.length; j++) {
        for (let i = 1; i < xs.length; i++, cell++) {
          if (Number.isNaN(this.levels[cell])) continue;
          outline[0] = xs[i - 1];
          outline[1] = ys[j - 1];
          outline[2] = xs[i];
          outline[3] = ys[j];
          visit(cell, outline, block);
        }
      }
    });
  }

  /** The walkable cell at a place, or -1. */
  cellAt(x: number, y: number): number {
    for (const of of this.#spaces.meshesAt(x, y)) {
      const block = this.#numbers.get(of);
      const cell = block === undefined ? -1 : this.starts[block] + columnAt(of.mesh, x, y);
      if (cell >= 0 && !Number.isNaN(this.levels[cell])) return cell;
    }
    return -1;
  }
}

export const areaOf = (outline: PlanRectangle): number => (outline[2] - outline[0]) * (outline[3] - outline[1]);
