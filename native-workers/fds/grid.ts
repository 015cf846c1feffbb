// From the node indices that FDS writes to coordinates.
import { cellAxis, flatAxis, nodeAxis } from "../field/grid/axis.ts";
import type { Mesh } from "../field/geometry.ts";
import type { Axis, AxisIndex, Bounds, Vec3 } from "../field/model.ts";
import type { Box } from "./smv/model.ts";

export function perAxis<T>(value: (axis: AxisIndex) => T): [T, T, T] {
  return [value(0), value(1), value(2)];
}

/** Without the noise of binary arithmetic: 0.3 for 0.30000000000000004. */
export function tidy(coordinate: number): number {
  const scale = Math.abs(coordinate) < 1e4 ? 1e10 : 1e7;
  return Math.round(coordinate * scale) / scale + 0;
}

export function wholeBox({ cells }: Mesh): Box {
  return [0, cells[0], 0, cells[1], 0, cells[2]];
}

export function fitsMesh(box: readonly number[], { cells }: Mesh): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const low = box[2 * axis];
    const high = box[2 * axis + 1];
    if (!(Number.isInteger(low) && Number.isInteger(high) && low >= 0 && low <= high && high <= cells[axis]))
      return false;
  }
  return true;
}

export function nodeCounts(box: Box): Vec3 {
  return perAxis((axis) => box[2 * axis + 1] - box[2 * axis] + 1);
}

export function volume(counts: Vec3): number {
  return counts[0] * counts[1] * counts[2];
}

export function boxBounds(box: Box, { nodes }: Mesh): Bounds {
  return {
    min: [nodes[0][box[0]], nodes[1][box[2]], nodes[2][box[4]]],
    max: [nodes[0][box[1]], nodes[1][box[3]], nodes[2][box[5]]],
  };
}

/** The centre of the cell below a node. Below node 0 lies the ghost cell, the mirror image of the first. */
export function centreBelow(nodes: Float64Array, index: number): number {
  return tidy(index === 0 ? 1.5 * nodes[0] - 0.5 * nodes[1] : (nodes[index - 1] + nodes[index]) / 2);
}

/** The nodes from `low` to `high`, or the cells between them. */
export function axisBetween(nodes: Float64Array, low: number, high: number, cellCentered: boolean): Axis {
  if (low === high) return flatAxis(nodes[low]);
  const axis = (cellCentered ? cellAxis : nodeAxis)(nodes.subarray(low, high + 1));
  return { at: axis.at, coordinates: axis.coordinates.map(tidy), edges: axis.edges.map(tidy) };
}

/** As `axisBetween`, but stretches that are alike get one object, also in different meshes. */
export class SharedAxes {
  readonly #cellCentered: boolean;
  readonly #byNodes = new Map<string, Map<number, Axis>>();

  constructor(cellCentered: boolean) {
    this.#cellCentered = cellCentered;
  }

  on(nodes: Float64Array): (low: number, high: number) => Axis {
    const key = Buffer.from(nodes.buffer, nodes.byteOffset, nodes.byteLength).toString("latin1");
    const known = this.#byNodes.get(key) ?? new Map<number, Axis>();
    this.#byNodes.set(key, known);
    return (low, high) => {
      let axis = known.get(low * nodes.length + high);
      if (!axis) known.set(low * nodes.length + high, (axis = axisBetween(nodes, low, high, this.#cellCentered)));
      return axis;
    };
  }
}
