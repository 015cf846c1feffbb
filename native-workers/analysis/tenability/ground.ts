// Whether there is a floor under a place, or between two heights: an obstruction, a GEOM, or the end of the meshes.
import { existsAt, type Geometry, type Interval, type Vent } from "../../field/geometry.ts";
import { PlanIndex } from "../../field/grid/plan-index.ts";
import type { Bounds, Run, Triangles, Vec3 } from "../../field/model.ts";
import { Obstacles } from "../sight/obstacles.ts";

/** A place further above the surface below it than this, in metres, is in mid-air. */
export const MOST_HEIGHT_ABOVE_FLOOR = 3;

/** What a storey has above its floor, in metres. */
const LEAST_HEADROOM = 1.8;
const NOISE = 1e-4;
const NO_GROUND = new Set(["OPEN", "MIRROR", "PERIODIC"]);

/** A box, or a triangle of a GEOM. */
interface Piece {
  bounds: Bounds;
  exists?: Interval[];
  corners?: Vec3[];
}

const isOver = ({ min, max }: Bounds, x: number, y: number): boolean =>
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
  return isOver(bounds, point[0], point[1]) && isInCircle && existsAt(exists, time);
}

/** A place on the face of a wall is not within it. */
const isWithin = ({ min, max }: Bounds, axis: number, position: number): boolean =>
  position > min[axis] + NOISE && position < max[axis] - NOISE;

/** Whether a piece lies over a place, between two heights. */
function liesBetween({ bounds, corners }: Piece, x: number, y: number, low: number, high: number): boolean {
  if (bounds.max[2] <= low + NOISE || bounds.min[2] >= high - NOISE || !isOver(bounds, x, y)) return false;
  const met = corners ? (crossing(corners, [x, y, low])?.z ?? NaN) : null;
  return met === null || (met > low + NOISE && met < high - NOISE);
}

/** A wall or a door reaches beyond one of the two heights. */
const isLid = ({ bounds: { min, max }, corners }: Piece, low: number, high: number): boolean =>
  corners !== undefined || (min[2] >= low - NOISE && max[2] <= high + NOISE);

/** The solids and the meshes of a run, sorted by their place in plan. */
class Ground {
  readonly #pieces: PlanIndex<Piece>;
  /** Highest first. */
  readonly #meshes: PlanIndex<Bounds>;
  readonly #openings: Vent[];

  constructor(geometry: Geometry) {
    this.#openings = geometry.vents.filter(
      ({ surface, bounds: { min, max } }) => NO_GROUND.has(surface) && max[2] - min[2] < NOISE,
    );
    const { all } = Obstacles.of(geometry);
    const pieces = [
      ...all.filter(({ surface }) => !surface),
      ...all.flatMap(({ surface }) => (surface ? piecesOf(surface) : [])),
    ];
    // Nobody stands on the edge of a thin wall.
    const wide = pieces.filter(({ bounds: { min, max } }) => max[0] - min[0] >= NOISE && max[1] - min[1] >= NOISE);
    this.#pieces = new PlanIndex<Piece>(wide, ({ bounds }) => bounds, NOISE);
    const meshes = geometry.meshes.filter(({ evacuation }) => !evacuation).map(({ bounds }) => bounds);
    this.#meshes = new PlanIndex(
      meshes.sort((a, b) => b.max[2] - a.max[2]),
      (bounds) => bounds,
      NOISE,
    );
  }

  levelUnder(x: number, y: number, z: number, time: number): number | null {
    const bottom = this.#bottomUnder(x, y, z);
    if (Number.isNaN(bottom)) return null;
    let top = -Infinity;
    let underside = -Infinity;
    for (const { bounds, exists, corners } of this.#pieces.near(x, y)) {
      if (bounds.min[2] > z + NOISE || !isOver(bounds, x, y) || (exists && !existsAt(exists, time))) continue;
      if (corners) {
        const met = crossing(corners, [x, y, z]);
        if (met?.looksUp && met.z <= z + NOISE) top = Math.max(top, met.z);
        else if (met && met.z < z - NOISE) underside = Math.max(underside, met.z);
      } else if (bounds.max[2] <= z + NOISE) top = Math.max(top, bounds.max[2]);
      else if (bounds.min[2] < z - NOISE && isWithin(bounds, 0, x) && isWithin(bounds, 1, y)) return null;
    }
    // The first face below is the underside of a GEOM only from within it.
    if (underside > top + NOISE) return null;
    if (top >= bottom - NOISE) return top;
    for (const vent of this.#openings)
      if (Math.abs(vent.bounds.min[2] - bottom) < NOISE && opensAt(vent, [x, y, z], time)) return null;
    return bottom;
  }

  separates(x: number, y: number, z: number, other: number): boolean {
    const low = Math.min(z, other);
    const high = Math.max(z, other);
    if (high - low < 10 * NOISE) return false;
    if (this.#bottomUnder(x, y, high) > low + NOISE) return true;
    for (const piece of this.#pieces.near(x, y))
      if (isLid(piece, low, high) && liesBetween(piece, x, y, low, high)) return this.#isSealed(x, y, low, high);
    return false;
  }

  /** Air gets past the edge of a slab, but not through the seam between two pieces. */
  #isSealed(x: number, y: number, low: number, high: number): boolean {
    const isShut = (besideX: number, besideY: number): boolean =>
      this.#pieces.near(besideX, besideY).some((piece) => liesBetween(piece, besideX, besideY, low, high)) ||
      Number.isNaN(this.#bottomUnder(besideX, besideY, low));
    return [-1, 1].every((i) => [-1, 1].every((j) => isShut(x + 3 * NOISE * i, y + 3 * NOISE * j)));
  }

  /** Where the stack of meshes that holds a point ends below it. NaN outside the meshes. */
  #bottomUnder(x: number, y: number, z: number): number {
    let bottom = NaN;
    let reached = z;
    for (const bounds of this.#meshes.near(x, y)) {
      if (bounds.max[2] >= reached - NOISE && bounds.min[2] <= reached + NOISE && isOver(bounds, x, y))
        bottom = reached = bounds.min[2];
    }
    return bottom;
  }
}

const grounds = new WeakMap<Geometry, Ground>();

function groundOf(run: Run): Ground | null {
  const geometry = run.geometry?.();
  if (!geometry) return null;
  let ground = grounds.get(geometry);
  if (!ground) grounds.set(geometry, (ground = new Ground(geometry)));
  return ground;
}

/** True if, at any time, a floor, a ceiling or a gap between meshes lies between a point and the height `z` there. */
export const isCutOff = (run: Run, point: Vec3, z: number): boolean =>
  groundOf(run)?.separates(point[0], point[1], point[2], z) ?? false;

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
  const level = groundOf(run)?.levelUnder(point[0], point[1], point[2], time) ?? null;
  return level !== null && point[2] - level <= reach + NOISE ? level : null;
}
