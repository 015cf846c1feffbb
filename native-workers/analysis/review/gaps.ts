// Narrow openings that no &HOLE names: gaps that obstructions leave in a wall, a floor or a ceiling.
import type { Mesh } from "../../field/geometry.ts";
import type { AxisIndex, Bounds, Vec3 } from "../../field/model.ts";
import {
  beside,
  centreOf,
  extent,
  type Grid,
  holds,
  isPermanent,
  otherAxes,
  resolvedAxes,
  SLACK,
  type Snapped,
  snappedBounds,
  snapTo,
  touches,
} from "./grid.ts";

/** A gap has this much wall around it, in cells and in metres. Those in a crib or under a table do not. */
const FRAME_CELLS = 4;
const FRAME_METRES = 0.5;
const FRAME_SHARE = 0.9;
const [UNSEEN, BLOCKED, NARROW, WIDE] = [0, 1, 2, 3];

export interface Gap {
  box: Bounds;
  /** The fewest cells across it. */
  cells: number;
}

interface Search {
  /** The most cells across a narrow gap. */
  most: number;
  /** The open vents. */
  open: Bounds[];
}

/** From the first cell face to just after the last, along the two axes of a plane. */
interface Patch {
  from: number[];
  to: number[];
  /** One of its faces. */
  seed: number;
  cells: number;
}

interface Section {
  states: Uint8Array;
  narrow: Patch[];
}

/** Marks the open faces that hang together with one, and answers with them. */
function flood(states: Uint8Array, width: number, seed: number): number[] {
  const faces = [seed];
  const visit = (face: number): void => {
    if (states[face] !== UNSEEN) return;
    states[face] = WIDE;
    faces.push(face);
  };
  states[seed] = WIDE;
  for (const face of faces) {
    if (face % width > 0) visit(face - 1);
    if (face % width < width - 1) visit(face + 1);
    if (face >= width) visit(face - width);
    if (face + width < states.length) visit(face + width);
  }
  return faces;
}

function sectionOf(mesh: Mesh, solids: readonly Snapped[], normal: AxisIndex, node: number, most: number): Section {
  const axes = otherAxes(normal);
  const [u, v] = axes;
  const width = mesh.cells[u];
  const states = new Uint8Array(width * mesh.cells[v]);
  for (const { first, last } of solids) {
    if (first[normal] > node || last[normal] < node) continue;
    for (let j = first[v]; j < last[v]; j++) states.fill(BLOCKED, j * width + first[u], j * width + last[u]);
  }
  const narrow: Patch[] = [];
  for (let seed = states.indexOf(UNSEEN); seed >= 0; seed = states.indexOf(UNSEEN, seed)) {
    const faces = flood(states, width, seed);
    const from = [Infinity, Infinity];
    const to = [0, 0];
    for (const face of faces) {
      const i = face % width;
      const j = (face - i) / width;
      from[0] = Math.min(from[0], i);
      from[1] = Math.min(from[1], j);
      to[0] = Math.max(to[0], i + 1);
      to[1] = Math.max(to[1], j + 1);
    }
    // What spans the whole mesh is not narrowed by the obstructions.
    const cells = Math.min(...axes.map((axis, i) => (to[i] - from[i] < mesh.cells[axis] ? to[i] - from[i] : Infinity)));
    if (cells > most) continue;
    for (const face of faces) states[face] = NARROW;
    narrow.push({ from, to, seed, cells });
  }
  return { states, narrow };
}

function isFramed(mesh: Mesh, [u, v]: AxisIndex[], { states }: Section, { from, to }: Patch): boolean {
  const [across, up] = [u, v].map((axis, i) => {
    const size = mesh.nodes[axis][from[i] + 1] - mesh.nodes[axis][from[i]];
    const reach = Math.max(FRAME_CELLS, Math.round(FRAME_METRES / size));
    return [Math.max(0, from[i] - reach), Math.min(mesh.cells[axis], to[i] + reach)];
  });
  let [blocked, all] = [0, 0];
  for (let j = up[0]; j < up[1]; j++) {
    for (let i = across[0]; i < across[1]; i++) {
      if (i >= from[0] && i < to[0] && j >= from[1] && j < to[1]) continue;
      all++;
      if (states[j * mesh.cells[u] + i] === BLOCKED) blocked++;
    }
  }
  return blocked >= FRAME_SHARE * all;
}

const middleOfSide = (box: Bounds, axis: number, side: number): Vec3 =>
  centreOf(box).with(axis, (side < 0 ? box.min : box.max)[axis]) as Vec3;

function gapsAlong(
  grid: Grid,
  mesh: Mesh,
  solids: readonly Snapped[],
  normal: AxisIndex,
  { most, open }: Search,
): Gap[] {
  const axes = otherAxes(normal);
  const sections = new Map<number, Section>();
  const sectionAt = (node: number): Section => {
    const section = sections.get(node) ?? sectionOf(mesh, solids, normal, node, most);
    sections.set(node, section);
    return section;
  };
  const boundsAt = ({ from, to }: Patch, node: number): Bounds => {
    const corner = (ends: number[]): Vec3 => [node, node, node].with(axes[0], ends[0]).with(axes[1], ends[1]) as Vec3;
    return snappedBounds({ mesh, asked: mesh.bounds, first: corner(from), last: corner(to) });
  };
  const goesOn = (box: Bounds, axis: number, side: number): boolean => {
    const point = beside(middleOfSide(box, axis, side), axis, side);
    return grid.meshAt(point) !== undefined && !grid.isSolid(point);
  };
  // A cavity or a niche leads nowhere.
  const widens = (patch: Patch, start: number, side: number): boolean => {
    let node = start;
    for (; node + side >= 0 && node + side <= mesh.cells[normal]; node += side) {
      const state = sectionAt(node + side).states[patch.seed];
      if (state !== NARROW) return state === WIDE;
    }
    return goesOn(boundsAt(patch, node), normal, side);
  };
  // The strip between a building and the edge of the meshes is no opening, and a part of one may look narrow.
  const isPartOfMore = (patch: Patch, box: Bounds): boolean => {
    const borders = axes.flatMap((axis, i) =>
      [-1, 1]
        .filter((side) => (side < 0 ? patch.from[i] === 0 : patch.to[i] === mesh.cells[axis]))
        .map((side) => ({ axis, side, isAcross: patch.to[i] - patch.from[i] === patch.cells })),
    );
    const leaves = borders.some(({ axis, side }) => goesOn(box, axis, side));
    return (
      (leaves && borders.some(({ isAcross }) => isAcross)) ||
      borders.some(({ axis, side }) =>
        open.some((vent) => extent(vent, axis) === 0 && holds(vent, middleOfSide(box, axis, side), SLACK)),
      )
    );
  };
  return [...new Set(solids.map(({ first }) => first[normal]))].flatMap((node) =>
    sectionAt(node).narrow.flatMap((patch) => {
      const box = boundsAt(patch, node);
      const isGap =
        isFramed(mesh, axes, sectionAt(node), patch) &&
        !isPartOfMore(patch, box) &&
        widens(patch, node, -1) &&
        widens(patch, node, 1);
      return isGap ? [{ box, cells: patch.cells }] : [];
    }),
  );
}

/** The narrow gaps that join two wider spaces. */
export function gapsOf(grid: Grid, search: Search): Gap[] {
  const gaps: Gap[] = [];
  for (const mesh of grid.meshes) {
    const solids = grid
      .piecesAt(mesh.bounds, [mesh])
      .filter(isPermanent)
      .map(({ bounds }) => snapTo(mesh, bounds));
    for (const gap of resolvedAxes(mesh).flatMap((normal) => gapsAlong(grid, mesh, solids, normal, search)))
      if (!gaps.some(({ box }) => touches(box, gap.box))) gaps.push(gap);
  }
  return gaps;
}
