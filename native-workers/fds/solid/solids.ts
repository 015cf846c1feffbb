// Where the values of a field are placeholders.
import { once } from "../../field/build.ts";
import { basename } from "node:path";
import { blockShape } from "../../field/grid/axis.ts";
import { type Body, existsAt } from "../../field/geometry.ts";
import type { Block, Vec3 } from "../../field/model.ts";
import { readBodies } from "../geom-files.ts";
import type { Output } from "../output.ts";
import type { Box, SmvMesh } from "../smv/model.ts";
import { insideBodies } from "./bodies.ts";
import { cellsAround, either, enclosedNodes, fillBoxes } from "./cells.ts";
import { type MeshLayout, meshLayout } from "./layout.ts";

export type Mask = Uint8Array | null;

const sameMask = (one: Mask, other: Mask): boolean => (one && other ? Buffer.compare(one, other) === 0 : one === other);

/** The obstructions, vents and bodies of a run. */
export class Solids {
  readonly output: Output;
  readonly bodies: () => Body[];
  readonly #layouts: (() => MeshLayout)[];

  /** With `known`, it shares what that has read, and only its masks are its own. */
  constructor(output: Output, known?: Solids) {
    this.output = output;
    this.bodies = known?.bodies ?? output.cached(() => readBodies(output));
    this.#layouts = known
      ? known.#layouts
      : output.smv.meshes.map((mesh) =>
          once(() => {
            const layout = meshLayout(output.smv, mesh);
            if (layout.pieces.includes(null) || layout.vents.includes(null)) {
              const name = basename(output.path);
              output.warn(name, `${name} is damaged: obstructions or vents of mesh ${mesh.number} are left out.`);
            }
            return layout;
          }),
        );
  }

  layout(mesh: number): MeshLayout {
    return this.#layouts[mesh - 1]();
  }

  /** Unique in the run. */
  obstructionId(mesh: number, index: number): string {
    return this.#layouts[mesh - 1]?.().pieces[index - 1]?.id ?? `obst-${mesh}-${index}`;
  }

  boxesAt(mesh: number, time: number): Box[] {
    const boxes: Box[] = [];
    for (const piece of this.layout(mesh).pieces) if (piece && existsAt(piece.exists, time)) boxes.push(piece.box);
    return boxes;
  }

  /**
   * A mask as a function of time that gives the same array while nothing changes. FDS rounds the times of changes, and
   * versions differ in whether a frame of that very step shows them, so such a frame gets the masks of both states.
   */
  overTime(meshes: readonly SmvMesh[], maskAt: (time: number) => Mask): (time: number) => Mask {
    const kept = this.output.cached(() => ({ before: -1, after: -1, mask: null as Mask }));
    const fixed = this.output.cached(() => maskAt(-Infinity));
    let changes: MeshLayout["changes"] | undefined;
    return (time) => {
      changes ??= meshes.flatMap(({ number }) => this.layout(number).changes).sort((a, b) => a.time - b.time);
      if (changes.length === 0) return fixed();
      const before = changes.findLastIndex((change) => change.time + change.doubt < time) + 1;
      const after = changes.findLastIndex((change) => change.time - change.doubt <= time) + 1;
      const last = kept();
      if (last.before !== before || last.after !== after) {
        const since = (count: number): Mask => maskAt(changes?.[count - 1]?.time ?? -Infinity);
        const mask = before === after ? since(before) : either(since(before), since(after));
        Object.assign(last, { before, after, mask: sameMask(mask, last.mask) ? last.mask : mask });
      }
      return last.mask;
    };
  }

  /** For a block in the gas, whose first sample is this node or cell. */
  gasMask(mesh: SmvMesh, block: Block, first: Vec3, cellCentered: boolean): (time: number) => Mask {
    const samples = { first, shape: blockShape(block) };
    const inBodies = this.output.cached(() => insideBodies(block, mesh.bounds, this.bodies()));
    return this.overTime([mesh], (time) => {
      const cells = cellCentered ? samples : cellsAround(samples, mesh.cells);
      const solid = fillBoxes(cells, this.boxesAt(mesh.number, time));
      return either(solid && !cellCentered ? enclosedNodes(solid, cells, samples) : solid, inBodies()?.slice() ?? null);
    });
  }
}
