// Which obstructions enclose the rest. Those on the camera's side are cut away, as in a doll's house.
import { type AxisIndex, type Bounds, unionBounds } from "../../../../preload/contract/model.ts";
import { across, AXES, centreOf, diagonalOf, grown, holds, sizeOf } from "./boxes.ts";

/** Coverage is counted on so many tiles along each axis. */
const TILES = 64;
/** A wall covers this share of the cross-section that no wall further out covers. */
const LEAST_COVER = 0.06;
const MOST_THICKNESS = 0.2;
/** Of a slab's thickness: so near to its inner side is in that plane. */
const INNER_SHARE = 0.05;
/** A wall's area over the square of its thickness is at least this; a column's or a block's is less. */
const LEAST_FLATNESS = 25;
/** In metres: what is lower is a table, and no ceiling. */
const LEAST_CEILING = 1.8;

/** A wall, ceiling or floor, which may consist of many obstructions. */
export interface Slab {
  axis: AxisIndex;
  /** The direction in which its outer face looks. */
  sign: 1 | -1;
  bounds: Bounds;
}

/** Each of the six directions has a bit, in the order -x, +x, -y, +y, -z, +z. */
const bitOf = ({ axis, sign }: Slab): number => 1 << (2 * axis + (sign > 0 ? 1 : 0));

function tilesUnder(boxes: readonly Bounds[], axis: AxisIndex, whole: Bounds): Set<number> {
  const tiles = new Set<number>();
  for (const { min, max } of boxes) {
    const [[left, right], [bottom, top]] = across(axis).map((i) =>
      [min[i], max[i]].map((end) => Math.round((TILES * (end - whole.min[i])) / (whole.max[i] - whole.min[i]))),
    );
    for (let row = bottom; row < top; row++)
      for (let column = left; column < right; column++) tiles.add(row * TILES + column);
  }
  return tiles;
}

function isFlat(boxes: readonly Bounds[], axis: AxisIndex): boolean {
  const [u, v] = across(axis);
  const sizes = boxes.map(sizeOf);
  const area = sizes.reduce((sum, size) => sum + size[u] * size[v], 0);
  const volume = sizes.reduce((sum, size) => sum + size[0] * size[1] * size[2], 0);
  return area >= LEAST_FLATNESS * (volume / area) ** 2;
}

function slabsTowards(axis: AxisIndex, sign: 1 | -1, boxes: readonly Bounds[], domain: Bounds): Slab[] {
  const solids = unionBounds(boxes);
  const size = sizeOf(domain);
  const outer = (box: Bounds): number => (sign > 0 ? box.max[axis] : -box.min[axis]);
  const lowest = axis === 2 && sign > 0 ? domain.min[2] + Math.min(LEAST_CEILING, size[2] / 2) : -Infinity;
  // A lone partition is the middle of all solids, and then the middle of the domain tells its outside.
  const middle = centreOf(sizeOf(solids)[axis] < MOST_THICKNESS * size[axis] ? domain : solids)[axis];
  const candidates = boxes.filter(
    (box) => outer(box) > Math.max(sign * middle, lowest) && sizeOf(box)[axis] <= MOST_THICKNESS * size[axis],
  );
  const planes = Map.groupBy(candidates, (box) => Math.round(outer(box) / (1e-4 * size[axis])));
  let covered = new Set<number>();
  const slabs: Slab[] = [];
  for (const [, members] of [...planes].sort(([a], [b]) => b - a)) {
    const tiles = tilesUnder(members, axis, domain);
    if (tiles.difference(covered).size < LEAST_COVER * TILES ** 2 || !isFlat(members, axis)) continue;
    covered = covered.union(tiles);
    slabs.push({ axis, sign, bounds: grown(unionBounds(members), 1e-4 * diagonalOf(domain)) });
  }
  return slabs;
}

export function findShell(boxes: readonly Bounds[], domain: Bounds): Slab[] {
  return AXES.flatMap((axis) => ([-1, 1] as const).flatMap((sign) => slabsTowards(axis, sign, boxes, domain)));
}

/** A face in a slab's inner plane that looks outward belongs to something in the room, which stays. */
function facesSlab({ axis, sign, bounds }: Slab, corner: Bounds["min"], facing: number): boolean {
  if (facing !== sign * (axis + 1)) return false;
  const inner = (sign > 0 ? bounds.min : bounds.max)[axis];
  return Math.abs(corner[axis] - inner) < INNER_SHARE * sizeOf(bounds)[axis];
}

/** The directions from which a thing that lies in the shell is cut away, as bits. A boundary patch has a `facing`. */
export function sidesOf(shell: readonly Slab[], { min, max }: Bounds, facing = 0): number {
  return shell.reduce(
    (bits, slab) =>
      holds(slab.bounds, min) && holds(slab.bounds, max) && !facesSlab(slab, min, facing) ? bits | bitOf(slab) : bits,
    0,
  );
}

/** The directions in which an eye has part of the shell between it and the inside, as bits. */
export function sidesFacing(shell: readonly Slab[], eye: ArrayLike<number>): number {
  const isOutside = ({ axis, sign, bounds }: Slab): boolean =>
    sign > 0 ? eye[axis] > bounds.max[axis] : eye[axis] < bounds.min[axis];
  return shell.reduce((bits, slab) => (isOutside(slab) ? bits | bitOf(slab) : bits), 0);
}
