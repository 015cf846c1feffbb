import { cellAxis, nearestIndex } from "../../field/grid/axis.ts";
import type * as geometry from "../../field/geometry.ts";
import { existsAt } from "../../field/geometry.ts";
import type { Vec3 } from "../../field/model.ts";
import type { Datasets } from "./collection.ts";
import type { Field } from "./field.ts";

export interface Mesh extends geometry.Mesh {
  /** Its number as text: names need not be unique. */
  id: string;
  /** The indices of the nearest node or, with `cellCentered`, of the nearest cell. */
  nearestIndex(point: Vec3, options?: { cellCentered?: boolean }): Vec3;
  /** 1 for each cell that an obstruction fills at this time; x runs fastest. GEOM is not included. */
  solidCells(time: number): Uint8Array;
}

export interface Obstruction extends geometry.Obstruction {
  /** Where the picture on its surface starts: its own TEXTURE_ORIGIN, or else the run's. */
  textureOrigin: Vec3;
  /** How Smokeview draws it: -1 as its surface says, 0 as a solid block, 2 as an outline. */
  blockType: number;
  existsAt(time: number): boolean;
  /** The boundary data on its faces, over all meshes: one field for each quantity that it has. */
  boundaries(): Datasets<Field>;
}

export function meshOf(mesh: geometry.Mesh, obstructions: readonly geometry.Obstruction[]): Mesh {
  const nodeAt = (point: Vec3): number[] => mesh.nodes.map((nodes, axis) => nearestIndex(nodes, point[axis]));
  return {
    ...structuredClone(mesh),
    id: String(mesh.number),
    nearestIndex: (point, { cellCentered } = {}) =>
      (cellCentered
        ? mesh.nodes.map((nodes, axis) => nearestIndex(cellAxis(nodes).coordinates, point[axis]))
        : nodeAt(point)) as Vec3,
    solidCells(time) {
      const [nx, ny, nz] = mesh.cells;
      const mask = new Uint8Array(nx * ny * nz);
      for (const { mesh: number, bounds, exists } of obstructions.flatMap(({ pieces }) => pieces)) {
        if (number !== mesh.number || !existsAt(exists, time)) continue;
        const [low, high] = [nodeAt(bounds.min), nodeAt(bounds.max)];
        for (let k = low[2]; k < high[2]; k++) {
          for (let j = low[1]; j < high[1]; j++) mask.fill(1, low[0] + nx * (j + ny * k), high[0] + nx * (j + ny * k));
        }
      }
      return mask;
    },
  };
}
