// Finds what a person stands on. The plan is cut into small squares, and each is looked up once.
import type { Vent } from "../../field/geometry.ts";
import type { Run, Vec3 } from "../../field/model.ts";
import { HEADROOM } from "../storeys/model.ts";
import { distanceTo } from "../storeys/polygon.ts";
import { geometryOf, type Spaces, spacesOf } from "../storeys/spaces.ts";
import type { StoreyFloor } from "../storeys/storey-floor.ts";
import type { FoundStorey } from "../storeys/storeys.ts";

/** In metres: the side of a square, and how far a person's z may lie from the floor of a storey and from a tread. */
export const SQUARE = 0.1;
const LEVEL_REACH = 0.55;
const TREAD_REACH = 0.8;
/** The grid moves walls, so a floor this near counts. */
const WALL_REACHES = [0.1, 0.2, 0.3, 0.4, 0.5];
const OPENING_REACH = 1;
const LEAST_HEADROOM = 1.2;
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [0.7, 0.7],
  [-0.7, 0.7],
  [0.7, -0.7],
  [-0.7, -0.7],
];

export interface Spot {
  /** Counts the spots of a `Ground` from 0. */
  number: number;
  /** `between`: a stair, a landing or another floor that is no storey. `outdoors`: the ground under the open sky. */
  kind: "storey" | "between" | "outdoors";
  /** On the floor. */
  at: Vec3;
  /** -1 off the storeys. */
  storeyIndex: number;
  cell: number;
}

/** `beyond` the meshes in plan, or `nowhere`: in a solid or in the air. */
export type Footing = Spot | "beyond" | "nowhere";

/** Places around a point, nearest first. */
export function* around(x: number, y: number, reaches: readonly number[]): Iterable<[number, number]> {
  for (const reach of reaches) for (const [dx, dy] of DIRECTIONS) yield [x + reach * dx, y + reach * dy];
}

export class Ground {
  readonly spots: Spot[] = [];
  readonly #spaces: Spaces;
  readonly #storeys: FoundStorey[];
  readonly #floors: (StoreyFloor | undefined)[] = [];
  readonly #openings: Vent[];
  readonly #corner: number[];
  readonly #counts: number[];
  /** By the level, and then by the square. */
  readonly #known = new Map<number, Map<number, Footing>>();

  constructor(run: Run, storeys: FoundStorey[]) {
    const { bounds, vents } = geometryOf(run);
    this.#spaces = spacesOf(run);
    this.#storeys = storeys;
    this.#openings = vents.filter(({ surface }) => surface === "OPEN");
    this.#corner = [0, 1].map((axis) => Math.floor((bounds.min[axis] - 1) / SQUARE));
    this.#counts = [0, 1].map((axis) => Math.ceil((bounds.max[axis] + 1) / SQUARE) - this.#corner[axis]);
  }

  /** False far beyond the meshes. */
  isNear(x: number, y: number): boolean {
    const [i, j] = [x / SQUARE - this.#corner[0], y / SQUARE - this.#corner[1]];
    return i >= 0 && j >= 0 && i < this.#counts[0] && j < this.#counts[1];
  }

  /** With `storeyIndex`, the person is on that storey whatever its level there. */
  footingAt(x: number, y: number, z: number, storeyIndex = -1): Footing {
    if (!this.isNear(x, y)) return "beyond";
    const i = Math.floor(x / SQUARE + 1e-6);
    const j = Math.floor(y / SQUARE + 1e-6);
    const step = Math.round(z / SQUARE);
    const layer = storeyIndex < 0 ? step : storeyIndex + 0.5;
    let squares = this.#known.get(layer);
    if (!squares) this.#known.set(layer, (squares = new Map()));
    const key = i - this.#corner[0] + (this.#counts[0] + 1) * (j - this.#corner[1]);
    let footing = squares.get(key);
    if (!footing)
      squares.set(key, (footing = this.#find((i + 0.5) * SQUARE, (j + 0.5) * SQUARE, step * SQUARE, storeyIndex)));
    return footing;
  }

  /** Whether someone at this spot can step out of the meshes. */
  isAtOpening({ kind, at: [x, y, z] }: Spot): boolean {
    return (
      kind === "outdoors" ||
      this.#openings.some(
        ({ bounds: { min, max } }) =>
          min[2] < z + LEVEL_REACH &&
          max[2] > z + LEAST_HEADROOM &&
          distanceTo([min[0], min[1], max[0], max[1]], x, y) <= OPENING_REACH,
      )
    );
  }

  #add(kind: Spot["kind"], at: Vec3, storeyIndex = -1, cell = -1): Spot {
    const spot = { number: this.spots.length, kind, at, storeyIndex, cell };
    this.spots.push(spot);
    return spot;
  }

  #onStorey(x: number, y: number, z: number, only: number): Spot | undefined {
    for (const [index, found] of this.#storeys.entries()) {
      const { drawnZ, levels, sloping, area } = found.storey;
      const isInReach = z > Math.min(levels[0], drawnZ) - LEVEL_REACH && z < Math.max(levels[1], drawnZ) + LEVEL_REACH;
      if (area === 0 || (only < 0 ? !isInReach : index !== only)) continue;
      const floor = (this.#floors[index] ??= found.floor());
      const cell = floor.cellAt(x, y);
      if (cell < 0) continue;
      const level = floor.levels[cell];
      if (only >= 0 || Math.abs(level - z) < LEVEL_REACH || (!sloping && Math.abs(drawnZ - z) < LEVEL_REACH))
        return this.#add("storey", [x, y, level], index, cell);
    }
    return undefined;
  }

  #find(x: number, y: number, z: number, only: number): Footing {
    const exact = this.#onStorey(x, y, z, only);
    if (exact) return exact;
    if (this.#spaces.meshesAt(x, y).length === 0) return this.#besideStorey(x, y, z, only, [SQUARE]) ?? "beyond";
    const [face] = this.#spaces
      .floorsAt(x, y, z - TREAD_REACH, z + TREAD_REACH)
      .map(({ of, index }) => ({ level: of.bottoms[index], ceiling: of.ceilings[index] }))
      .filter(({ level, ceiling }) => ceiling - level > LEAST_HEADROOM)
      .sort((a, b) => Math.abs(a.level - z) - Math.abs(b.level - z));
    if (face?.ceiling === Infinity && this.#spaces.floorsAt(x, y, -Infinity, face.level - HEADROOM).length === 0)
      return this.#add("outdoors", [x, y, face.level]);
    return (
      this.#besideStorey(x, y, z, only, WALL_REACHES) ?? (face ? this.#add("between", [x, y, face.level]) : "nowhere")
    );
  }

  #besideStorey(x: number, y: number, z: number, only: number, reaches: number[]): Spot | undefined {
    for (const [nearX, nearY] of around(x, y, reaches)) {
      const spot = this.#onStorey(nearX, nearY, z, only);
      if (spot) return spot;
    }
    return undefined;
  }
}
