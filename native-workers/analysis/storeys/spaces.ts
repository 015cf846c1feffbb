// The gas of a run as upright stretches between floors and ceilings, followed from mesh to mesh.
import { existsAt, type Geometry, type Mesh, type Vent } from "../../field/geometry.ts";
import { cellAxis } from "../../field/grid/axis.ts";
import { finestFirst } from "../../field/grid/grid.ts";
import type { Block, Bounds, Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { coverRoofOpenings } from "./roof-openings.ts";
import { countBelow, NOISE, type SolidColumns, solidColumnsOf } from "./solid-columns.ts";

const NO_GROUND = new Set(["OPEN", "MIRROR", "PERIODIC"]);

/** The spaces of column `c` are those from `starts[c]` up to `starts[c + 1]`, lowest first. */
export interface MeshSpaces {
  mesh: Mesh;
  /** Its cells. */
  block: Block;
  starts: Int32Array;
  /** Where the space begins in this mesh. */
  bottoms: Float64Array;
  /** The first solid above, in any mesh, or the closed top of the meshes. Infinity outdoors. */
  ceilings: Float32Array;
  /** Where the input put the floor that it stands on. NaN if it has none, as over a void. */
  drawn: Float32Array;
  /** The underside of the solid that is its floor. */
  undersides: Float32Array;
}

export interface Space {
  of: MeshSpaces;
  column: number;
  index: number;
}

const overlaps = (a: Bounds, b: Bounds, axis: number): boolean =>
  Math.min(a.max[axis], b.max[axis]) - Math.max(a.min[axis], b.min[axis]) > NOISE;

const isOver = ({ min, max }: Bounds, x: number, y: number): boolean =>
  x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1];

export function columnAt({ nodes: [xs, ys] }: Mesh, x: number, y: number): number {
  const along = (nodes: Float64Array, at: number): number =>
    Math.max(0, Math.min(nodes.length - 2, countBelow(nodes, at) - 1));
  return along(xs, x) + (xs.length - 1) * along(ys, y);
}

/** The height of a mesh's cells at a level. */
export function cellHeightOf({ nodes: [, , zs] }: Mesh, level: number): number {
  const k = Math.max(1, Math.min(zs.length - 1, countBelow(zs, level + NOISE)));
  return zs[k] - zs[k - 1];
}

interface Stacked {
  mesh: Mesh;
  block: Block;
  solids: SolidColumns;
  /** The meshes that go on from its top and its bottom, and those that win where they overlap it. */
  above: Stacked[];
  below: Stacked[];
  winners: Stacked[];
  openings: Vent[];
}

function isOpen({ openings }: Stacked, x: number, y: number, z: number, surfaces: (name: string) => boolean): boolean {
  return openings.some(
    ({ bounds, circle, surface }) =>
      Math.abs(bounds.min[2] - z) < NOISE &&
      isOver(bounds, x, y) &&
      surfaces(surface) &&
      (!circle || Math.hypot(x - circle.centre[0], y - circle.centre[1]) <= circle.radius),
  );
}

function ceilingOver(from: Stacked, x: number, y: number): number {
  const top = from.mesh.bounds.max[2];
  const next = from.above.find(({ mesh }) => isOver(mesh.bounds, x, y));
  if (!next) return isOpen(from, x, y, top, (surface) => surface === "OPEN") ? Infinity : top;
  const { starts, lows, highs } = next.solids;
  const column = columnAt(next.mesh, x, y);
  for (let s = starts[column]; s < starts[column + 1]; s++) if (highs[s] > top - NOISE) return Math.max(top, lows[s]);
  return ceilingOver(next, x, y);
}

/** What lies right under a mesh's bottom: the drawn level and the underside of a floor, or null. */
function floorUnder(from: Stacked, x: number, y: number): [number, number] | null {
  const bottom = from.mesh.bounds.min[2];
  const next = from.below.find(({ mesh }) => isOver(mesh.bounds, x, y));
  if (!next) return isOpen(from, x, y, bottom, (surface) => NO_GROUND.has(surface)) ? null : [bottom, bottom];
  const { starts, lows, highs, drawn } = next.solids;
  const column = columnAt(next.mesh, x, y);
  for (let s = starts[column]; s < starts[column + 1]; s++)
    if (highs[s] > bottom - NOISE && lows[s] < bottom + NOISE) return [drawn[s], lows[s]];
  return null;
}

const isTaken = (winners: Stacked[], x: number, y: number, z: number): boolean =>
  winners.some(
    ({ mesh: { bounds } }) => isOver(bounds, x, y) && z > bounds.min[2] - NOISE && z < bounds.max[2] - NOISE,
  );

function spacesIn(stacked: Stacked): MeshSpaces {
  const { mesh, block, solids, winners } = stacked;
  const [xs, ys] = [block.axes[0].coordinates, block.axes[1].coordinates];
  const [bottom, top] = [mesh.bounds.min[2], mesh.bounds.max[2]];
  const starts = new Int32Array(xs.length * ys.length + 1);
  /** Visits the gaps between a column's solids, each with the number of the solid above it. */
  const eachGap = (visit: (column: number, s: number, low: number, index: number) => void): number => {
    let count = 0;
    for (let column = 0; column + 1 < starts.length; column++) {
      const first = solids.starts[column];
      const end = solids.starts[column + 1];
      for (let s = first; s <= end; s++) {
        const low = s === first ? bottom : solids.highs[s - 1];
        if ((s === end ? top : solids.lows[s]) - low >= NOISE) visit(column, s, low, count++);
      }
      starts[column + 1] = count;
    }
    return count;
  };
  const count = eachGap(() => {});
  const bottoms = new Float64Array(count);
  const [ceilings, drawn, undersides] = [0, 1, 2].map(() => new Float32Array(count));
  eachGap((column, s, low, index) => {
    const x = xs[column % xs.length];
    const y = ys[Math.floor(column / xs.length)];
    const floor = s === solids.starts[column] ? floorUnder(stacked, x, y) : [solids.drawn[s - 1], solids.lows[s - 1]];
    bottoms[index] = low;
    ceilings[index] = s === solids.starts[column + 1] ? ceilingOver(stacked, x, y) : solids.lows[s];
    drawn[index] = floor && !(winners.length > 0 && isTaken(winners, x, y, low)) ? floor[0] : NaN;
    undersides[index] = floor ? floor[1] : NaN;
  });
  return { mesh, block, starts, bottoms, ceilings, drawn, undersides };
}

function stack(geometry: Geometry, time: number, { onProgress }: WorkOptions): Stacked[] {
  const meshes = geometry.meshes.filter(({ evacuation }) => !evacuation);
  const blocks = meshes.map(({ number, nodes }): Block => ({
    mesh: number,
    axes: nodes.map(cellAxis) as Block["axes"],
  }));
  const pieces = Map.groupBy(
    geometry.obstructions.flatMap((each) => each.pieces),
    ({ mesh }) => mesh,
  );
  const vents = Map.groupBy(
    geometry.vents.filter(
      ({ surface, bounds: { min, max }, exists }) =>
        NO_GROUND.has(surface) && max[2] - min[2] < NOISE && existsAt(exists, time),
    ),
    ({ mesh }) => mesh,
  );
  const all = finestFirst(blocks).map((index, done): Stacked => {
    onProgress?.({ done, total: 2 * meshes.length, label: "Finding the floors" });
    const mesh = meshes[index];
    const solids = solidColumnsOf(mesh, pieces.get(mesh.number) ?? [], geometry.bodies, time);
    return {
      mesh,
      block: blocks[index],
      solids,
      above: [],
      below: [],
      winners: [],
      openings: vents.get(mesh.number) ?? [],
    };
  });
  all.forEach((one, rank) => {
    const own = one.mesh.bounds;
    all.forEach((other, otherRank) => {
      const { bounds } = other.mesh;
      if (other === one || !overlaps(own, bounds, 0) || !overlaps(own, bounds, 1)) return;
      if (bounds.min[2] < own.max[2] + NOISE && bounds.max[2] > own.max[2] + NOISE) one.above.push(other);
      if (bounds.max[2] > own.min[2] - NOISE && bounds.min[2] < own.min[2] - NOISE) one.below.push(other);
      if (otherRank < rank && overlaps(own, bounds, 2)) one.winners.push(other);
    });
  });
  return all;
}

export const startOf = (run: Run): number => Number(run.details.startTime ?? 0);

const BUCKETS = 64;

/** The building as it stands when the run starts. */
export class Spaces {
  /** Finest first. */
  readonly meshes: MeshSpaces[];
  readonly #bounds: Bounds;
  readonly #buckets: MeshSpaces[][] = Array.from({ length: BUCKETS ** 2 }, () => []);

  constructor(geometry: Geometry, time: number, work: WorkOptions) {
    this.#bounds = geometry.bounds;
    this.meshes = stack(geometry, time, work).map((stacked, done, { length }) => {
      work.onProgress?.({ done: length + done, total: 2 * length, label: "Finding the floors" });
      return spacesIn(stacked);
    });
    for (const each of this.meshes) {
      const { min, max } = each.mesh.bounds;
      for (let j = this.#bucket(1, min[1]); j <= this.#bucket(1, max[1]); j++)
        for (let i = this.#bucket(0, min[0]); i <= this.#bucket(0, max[0]); i++)
          this.#buckets[i + BUCKETS * j].push(each);
    }
    coverRoofOpenings(this, geometry, time);
  }

  /** The meshes over and under a place, finest first. */
  meshesAt(x: number, y: number): MeshSpaces[] {
    return this.#buckets[this.#bucket(0, x) + BUCKETS * this.#bucket(1, y)].filter(({ mesh }) =>
      isOver(mesh.bounds, x, y),
    );
  }

  /** The spaces that have a floor between two levels. */
  floorsAt(x: number, y: number, low: number, high: number): Space[] {
    const found: Space[] = [];
    for (const of of this.meshesAt(x, y)) {
      if (of.mesh.bounds.min[2] > high + NOISE || of.mesh.bounds.max[2] < low) continue;
      const column = columnAt(of.mesh, x, y);
      for (let index = of.starts[column]; index < of.starts[column + 1]; index++) {
        const z = of.bottoms[index];
        if (z > low - NOISE && z < high + NOISE && !Number.isNaN(of.drawn[index])) found.push({ of, column, index });
      }
    }
    return found;
  }

  /** The floor and the ceiling of the gas at a point; the floor is -Infinity over an opening. Null in a solid or outside. */
  around(x: number, y: number, z: number): { floor: number; ceiling: number } | null {
    const of = this.meshesAt(x, y).find(({ mesh: { bounds } }) => z > bounds.min[2] && z <= bounds.max[2] + NOISE);
    if (!of) return null;
    const column = columnAt(of.mesh, x, y);
    for (let index = of.starts[column]; index < of.starts[column + 1]; index++) {
      const [bottom, ceiling] = [of.bottoms[index], of.ceilings[index]];
      if (z <= bottom || z > ceiling + NOISE) continue;
      if (!Number.isNaN(of.undersides[index])) return { floor: bottom, ceiling };
      return { floor: this.around(x, y, bottom - 2 * NOISE)?.floor ?? -Infinity, ceiling };
    }
    return null;
  }

  #bucket(axis: number, position: number): number {
    const { min, max } = this.#bounds;
    return Math.max(
      0,
      Math.min(BUCKETS - 1, Math.floor((BUCKETS * (position - min[axis])) / (max[axis] - min[axis])) || 0),
    );
  }
}

const known = new WeakMap<Geometry, Spaces>();

export function geometryOf(run: Run): Geometry {
  const geometry = run.kind === "fds" ? run.geometry?.() : undefined;
  const cause =
    run.kind === "fds" ? "has no .smv file, so its storeys are not known" : "is not an FDS run, so it has no storeys";
  if (!geometry) throw new InputError(`${run.name} ${cause}.`, { file: run.path });
  return geometry;
}

export function spacesOf(run: Run, work: WorkOptions = {}): Spaces {
  const geometry = geometryOf(run);
  const spaces = known.get(geometry) ?? new Spaces(geometry, startOf(run), work);
  known.set(geometry, spaces);
  return spaces;
}
