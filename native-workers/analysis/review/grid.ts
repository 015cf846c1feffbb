// The meshes of a model, and how FDS snaps boxes to them.
import { AXES } from "../../field/build.ts";
import type { Mesh, ObstructionPiece } from "../../field/geometry.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
import type { AxisIndex, Bounds, Vec3 } from "../../field/model.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { boxesOf, flagOf, numberOf, recordsById, textOf } from "./records.ts";

/** The .smv file has coordinates to five decimals. */
export const SLACK = 2e-5;
const MOST_CELLS_ALONG = 100_000;
const MOST_DECK_MESHES = 20_000;

/** A box within one mesh. */
export interface Snapped {
  mesh: Mesh;
  /** As asked for, cut to the mesh. */
  asked: Bounds;
  /** The nodes that it snaps to. */
  first: Vec3;
  last: Vec3;
}

export const extent = ({ min, max }: Bounds, axis: number): number => max[axis] - min[axis];
export const centreOf = ({ min, max }: Bounds): Vec3 => min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
export const otherAxes = (axis: number): AxisIndex[] => AXES.filter((each) => each !== axis);
export const areaOf = (box: Bounds, normal: number): number =>
  otherAxes(normal).reduce<number>((area, axis) => area * extent(box, axis), 1);

/** Along each axis, how far two boxes overlap. A gap is negative. */
export const overlaps = (one: Bounds, other: Bounds): number[] =>
  AXES.map((axis) => Math.min(one.max[axis], other.max[axis]) - Math.max(one.min[axis], other.min[axis]));

export function touches(one: Bounds, other: Bounds, gap = SLACK): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (one.min[axis] > other.max[axis] + gap || other.min[axis] > one.max[axis] + gap) return false;
  return true;
}

export const pointBox = (point: Vec3): Bounds => ({ min: point, max: point });
export const holds = (box: Bounds, point: Vec3, gap = 0): boolean => touches(box, pointBox(point), gap);

export function intersection(one: Bounds, other: Bounds): Bounds {
  const min = AXES.map((axis) => Math.max(one.min[axis], other.min[axis])) as Vec3;
  return { min, max: AXES.map((axis) => Math.max(min[axis], Math.min(one.max[axis], other.max[axis]))) as Vec3 };
}

/** Halfway between two nodes the rounding of FDS's own arithmetic decides, so that is repeated here. */
function nodeNear(nodes: Float64Array, at: number): number {
  const cells = nodes.length - 1;
  const size = (nodes[cells] - nodes[0]) / cells;
  const even = Math.round((at - nodes[0]) * (1 / size));
  const nearest = nearestIndex(nodes, at);
  return Math.abs(nodes[even] - at) <= Math.abs(nodes[nearest] - at) + SLACK ? even : nearest;
}

export function snapTo(mesh: Mesh, box: Bounds): Snapped {
  const asked = intersection(box, mesh.bounds);
  const nodesOf = (corner: Vec3): Vec3 => AXES.map((axis) => nodeNear(mesh.nodes[axis], corner[axis])) as Vec3;
  return { mesh, asked, first: nodesOf(asked.min), last: nodesOf(asked.max) };
}

export function snappedBounds({ mesh, first, last }: Snapped): Bounds {
  const corner = (nodes: Vec3): Vec3 => AXES.map((axis) => mesh.nodes[axis][nodes[axis]]) as Vec3;
  return { min: corner(first), max: corner(last) };
}

export const cellsAlong = ({ first, last }: Snapped, axis: number): number => last[axis] - first[axis];

/** The cell that holds a coordinate. On a face it is the upper one, as for FDS's devices. */
export function cellIndex(nodes: Float64Array, at: number): number {
  const node = nearestIndex(nodes, at);
  return Math.max(0, Math.min(nodes.length - 2, nodes[node] > at + 1e-9 ? node - 1 : node));
}

export function cellAt({ nodes }: Mesh, point: Vec3): Bounds {
  const indices = AXES.map((axis) => cellIndex(nodes[axis], point[axis]));
  const corner = (shift: number): Vec3 => AXES.map((axis) => nodes[axis][indices[axis] + shift]) as Vec3;
  return { min: corner(0), max: corner(1) };
}

/** The axes that a mesh resolves: all but y in a 2D model. */
export const resolvedAxes = ({ cells }: Mesh): AxisIndex[] => AXES.filter((axis) => axis !== 1 || cells[1] > 1);

export function meanSide(mesh: Mesh, sides: readonly number[]): number {
  const axes = resolvedAxes(mesh);
  return axes.reduce<number>((volume, axis) => volume * sides[axis], 1) ** (1 / axes.length);
}

export const cellSides = (mesh: Mesh, point: Vec3): number[] => AXES.map((axis) => extent(cellAt(mesh, point), axis));

/** The smallest and largest cell along each axis. */
export function sideRanges({ nodes }: Mesh): { least: number; most: number }[] {
  return nodes.map((along) => {
    const range = { least: Infinity, most: 0 };
    for (let i = 1; i < along.length; i++) {
      range.least = Math.min(range.least, along[i] - along[i - 1]);
      range.most = Math.max(range.most, along[i] - along[i - 1]);
    }
    return range;
  });
}

/** The meshes as the input asks for them, without any stretching, each with its line. */
export function meshesOfDeck(records: readonly DeckRecord[]): (Mesh & { record: DeckRecord })[] {
  const multipliers = recordsById(records, "MULT");
  return recordsOf(records, "MESH")
    .filter((record) => !flagOf(record, "EVACUATION"))
    .flatMap((record) => boxesOf(record, multipliers).map((bounds) => ({ record, bounds })))
    .slice(0, MOST_DECK_MESHES)
    .map(({ record, bounds }, i) => {
      const cells = AXES.map((axis) =>
        Math.max(1, Math.min(MOST_CELLS_ALONG, Math.round(numberOf(record, "IJK", axis) ?? 10))),
      ) as Vec3;
      const nodes = AXES.map((axis) =>
        Float64Array.from(
          { length: cells[axis] + 1 },
          (_, node) => bounds.min[axis] + (extent(bounds, axis) * node) / cells[axis],
        ),
      ) as Mesh["nodes"];
      return { record, number: i + 1, name: textOf(record, "ID") ?? `Mesh ${i + 1}`, cells, bounds, nodes };
    });
}

export type Solid = Pick<ObstructionPiece, "mesh" | "bounds" | "exists">;

export const isPermanent = ({ exists }: Pick<ObstructionPiece, "exists">): boolean =>
  exists.length === 1 && exists[0].start === null && exists[0].end === null;

export class Grid {
  readonly meshes: Mesh[];
  readonly #pieces: Map<number, Solid[]>;

  constructor(meshes: readonly Mesh[], solids: readonly Solid[] = []) {
    this.meshes = meshes.filter(({ evacuation }) => !evacuation);
    this.#pieces = Map.groupBy(solids, ({ mesh }) => mesh);
  }

  /** Where meshes overlap, the first has precedence. */
  meshAt(point: Vec3, gap = 0): Mesh | undefined {
    return this.meshes.find(({ bounds }) => holds(bounds, point, gap));
  }

  meshesAt(box: Bounds, gap = SLACK): Mesh[] {
    return this.meshes.filter(({ bounds }) => touches(bounds, box, gap));
  }

  snap(box: Bounds): Snapped[] {
    return this.meshesAt(box).map((mesh) => snapTo(mesh, box));
  }

  /** The obstructions that FDS builds in or on a box, in this mesh or in all. */
  piecesAt(box: Bounds, meshes = this.meshesAt(box)): Solid[] {
    return meshes.flatMap(({ number }) => this.#pieces.get(number)?.filter(({ bounds }) => touches(bounds, box)) ?? []);
  }

  /** Whether a cell's centre is solid for the whole run. */
  isSolid(point: Vec3, among = this.piecesAt(pointBox(point))): boolean {
    return among.some((piece) => holds(piece.bounds, point, -SLACK) && isPermanent(piece));
  }
}

/** The cell faces of a snapped plane, at this node along its normal. */
export function* facesOf(
  { mesh, first, last }: Snapped,
  normal: number,
  node: number,
): Iterable<{ centre: Vec3; area: number }> {
  const [u, v] = otherAxes(normal);
  for (let j = first[v]; j < last[v]; j++) {
    for (let i = first[u]; i < last[u]; i++) {
      const centre: Vec3 = [0, 0, 0];
      centre[normal] = mesh.nodes[normal][node];
      centre[u] = (mesh.nodes[u][i] + mesh.nodes[u][i + 1]) / 2;
      centre[v] = (mesh.nodes[v][j] + mesh.nodes[v][j + 1]) / 2;
      yield { centre, area: (mesh.nodes[u][i + 1] - mesh.nodes[u][i]) * (mesh.nodes[v][j + 1] - mesh.nodes[v][j]) };
    }
  }
}

/** A point just off a face. */
export const beside = (centre: Vec3, normal: number, side: number): Vec3 =>
  centre.with(normal, centre[normal] + side * 4 * SLACK) as Vec3;
