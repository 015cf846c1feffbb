// Tells the floor under a smoke vent or a roof light from a yard. Both lie under the open sky, but the first is indoors.
import { existsAt, type Geometry } from "../../field/geometry.ts";
import { HEADROOM, type PlanPoint } from "./model.ts";
import { outlineOf } from "./polygon.ts";
import { freeShare } from "./screens.ts";
import { NOISE } from "./solid-columns.ts";
import type { MeshSpaces, Space, Spaces } from "./spaces.ts";

/** Meshes may snap one floor to levels this far apart, in metres. */
const SNAP = 0.5;
/** An opening has at most this share of the area of the roofed floor at its level. */
const LARGEST_SHARE = 0.5;
/** At least this share of its edge leads to roofed floor with no wall between. A yard has only its doors. */
const LEAST_OPEN_SHARE = 0.25;

/** A side of a cell at the rim of some open-air floor. `to` lies just beyond it. */
interface Edge {
  of: MeshSpaces;
  from: PlanPoint;
  to: PlanPoint;
  length: number;
  leadsUnderRoof: boolean;
}

const isFloor = ({ drawn, bottoms, ceilings }: MeshSpaces, index: number): boolean =>
  !Number.isNaN(drawn[index]) && ceilings[index] - bottoms[index] > HEADROOM - NOISE;

function eachFloor(of: MeshSpaces, visit: (column: number, index: number) => void): void {
  for (let column = 0; column + 1 < of.starts.length; column++)
    for (let index = of.starts[column]; index < of.starts[column + 1]; index++)
      if (isFloor(of, index)) visit(column, index);
}

export function cellArea({ mesh: { nodes } }: MeshSpaces, column: number): number {
  const [i, j] = [column % (nodes[0].length - 1), Math.floor(column / (nodes[0].length - 1))];
  return (nodes[0][i + 1] - nodes[0][i]) * (nodes[1][j + 1] - nodes[1][j]);
}

/** The open-air floor that is level with a space and joined to it. It is listed only up to an area of `most`. */
function spread(
  spaces: Spaces,
  first: Space,
  seen: Map<MeshSpaces, Uint8Array>,
  most: number,
): { cells: Space[]; edges: Edge[] } | null {
  const [cells, edges, pending] = [[] as Space[], [] as Edge[], [] as Space[]];
  const reach = (space: Space): void => {
    const marks = seen.get(space.of);
    if (!marks || marks[space.index]) return;
    marks[space.index] = 1;
    pending.push(space);
  };
  let area = 0;
  reach(first);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { of, column, index } = next;
    const [xs, ys] = of.mesh.nodes;
    const [nx, ny, z] = [xs.length - 1, ys.length - 1, of.bottoms[index]];
    const [i, j] = [column % nx, Math.floor(column / nx)];
    area += cellArea(of, column);
    if (area <= most) cells.push(next);
    for (let side = 0; side < 4; side++) {
      const [di, dj] = [side < 2 ? 2 * side - 1 : 0, side < 2 ? 0 : 2 * side - 5];
      const from: PlanPoint = [(xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2];
      const to: PlanPoint = di
        ? [xs[i + Math.max(di, 0)] + 2 * NOISE * di, from[1]]
        : [from[0], ys[j + Math.max(dj, 0)] + 2 * NOISE * dj];
      let other: Space | undefined;
      if (i + di >= 0 && i + di < nx && j + dj >= 0 && j + dj < ny) {
        const beside = column + di + nx * dj;
        for (let s = of.starts[beside]; s < of.starts[beside + 1]; s++)
          if (Math.abs(of.bottoms[s] - z) < NOISE && isFloor(of, s)) other = { of, column: beside, index: s };
      } else other = spaces.floorsAt(...to, z - SNAP, z + SNAP).find((each) => isFloor(each.of, each.index));
      if (other?.of.ceilings[other.index] === Infinity) reach(other);
      else if (area <= most)
        edges.push({ of, from, to, length: di ? ys[j + 1] - ys[j] : xs[i + 1] - xs[i], leadsUnderRoof: !!other });
    }
  }
  return area <= most ? { cells, edges } : null;
}

function isIndoors(edges: Edge[], level: number, geometry: Geometry, time: number): boolean {
  const lengthOf = (some: Edge[]): number => some.reduce((sum, { length }) => sum + length, 0);
  const least = LEAST_OPEN_SHARE * lengthOf(edges) - NOISE;
  const inward = edges.filter(({ leadsUnderRoof }) => leadsUnderRoof);
  if (lengthOf(inward) < least) return false;
  // A side of the meshes that is open up to their top is the outdoors, and no door.
  const openSides = geometry.vents.filter(
    ({ surface, bounds: { min, max } }) => surface === "OPEN" && max[2] - min[2] > NOISE,
  );
  const meetsOutdoors = ({ of: { mesh }, from, to }: Edge): boolean =>
    openSides.some(
      ({ mesh: number, bounds }) =>
        number === mesh.number &&
        bounds.max[2] > mesh.bounds.max[2] - NOISE &&
        freeShare([outlineOf(bounds)], from, to) < 1,
    );
  if (edges.some(meetsOutdoors)) return false;
  const head = level + HEADROOM - NOISE;
  const walls = geometry.obstructions.flatMap(({ pieces }) =>
    pieces.flatMap(({ bounds, exists }) =>
      bounds.min[2] < head && bounds.max[2] > head && existsAt(exists, time) ? [outlineOf(bounds)] : [],
    ),
  );
  return lengthOf(inward.filter(({ from, to }) => freeShare(walls, from, to) === 1)) >= least;
}

/** Gives the floor under each opening in a roof the top of the meshes as its ceiling. */
export function coverRoofOpenings(spaces: Spaces, geometry: Geometry, time: number): void {
  const roofed = new Map<number, number>();
  for (const of of spaces.meshes)
    eachFloor(of, (column, index) => {
      const z = of.bottoms[index];
      if (of.ceilings[index] < Infinity) roofed.set(z, (roofed.get(z) ?? 0) + cellArea(of, column));
    });
  // Terrain has a level for each cell, so the areas are looked up by the decimetre.
  const near = new Map<number, number>();
  const roofedNear = (z: number): number => {
    const key = Math.round(10 * z);
    const area =
      near.get(key) ?? [...roofed].reduce((sum, [level, own]) => sum + (Math.abs(level - z) <= SNAP ? own : 0), 0);
    near.set(key, area);
    return area;
  };
  const seen = new Map(spaces.meshes.map((of) => [of, new Uint8Array(of.bottoms.length)]));
  const covered: Space[][] = [];
  for (const [of, marks] of seen)
    eachFloor(of, (column, index) => {
      if (marks[index] || of.ceilings[index] < Infinity) return;
      const most = LARGEST_SHARE * roofedNear(of.bottoms[index]);
      const found = most > 0 ? spread(spaces, { of, column, index }, seen, most) : null;
      if (found && isIndoors(found.edges, of.bottoms[index], geometry, time)) covered.push(found.cells);
    });
  for (const { of, index } of covered.flat())
    of.ceilings[index] = Math.max(geometry.bounds.max[2], of.bottoms[index] + HEADROOM);
}
