// Whether there is a floor under a place, or between two heights: an obstruction, a GEOM, or the end of the meshes.
import { existsAt, type Geometry, type Interval, type Vent } from "../../field/geometry.ts";
import type { Bounds, Run, Triangles, Vec3 } from "../../field/model.ts";
import { Obstacles } from "../sight/obstacles.ts";

/** A place further above the surface below it than this, in metres, is in mid-air. */
export const MOST_HEIGHT_ABOVE_FLOOR = 3;

/** What a storey has above its floor, in metres. */
const LEAST_HEADROOM = 1.8;
const NOISE = 1e-4;
const BUCKETS = 64;
const NO_GROUND = new Set(["OPEN", "MIRROR", "PERIODIC"]);

/** A box, or a triangle of a GEOM. */
interface Piece {
  bounds: Bounds;
  exists?: Interval[];
  corners?: Vec3[];
}

const isOver = ({ min, max }: Bounds, [x, y]: Vec3): boolean =>
  x >= min[0] - NOISE && x <= max[0] + NOISE && y >= min[1] - NOISE && y <= max[1] + NOISE;

function piecesOf({ vertices, triangles }: Triangles): Piece[] {
  return Array.from({ length: triangles.length / 3 }, (_, i) => {
    const corners = [0, 1, 2].map((corner) => {
      const at = 3 * triangles[3 * i + corner];
      return [vertices[at], vertices[at + 1], vertices[at + 2]] as Vec3;
    });
    const ends = (pick: typeof Math.min): Vec3 =>
      [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis]))) as Vec3;
    return { bounds: { min: ends(Math.min), max: ends(Math.max) }, corners };
  });
}

/** Where a vertical line meets a triangle, and whether that looks up. */
function crossing([a, b, c]: Vec3[], point: Vec3): { z: number; looksUp: boolean } | null {
  const area = (p: Vec3, q: Vec3, r: Vec3): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  const whole = area(a, b, c);
  if (Math.abs(whole) < NOISE ** 2) return null;
  const [u, v, w] = [area(point, b, c), area(a, point, c), area(a, b, point)].map((part) => part / whole);
  return Math.min(u, v, w) < -1e-6 ? null : { z: u * a[2] + v * b[2] + w * c[2], looksUp: whole > 0 };
}

function opensAt({ bounds, circle, exists }: Vent, point: Vec3, time: number): boolean {
  const isInCircle = !circle || Math.hypot(point[0] - circle.centre[0], point[1] - circle.centre[1]) <= circle.radius;
  return isOver(bounds, point) && isInCircle && existsAt(exists, time);
}

/** The solids of a run, sorted by their place in plan. */
class Ground {
  readonly #geometry: Geometry;
  readonly #buckets: Piece[][] = Array.from({ length: BUCKETS ** 2 }, () => []);
  readonly #openings: Vent[];

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.#openings = geometry.vents.filter(
      ({ surface, bounds: { min, max } }) => NO_GROUND.has(surface) && max[2] - min[2] < NOISE,
    );
    const pieces = Obstacles.of(geometry).all.flatMap((solid): Piece[] =>
      solid.surface ? piecesOf(solid.surface) : [solid],
    );
    for (const piece of pieces) {
      const { min, max } = piece.bounds;
      // Nobody stands on the edge of a thin wall.
      if (max[0] - min[0] < NOISE || max[1] - min[1] < NOISE) continue;
      for (let j = this.#bucket(1, min[1] - NOISE); j <= this.#bucket(1, max[1] + NOISE); j++) {
        for (let i = this.#bucket(0, min[0] - NOISE); i <= this.#bucket(0, max[0] + NOISE); i++)
          this.#buckets[i + BUCKETS * j].push(piece);
      }
    }
  }

  levelUnder(point: Vec3, time: number): number | null {
    const bottom = this.#bottomUnder(point);
    if (bottom === null) return null;
    const [x, y, z] = point;
    let [top, underside] = [-Infinity, -Infinity];
    for (const { bounds, exists, corners } of this.#buckets[this.#bucket(0, x) + BUCKETS * this.#bucket(1, y)]) {
      if (!isOver(bounds, point) || bounds.min[2] > z + NOISE || (exists && !existsAt(exists, time))) continue;
      if (corners) {
        const met = crossing(corners, point);
        if (met?.looksUp && met.z <= z + NOISE) top = Math.max(top, met.z);
        else if (met && met.z < z - NOISE) underside = Math.max(underside, met.z);
      } else if (bounds.max[2] <= z + NOISE) top = Math.max(top, bounds.max[2]);
      else if (bounds.min[2] < z - NOISE && [x, y].every((at, axis) => this.#isWithin(bounds, axis, at))) return null;
    }
    // The first face below is the underside of a GEOM only from within it.
    if (underside > top + NOISE) return null;
    if (top >= bottom - NOISE) return top;
    const isOpen = this.#openings.some(
      (vent) => Math.abs(vent.bounds.min[2] - bottom) < NOISE && opensAt(vent, point, time),
    );
    return isOpen ? null : bottom;
  }

  separates([x, y, z]: Vec3, other: number): boolean {
    const [low, high] = [Math.min(z, other), Math.max(z, other)];
    if (high - low < 10 * NOISE) return false;
    if ((this.#bottomUnder([x, y, high]) ?? low) > low + NOISE) return true;
    const between = (point: Vec3): Piece[] =>
      this.#buckets[this.#bucket(0, point[0]) + BUCKETS * this.#bucket(1, point[1])].filter(({ bounds, corners }) => {
        if (!isOver(bounds, point) || bounds.max[2] <= low + NOISE || bounds.min[2] >= high - NOISE) return false;
        const met = corners ? (crossing(corners, point)?.z ?? NaN) : null;
        return met === null || (met > low + NOISE && met < high - NOISE);
      });
    // A wall or a door reaches beyond one of the two heights.
    const isLid = ({ bounds: { min, max }, corners }: Piece): boolean =>
      corners !== undefined || (min[2] >= low - NOISE && max[2] <= high + NOISE);
    if (!between([x, y, low]).some(isLid)) return false;
    // Air gets past the edge of a slab, but not through the seam between two pieces.
    const around = [-1, 1].flatMap((i) => [-1, 1].map((j): Vec3 => [x + 3 * NOISE * i, y + 3 * NOISE * j, low]));
    return around.every((point) => between(point).length > 0 || this.#bottomUnder(point) === null);
  }

  /** A place on the face of a wall is not within it. */
  #isWithin({ min, max }: Bounds, axis: number, position: number): boolean {
    return position > min[axis] + NOISE && position < max[axis] - NOISE;
  }

  #bucket(axis: number, position: number): number {
    const { min, max } = this.#geometry.bounds;
    const share = (position - min[axis]) / (max[axis] - min[axis]);
    return Math.max(0, Math.min(BUCKETS - 1, Math.floor(share * BUCKETS) || 0));
  }

  /** Where the stack of meshes that holds a point ends below it. Null outside the meshes. */
  #bottomUnder(point: Vec3): number | null {
    const column = this.#geometry.meshes
      .filter(({ bounds, evacuation }) => !evacuation && isOver(bounds, point))
      .sort((a, b) => b.bounds.max[2] - a.bounds.max[2]);
    let bottom: number | null = null;
    for (const { bounds } of column) {
      const reached: number = bottom ?? point[2];
      if (bounds.max[2] >= reached - NOISE && bounds.min[2] <= reached + NOISE) bottom = bounds.min[2];
    }
    return bottom;
  }
}

const grounds = new WeakMap<Geometry, Ground>();

function groundOf(run: Run): Ground | null {
  const geometry = run.geometry?.();
  if (!geometry) return null;
  const ground = grounds.get(geometry) ?? new Ground(geometry);
  grounds.set(geometry, ground);
  return ground;
}

/** True if, at any time, a floor, a ceiling or a gap between meshes lies between a point and the height `z` there. */
export const isCutOff = (run: Run, point: Vec3, z: number): boolean => groundOf(run)?.separates(point, z) ?? false;

/** True if the height `z` belongs to another storey than a point does. A shelf or a false ceiling makes no storey. */
export function isOtherStorey(run: Run, point: Vec3, z: number, time: number): boolean {
  if (!isCutOff(run, point, z)) return false;
  const level = floorUnder(run, [point[0], point[1], Math.max(z, point[2])], time, Infinity);
  return level === null || floorUnder(run, [point[0], point[1], level + LEAST_HEADROOM], time) === level;
}

/**
 * The z of the floor under a point at a time. Null if there is none within `reach` metres, as over a void or an open
 * vent, and also inside a solid and outside the meshes. Thin obstructions, table tops and stair treads are floor.
 */
export function floorUnder(run: Run, point: Vec3, time: number, reach = MOST_HEIGHT_ABOVE_FLOOR): number | null {
  const level = groundOf(run)?.levelUnder(point, time) ?? null;
  return level !== null && point[2] - level <= reach + NOISE ? level : null;
}
