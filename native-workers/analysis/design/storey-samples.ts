// Ties the walkable cells of a storey to the samples of the planes above them.
import type { PlanRectangle, Storey } from "../storeys/model.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import { areaOf, type StoreyFloor } from "../storeys/storey-floor.ts";
import { cellHeightAt } from "../tenability/floor.ts";
import { type Inquiry, Plane } from "./plane.ts";

/** A low ceiling with open floor this near, in metres, is a lintel or a beam. */
const DOORWAY_DEPTH = 0.6;

/** How a cell is seen. A doorway's data lie in its lintel, and it is left out. Of a blind cell nothing is known. */
export const [SEEN, DOORWAY, BLIND] = [0, 1, 2];

/** A slope has a level for each cell, so it is sampled in steps of half a cell. */
export function sampledLevel({ run, above }: Inquiry, level: number, isSloping: boolean): number {
  const step = isSloping ? cellHeightAt(run, level + above) / 2 : 0;
  return step > 0 ? Number((step * Math.ceil(level / step - 1e-3)).toFixed(4)) : level;
}

export class StoreySamples {
  readonly floor: StoreyFloor;
  readonly planes: Plane[] = [];
  /** For each cell. */
  readonly planeOf: Uint16Array;
  readonly sight: Uint8Array;

  constructor(inquiry: Inquiry, storey: Storey, floor: StoreyFloor) {
    this.floor = floor;
    this.planeOf = new Uint16Array(floor.levels.length);
    this.sight = new Uint8Array(floor.levels.length);
    const numbers = new Map<number, number>();
    const groups: { level: number; near: Map<number, PlanRectangle> }[] = [];
    floor.forEach((cell, outline, block) => {
      let number = numbers.get(floor.levels[cell]);
      if (number === undefined) {
        const level = sampledLevel(inquiry, floor.levels[cell], storey.sloping);
        number = groups.findIndex((group) => Math.abs(group.level - level) < NOISE);
        if (number < 0) number = groups.push({ level, near: new Map() }) - 1;
        numbers.set(floor.levels[cell], number);
      }
      this.planeOf[cell] = number;
      const near = groups[number].near.get(block);
      if (!near) groups[number].near.set(block, [...outline]);
      else
        for (let side = 0; side < 4; side++) near[side] = (side < 2 ? Math.min : Math.max)(near[side], outline[side]);
    });
    for (const { level, near } of groups)
      this.planes.push(new Plane(inquiry, level, [...near.values()], storey.sloping ? 0 : level - storey.drawnZ));

    floor.forEach((cell, outline) => {
      const [x, y] = [(outline[0] + outline[2]) / 2, (outline[1] + outline[3]) / 2];
      const plane = this.planes[this.planeOf[cell]];
      const sample = plane.sampleAt(x, y);
      const isSeen = (other: number): boolean =>
        other >= 0 && plane.sees(sample, floor.levels[other], floor.ceilings[other]);
      if (sample >= 0 && isSeen(cell)) return;
      const reach = Math.max(DOORWAY_DEPTH, outline[2] - outline[0], outline[3] - outline[1]);
      const beside = [-reach, -reach / 2, reach / 2, reach].flatMap((step) => [
        floor.cellAt(x + step, y),
        floor.cellAt(x, y + step),
      ]);
      this.sight[cell] = sample >= 0 && beside.some(isSeen) ? DOORWAY : BLIND;
    });
  }

  /** Shares the area of a seen cell among the samples that stand for it: one cell, or the nodes at its corners. */
  share(cell: number, outline: PlanRectangle, take: (sample: number, area: number) => void): void {
    const plane = this.planes[this.planeOf[cell]];
    const index = plane.blockAt((outline[0] + outline[2]) / 2, (outline[1] + outline[3]) / 2);
    if (!plane.floor || index < 0) return;
    const { axes } = plane.floor.blocks[index];
    const [xs, ys] = [axes[0].edges, axes[1].edges];
    const width = Math.min(outline[2], xs[xs.length - 1]) - Math.max(outline[0], xs[0]);
    const depth = Math.min(outline[3], ys[ys.length - 1]) - Math.max(outline[1], ys[0]);
    const scale = areaOf(outline) / (width * depth);
    const first = Math.max(0, countBelow(xs, outline[0] + NOISE) - 1);
    for (
      let j = Math.max(0, countBelow(ys, outline[1] + NOISE) - 1);
      j + 1 < ys.length && ys[j] < outline[3] - NOISE;
      j++
    ) {
      const dy = Math.min(ys[j + 1], outline[3]) - Math.max(ys[j], outline[1]);
      for (let i = first; i + 1 < xs.length && xs[i] < outline[2] - NOISE; i++) {
        const dx = Math.min(xs[i + 1], outline[2]) - Math.max(xs[i], outline[0]);
        take(plane.floor.starts[index] + i + (xs.length - 1) * j, scale * dx * dy);
      }
    }
  }
}
