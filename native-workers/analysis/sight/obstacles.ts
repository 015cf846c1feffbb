// Which solids stand between two points, and when.
import { existsAt, type Geometry, type Interval } from "../../field/geometry.ts";
import type { Bounds, Triangles, Vec3 } from "../../field/model.ts";

/** How far beside the line, in metres, the rays run that look for a gap. Well above the rounding of a .smv file. */
const CLEARANCE = 1e-4;
const ALWAYS: Interval[] = [{ start: null, end: null }];

export interface Obstacle {
  name: string;
  bounds: Bounds;
  exists: Interval[];
  surface?: Triangles;
}

export interface Hit {
  obstacle: Obstacle;
  /** Where the ray enters and leaves it, as shares of the way. */
  enter: number;
  exit: number;
}

const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const distance = (a: Vec3, b: Vec3): number => Math.sqrt(dot(minus(a, b), minus(a, b)));

export const pointAlong = (from: Vec3, to: Vec3, share: number): Vec3 =>
  from.map((start, axis) => start + share * (to[axis] - start)) as Vec3;

/** The shares of the way between which a line lies in a box grown by `margin`, or null if it misses. */
export function clipToBox(from: Vec3, to: Vec3, { min, max }: Bounds, margin = 0): [number, number] | null {
  let enter = 0;
  let exit = 1;
  for (let axis = 0; axis < 3; axis++) {
    const step = to[axis] - from[axis];
    const low = min[axis] - margin - from[axis];
    const high = max[axis] + margin - from[axis];
    if (step === 0) {
      if (low > 0 || high < 0) return null;
      continue;
    }
    enter = Math.max(enter, (step > 0 ? low : high) / step);
    exit = Math.min(exit, (step > 0 ? high : low) / step);
    if (enter > exit) return null;
  }
  return [enter, exit];
}

/** The first and last crossing of a surface, by the method of Möller and Trumbore. */
function clipToSurface(from: Vec3, to: Vec3, { vertices, triangles }: Triangles): [number, number] | null {
  const way = minus(to, from);
  const corner = (i: number): Vec3 => {
    const at = 3 * triangles[i];
    return [vertices[at], vertices[at + 1], vertices[at + 2]];
  };
  let [enter, exit] = [Infinity, -Infinity];
  for (let i = 0; i < triangles.length; i += 3) {
    const origin = corner(i);
    const [side1, side2, start] = [minus(corner(i + 1), origin), minus(corner(i + 2), origin), minus(from, origin)];
    const [p, q] = [cross(way, side2), cross(start, side1)];
    const [u, v, share] = [dot(start, p), dot(way, q), dot(side2, q)].map((value) => value / dot(side1, p));
    if (u >= 0 && v >= 0 && u + v <= 1 && share >= 0 && share <= 1) {
      [enter, exit] = [Math.min(enter, share), Math.max(exit, share)];
    }
  }
  return enter <= exit ? [enter, exit] : null;
}

function boundsOf({ vertices }: Triangles): Bounds {
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  vertices.forEach((value, i) => {
    bounds.min[i % 3] = Math.min(bounds.min[i % 3], value);
    bounds.max[i % 3] = Math.max(bounds.max[i % 3], value);
  });
  return bounds;
}

const ofGeometries = new WeakMap<Geometry, Obstacles>();

/** The solids of a run, piece by piece. */
export class Obstacles {
  readonly all: Obstacle[];
  readonly #domain: Bounds | undefined;

  constructor(all: Obstacle[], domain?: Bounds) {
    this.all = all;
    this.#domain = domain;
  }

  /** The same object for as long as the geometry is kept. */
  static of(geometry: Geometry | undefined): Obstacles {
    if (!geometry) return new Obstacles([]);
    let obstacles = ofGeometries.get(geometry);
    if (!obstacles) ofGeometries.set(geometry, (obstacles = Obstacles.#gather(geometry)));
    return obstacles;
  }

  static #gather(geometry: Geometry): Obstacles {
    const evacuation = new Set(geometry.meshes.filter((mesh) => mesh.evacuation).map((mesh) => mesh.number));
    const boxes: Obstacle[] = [];
    for (const { id, name, pieces } of geometry.obstructions) {
      for (const { mesh, bounds, exists } of pieces)
        if (!evacuation.has(mesh)) boxes.push({ name: name || id, bounds, exists });
    }
    const bodies = geometry.bodies.map((body) => ({
      name: body.name,
      bounds: boundsOf(body),
      exists: ALWAYS,
      surface: body,
    }));
    return new Obstacles([...boxes, ...bodies], geometry.bounds);
  }

  /** Those that reach into a box, for many lines within it. */
  within({ min, max }: Bounds): Obstacles {
    const reaches = ({ bounds }: Obstacle): boolean =>
      min.every(
        (low, axis) => bounds.max[axis] >= low - 2 * CLEARANCE && bounds.min[axis] <= max[axis] + 2 * CLEARANCE,
      );
    return new Obstacles(this.all.filter(reaches), this.#domain);
  }

  /**
   * What four rays close around the line hit. The line is blocked only when all four are, so it may graze a face or
   * end on one, but does not slip through the seam between two pieces of a wall.
   */
  around(from: Vec3, to: Vec3): Hit[][] {
    const near = this.all.filter(({ bounds }) => clipToBox(from, to, bounds, 3 * CLEARANCE));
    if (near.length === 0 || distance(from, to) < 8 * CLEARANCE) return [[]];
    return this.#raysAround(from, to).map(([start, end]) =>
      near.flatMap((obstacle) => {
        const span = obstacle.surface
          ? clipToSurface(start, end, obstacle.surface)
          : clipToBox(start, end, obstacle.bounds);
        return span ? [{ obstacle, enter: span[0], exit: span[1] }] : [];
      }),
    );
  }

  #raysAround(from: Vec3, to: Vec3): [Vec3, Vec3][] {
    const unit = (vector: Vec3): Vec3 => vector.map((value) => value / Math.hypot(...vector)) as Vec3;
    const way = unit(minus(to, from));
    const side = unit(cross(way, Math.abs(way[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
    const up = cross(way, side);
    const moved = (point: Vec3, along: number, s: number, u: number): Vec3 =>
      point.map((value, axis) => {
        const free = value + CLEARANCE * (along * way[axis] + s * side[axis] + u * up[axis]);
        // A line along the floor must not pass below a wall that stands on it.
        const [low, high] = [this.#domain?.min[axis] ?? -Infinity, this.#domain?.max[axis] ?? Infinity];
        return value < low - CLEARANCE || value > high + CLEARANCE ? free : Math.min(Math.max(free, low), high);
      }) as Vec3;
    return [-1, 1].flatMap((s) => [-1, 1].map((u): [Vec3, Vec3] => [moved(from, 3, s, u), moved(to, -3, s, u)]));
  }
}

/** What blocks a line at a time, given the hits of the rays around it. Empty if the view is clear. */
export function blockersAt(rays: Hit[][], time: number): Hit[] {
  const present = rays.map((hits) => hits.filter(({ obstacle }) => existsAt(obstacle.exists, time)));
  return present.every((hits) => hits.length > 0) ? present.flat().sort((a, b) => a.enter - b.enter) : [];
}
