// Joins the walkable indoor cells of a run into level patches, and measures what tells a floor from a table or a stair.
import { HEADROOM, type PlanRectangle } from "./model.ts";
import { NOISE } from "./solid-columns.ts";
import { cellHeightOf, type MeshSpaces, type Spaces } from "./spaces.ts";

/** The highest step that a walker takes, in metres, unless the grid makes stairs coarser. */
export const HIGHEST_STEP = 0.5;
/** Tops that the input puts closer than this are one floor, wherever each mesh snaps them. */
export const SAME_DRAWN = 0.05;

export const stepAt = ({ mesh }: MeshSpaces, level: number): number =>
  Math.max(HIGHEST_STEP, cellHeightOf(mesh, level));

export interface Patch {
  /** Of its largest part. */
  z: number;
  drawn: number;
  underside: number;
  /** Its levels in all meshes. */
  levels: number[];
  area: number;
  bounds: PlanRectangle;
  /** The side of the largest square on it. */
  width: number;
  /** The metres of its edge from which one step leads up, and down. */
  stepsUp: number;
  stepsDown: number;
}

export interface Patches {
  all: Patch[];
  /** For each mesh and space: its patch's place in `all`, or -1. */
  numbers: Int32Array[];
}

export const hasHeadroom = ({ bottoms, ceilings }: MeshSpaces, index: number): boolean =>
  ceilings[index] - bottoms[index] > HEADROOM - NOISE;

export const isWalkable = (of: MeshSpaces, index: number, outdoors = false): boolean =>
  !Number.isNaN(of.drawn[index]) && hasHeadroom(of, index) && (outdoors || of.ceilings[index] < Infinity);

function rootOf(parents: Int32Array, start: number): number {
  let at = start;
  while (parents[at] !== at) at = parents[at] = parents[parents[at]];
  return at;
}

/** Adds the patches of one mesh to `all`. */
function patchesIn(of: MeshSpaces, all: Patch[]): Int32Array {
  const { starts, bottoms } = of;
  const [xs, ys] = of.mesh.nodes;
  const nx = xs.length - 1;
  const parents = new Int32Array(bottoms.length).map((_, s) => s);
  const squares = new Float32Array(bottoms.length);
  const levelWith = (column: number, z: number): number => {
    for (let s = starts[column]; s < starts[column + 1]; s++)
      if (Math.abs(bottoms[s] - z) < NOISE && isWalkable(of, s)) return s;
    return -1;
  };
  const eachWalkable = (visit: (s: number, column: number, i: number, j: number) => void): void => {
    for (let column = 0; column + 1 < starts.length; column++)
      for (let s = starts[column]; s < starts[column + 1]; s++)
        if (isWalkable(of, s)) visit(s, column, column % nx, Math.floor(column / nx));
  };
  eachWalkable((s, column, i, j) => {
    const left = i > 0 ? levelWith(column - 1, bottoms[s]) : -1;
    const front = j > 0 ? levelWith(column - nx, bottoms[s]) : -1;
    const corner = left >= 0 && front >= 0 ? levelWith(column - nx - 1, bottoms[s]) : -1;
    if (left >= 0) parents[s] = rootOf(parents, left);
    if (front >= 0) parents[rootOf(parents, s)] = rootOf(parents, front);
    const side = Math.min(xs[i + 1] - xs[i], ys[j + 1] - ys[j]);
    squares[s] = side + (corner >= 0 ? Math.min(squares[left], squares[front], squares[corner]) : 0);
  });

  const numbers = new Int32Array(bottoms.length).fill(-1);
  const votes = new Int32Array(bottoms.length);
  eachWalkable((s, _, i, j) => {
    const root = rootOf(parents, s);
    if (numbers[root] < 0) {
      const z = bottoms[s];
      const bounds: PlanRectangle = [Infinity, Infinity, -Infinity, -Infinity];
      const patch = {
        z,
        drawn: z,
        underside: -Infinity,
        levels: [z],
        bounds,
        area: 0,
        width: 0,
        stepsUp: 0,
        stepsDown: 0,
      };
      numbers[root] = all.push(patch) - 1;
    }
    const patch = all[(numbers[s] = numbers[root])];
    const { bounds } = patch;
    patch.area += (xs[i + 1] - xs[i]) * (ys[j + 1] - ys[j]);
    patch.width = Math.max(patch.width, squares[s]);
    patch.underside = Math.max(patch.underside, of.undersides[s]);
    bounds[0] = Math.min(bounds[0], xs[i]);
    bounds[1] = Math.min(bounds[1], ys[j]);
    bounds[2] = Math.max(bounds[2], xs[i + 1]);
    bounds[3] = Math.max(bounds[3], ys[j + 1]);
    // Boyer and Moore's vote finds the drawn level that most cells have.
    if (votes[root] === 0) patch.drawn = of.drawn[s];
    votes[root] += patch.drawn === of.drawn[s] ? 1 : -1;
  });
  return numbers;
}

function merge(parts: Patch[]): Patch {
  if (parts.length === 1) return parts[0];
  const sum = (key: "area" | "stepsUp" | "stepsDown"): number => parts.reduce((total, part) => total + part[key], 0);
  return {
    ...parts.reduce((a, b) => (b.area > a.area ? b : a)),
    levels: [...new Set(parts.map(({ z }) => z))],
    area: sum("area"),
    bounds: unionOf(parts.map(({ bounds }) => bounds)),
    width: parts.reduce((most, { width }) => Math.max(most, width), 0),
    stepsUp: sum("stepsUp"),
    stepsDown: sum("stepsDown"),
  };
}

export function unionOf(all: readonly PlanRectangle[]): PlanRectangle {
  return all.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])]);
}

const known = new WeakMap<Spaces, Patches>();

export function patchesOf(spaces: Spaces): Patches {
  const patches = known.get(spaces) ?? findPatches(spaces);
  known.set(spaces, patches);
  return patches;
}

function findPatches(spaces: Spaces): Patches {
  const parts: Patch[] = [];
  const numbers = spaces.meshes.map((of) => patchesIn(of, parts));
  const numbersIn = new Map(spaces.meshes.map((of, m) => [of, numbers[m]]));
  const parents = Int32Array.from(parts.keys());

  spaces.meshes.forEach((of, m) => {
    const [xs, ys] = of.mesh.nodes;
    const [nx, ny] = [xs.length - 1, ys.length - 1];
    const own = numbers[m];
    const meet = (one: number, other: number, length: number, isAcross: boolean): void => {
      if (other < 0 || other === one) return;
      const rise = parts[other].z - parts[one].z;
      const drawnRise = Math.abs(parts[other].drawn - parts[one].drawn);
      const isSnapped = isAcross && drawnRise < SAME_DRAWN;
      if (Math.abs(rise) < NOISE || isSnapped) parents[rootOf(parents, one)] = rootOf(parents, other);
      else if (Math.min(Math.abs(rise), drawnRise) < stepAt(of, parts[one].z) + NOISE)
        parts[one][rise > 0 ? "stepsUp" : "stepsDown"] += length;
    };
    const look = (s: number, i: number, j: number, length: number): void => {
      if (i >= 0 && j >= 0 && i < nx && j < ny) {
        for (let t = of.starts[i + nx * j]; t < of.starts[i + nx * j + 1]; t++) meet(own[s], own[t], length, false);
        return;
      }
      const beyond = (nodes: Float64Array, at: number): number =>
        at < 0
          ? nodes[0] - 2 * NOISE
          : at + 1 >= nodes.length
            ? nodes[at] + 2 * NOISE
            : (nodes[at] + nodes[at + 1]) / 2;
      for (const other of spaces.floorsAt(beyond(xs, i), beyond(ys, j), of.bottoms[s] - 1, of.bottoms[s] + 1))
        meet(own[s], numbersIn.get(other.of)?.[other.index] ?? -1, length, true);
    };
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        for (let s = of.starts[i + nx * j]; s < of.starts[i + nx * j + 1]; s++) {
          if (own[s] < 0) continue;
          look(s, i - 1, j, ys[j + 1] - ys[j]);
          look(s, i + 1, j, ys[j + 1] - ys[j]);
          look(s, i, j - 1, xs[i + 1] - xs[i]);
          look(s, i, j + 1, xs[i + 1] - xs[i]);
        }
      }
    }
  });

  const groups = Map.groupBy(parts, (_, index) => rootOf(parents, index));
  const places = new Map([...groups.keys()].map((root, place) => [root, place]));
  const renumbered = parts.map((_, index) => places.get(rootOf(parents, index)) ?? -1);
  for (const own of numbers) for (let s = 0; s < own.length; s++) if (own[s] >= 0) own[s] = renumbered[own[s]];
  return { all: [...groups.values()].map(merge), numbers };
}
