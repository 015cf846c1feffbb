// Which cells and nodes of a part of a mesh are solid.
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

/** For each node along an axis: the offset of the cell below it (`side` -1) or above it (0), kept within the cells. */
function cellsBeside(cells: Range, nodes: Range, axis: number, side: number, stride: number): Int32Array {
  const offsets = new Int32Array(nodes.shape[axis]);
  const shift = nodes.first[axis] + side - cells.first[axis];
  for (let i = 0; i < offsets.length; i++)
    offsets[i] = stride * Math.max(0, Math.min(i + shift, cells.shape[axis] - 1));
  return offsets;
}

/** Fills a row of nodes from the four rows of cells around it. Answers with 1 if any node is enclosed. */
function encloseRow(
  mask: Uint8Array,
  start: number,
  solid: Uint8Array,
  rows: Int32Array,
  lows: Int32Array,
  highs: Int32Array,
): number {
  let any = 0;
  for (let i = 0; i < lows.length; i++) {
    const low = lows[i];
    if (solid[rows[0] + low] === 0) continue;
    const high = highs[i];
    any |= mask[start + i] =
      solid[rows[0] + high] &
      solid[rows[1] + low] &
      solid[rows[1] + high] &
      solid[rows[2] + low] &
      solid[rows[2] + high] &
      solid[rows[3] + low] &
      solid[rows[3] + high];
  }
  return any;
}

/** FDS gives a node the mean of the open cells around it, so only a node without any holds a placeholder. */
export function enclosedNodes(solid: Uint8Array, cells: Range, nodes: Range): Uint8Array | null {
  const strides = [1, cells.shape[0], cells.shape[0] * cells.shape[1]];
  const [x0, y0, z0] = perAxis((axis) => cellsBeside(cells, nodes, axis, -1, strides[axis]));
  const [x1, y1, z1] = perAxis((axis) => cellsBeside(cells, nodes, axis, 0, strides[axis]));
  const mask = new Uint8Array(volume(nodes.shape));
  const rows = new Int32Array(4);
  let any = 0;
  for (let row = 0; row < y0.length * z0.length; row++) {
    const j = row % y0.length;
    const k = (row - j) / y0.length;
    rows[0] = y0[j] + z0[k];
    rows[1] = y1[j] + z0[k];
    rows[2] = y0[j] + z1[k];
    rows[3] = y1[j] + z1[k];
    any |= encloseRow(mask, row * x0.length, solid, rows, x0, x1);
  }
  return any ? mask : null;
}

/** 1 where either is. It may change the first. */
export function either(one: Uint8Array | null, other: Uint8Array | null): Uint8Array | null {
  if (!one || !other) return one ?? other;
  for (let i = 0; i < one.length; i++) one[i] |= other[i];
  return one;
}
