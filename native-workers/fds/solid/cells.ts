// Which cells and nodes of a part of a mesh are solid.
import { AXES } from "../../field/build.ts";
import type { Vec3 } from "../../field/model.ts";
import { perAxis, volume } from "../grid.ts";
import type { Box } from "../smv/model.ts";

/** So many cells or nodes from a first one. Cell i lies between the nodes i and i + 1. */
export interface Range {
  first: Vec3;
  shape: Vec3;
}

/** Calls `row` with the offsets at which each row of the cells within a box begins and ends. */
export function forRows(
  { first, shape }: Range,
  box: Box,
  row: (from: number, to: number, j: number, k: number) => void,
): void {
  const low = perAxis((axis) => Math.max(0, box[2 * axis] - first[axis]));
  const high = perAxis((axis) => Math.min(shape[axis], box[2 * axis + 1] - first[axis]));
  if (low[0] >= high[0]) return;
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const start = shape[0] * (j + shape[1] * k);
      row(start + low[0], start + high[0], j, k);
    }
  }
}

function meets({ first, shape }: Range, box: Box): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (Math.max(first[axis], box[2 * axis]) >= Math.min(first[axis] + shape[axis], box[2 * axis + 1])) return false;
  return true;
}

/** Gives the cells within a box this value. */
export function fillBox(target: Uint8Array, { first, shape }: Range, box: Box, value: number): void {
  const left = Math.max(0, box[0] - first[0]);
  const right = Math.min(shape[0], box[1] - first[0]);
  const back = Math.min(shape[1], box[3] - first[1]);
  const top = Math.min(shape[2], box[5] - first[2]);
  for (let k = Math.max(0, box[4] - first[2]); k < top; k++) {
    for (let j = Math.max(0, box[2] - first[1]); j < back; j++) {
      const row = shape[0] * (j + shape[1] * k);
      // Most rows are so short that a call costs more than the loop.
      if (right - left > 32) target.fill(value, row + left, row + right);
      else for (let at = row + left; at < row + right; at++) target[at] = value;
    }
  }
}

/** 1 for the cells within any of the boxes; null if there are none. */
export function fillBoxes(cells: Range, boxes: readonly Box[]): Uint8Array | null {
  let mask: Uint8Array | null = null;
  for (const box of boxes)
    if (meets(cells, box)) fillBox((mask ??= new Uint8Array(volume(cells.shape))), cells, box, 1);
  return mask;
}

/** The cells that touch these nodes, within a mesh of so many cells. */
export function cellsAround({ first, shape }: Range, counts: Vec3): Range {
  const low = perAxis((axis) => Math.max(0, first[axis] - 1));
  return { first: low, shape: perAxis((axis) => Math.min(counts[axis], first[axis] + shape[axis]) - low[axis]) };
}

/** FDS gives a node the mean of the open cells around it, so only a node without any holds a placeholder. */
export function enclosedNodes(solid: Uint8Array, cells: Range, nodes: Range): Uint8Array | null {
  const strides = [1, cells.shape[0], cells.shape[0] * cells.shape[1]];
  const [[x0, x1], [y0, y1], [z0, z1]] = AXES.map((axis) =>
    [-1, 0].map((side) =>
      Int32Array.from({ length: nodes.shape[axis] }, (_, i) => {
        const cell = nodes.first[axis] + i + side - cells.first[axis];
        return strides[axis] * Math.max(0, Math.min(cell, cells.shape[axis] - 1));
      }),
    ),
  );
  const mask = new Uint8Array(volume(nodes.shape));
  let any = 0;
  for (let k = 0, at = 0; k < z0.length; k++) {
    for (let j = 0; j < y0.length; j++) {
      const [a, b, c, d] = [y0[j] + z0[k], y1[j] + z0[k], y0[j] + z1[k], y1[j] + z1[k]];
      for (let i = 0; i < x0.length; i++, at++) {
        const low = x0[i];
        if (solid[a + low] === 0) continue;
        const high = x1[i];
        any |= mask[at] =
          solid[a + high] &
          solid[b + low] &
          solid[b + high] &
          solid[c + low] &
          solid[c + high] &
          solid[d + low] &
          solid[d + high];
      }
    }
  }
  return any ? mask : null;
}

/** 1 where either is. It may change the first. */
export function either(one: Uint8Array | null, other: Uint8Array | null): Uint8Array | null {
  if (!one || !other) return one ?? other;
  for (let i = 0; i < one.length; i++) one[i] |= other[i];
  return one;
}
