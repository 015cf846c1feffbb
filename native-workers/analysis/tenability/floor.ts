// The floor at a height: one list of samples over all meshes, and the open area that each stands for.
import { blockBounds, cellAxis, flatAxis, nodeAxis } from "../../field/grid/axis.ts";
import { existsAt, type Mesh } from "../../field/geometry.ts";
import { highEnd, lowEnd } from "../../field/grid/grid.ts";
import { PlanIndex } from "../../field/grid/plan-index.ts";
import type { Axis, Block, Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { metres } from "../presenting.ts";
import { countBelow } from "../storeys/solid-columns.ts";
import { type Obstacle, Obstacles } from "../sight/obstacles.ts";
import type { TenabilitySettings } from "./criteria.ts";
import { isCutOff } from "./ground.ts";
import { Samples } from "./samples.ts";
import type { Rectangle } from "./model.ts";

const NOISE = 1e-4;
const [SOLID_BELOW, SOLID_ABOVE, ELSEWHERE, OUTSIDE] = [1, 2, 4, 8];
const SOLID = SOLID_BELOW | SOLID_ABOVE;

function meshesAt(run: Run, height: number): Mesh[] {
  return (run.geometry?.().meshes ?? []).filter(
    ({ bounds, evacuation }) => !evacuation && height >= bounds.min[2] - NOISE && height <= bounds.max[2] + NOISE,
  );
}

/** The tallest cell that touches a height. */
export function cellHeightAt(run: Run, height: number): number {
  const heights = meshesAt(run, height).flatMap(({ nodes: [, , z] }) =>
    [...z.subarray(1)].flatMap((top, k) => (height >= z[k] - NOISE && height <= top + NOISE ? [top - z[k]] : [])),
  );
  return heights.reduce((a, b) => Math.max(a, b), 0);
}

/** A grid for each mesh that reaches the height, on its nodes or in its cells. */
export function floorBlocks(run: Run, height: number, at: Axis["at"]): Block[] {
  const axis = at === "node" ? nodeAxis : cellAxis;
  const blocks = meshesAt(run, height).map(({ number, nodes }): Block => ({
    mesh: number,
    axes: [axis(nodes[0]), axis(nodes[1]), flatAxis(height)],
  }));
  if (blocks.length > 0) return blocks;
  const bounds = run.kind === "fds" ? run.geometry?.().bounds : undefined;
  throw new InputError(
    bounds
      ? `No mesh of ${run.name} reaches z = ${metres(height)}: they span ${metres(bounds.min[2])} to ${metres(bounds.max[2])}.`
      : run.kind === "fds"
        ? `${run.name} has no .smv file, so its tenability cannot be assessed. That needs the geometry and the slices of the whole run.`
        : `${run.name} is not an FDS run, and tenability needs one.`,
  );
}

/** Each sample's stretch cut in two at the sample, so that a wall's face lies between halves on either kind of grid. */
function halves({ coordinates, edges }: Axis): { centres: Float64Array; widths: Float64Array } {
  const centres = new Float64Array(2 * coordinates.length);
  const widths = new Float64Array(centres.length);
  for (let half = 0; half < centres.length; half++) {
    const low = half % 2 ? coordinates[half >> 1] : edges[half >> 1];
    const high = half % 2 ? edges[(half >> 1) + 1] : coordinates[half >> 1];
    centres[half] = (low + high) / 2;
    widths[half] = high - low;
  }
  return { centres, widths };
}

export interface FloorState {
  /** 1 where a sample touches gas within the region. */
  open: Uint8Array;
  /** Square metres. A place that several meshes hold counts in one of them. */
  areas: Float64Array;
}

const outlineOf = ({ axes: [x, y] }: Block): Rectangle => [lowEnd(x), lowEnd(y), highEnd(x), highEnd(y)];

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  Math.min(a[2], b[2]) - Math.max(a[0], b[0]) > NOISE && Math.min(a[3], b[3]) - Math.max(a[1], b[1]) > NOISE;

const isSwitched = ({ exists }: Obstacle): boolean => !(exists[0]?.start === null && exists[0].end === null);

export const obstaclesOf = (run: Run): Obstacles => Obstacles.of(run.geometry?.());

/** What bears on one block. */
interface Surroundings {
  solids: Obstacle[];
  /** Those of the solids that come or go, and whether each was there when the block was last measured. */
  switched: Obstacle[];
  present?: boolean[];
  winners: Rectangle[];
}

export class Floor extends Samples {
  readonly height: number;
  /** The solids that reach the height. */
  readonly obstacles: Obstacles;
  readonly #region: TenabilitySettings["region"];
  readonly #surroundings: Surroundings[] = [];
  readonly #run: Run;
  readonly #cutOff = new Map<string, Uint8Array>();
  #state?: FloorState;
  #time = NaN;

  /** With `near`, the meshes that lie over none of those rectangles are left out. */
  constructor(run: Run, { height, region }: TenabilitySettings, at: Axis["at"], near?: readonly Rectangle[]) {
    super(
      floorBlocks(run, height, at).filter((block) => near?.some((each) => overlap(each, outlineOf(block))) ?? true),
    );
    this.height = height;
    this.obstacles = obstaclesOf(run).within({
      min: [-Infinity, -Infinity, height],
      max: [Infinity, Infinity, height],
    });
    this.#region = region;
    this.#run = run;
    const outlines = this.blocks.map(outlineOf);
    const boxes = new PlanIndex(
      this.obstacles.all.filter(({ surface }) => !surface),
      ({ bounds }) => bounds,
      0,
    );
    this.blocks.forEach((block, index) => {
      const [left, bottom, right, top] = outlines[index];
      const solids = boxes
        .around(blockBounds(block))
        .filter(({ bounds: { min, max } }) => max[0] >= left && min[0] <= right && max[1] >= bottom && min[1] <= top);
      const rivals = this.index.around(blockBounds(block));
      const winners = rivals.slice(0, rivals.indexOf(index)).map((winner) => outlines[winner]);
      this.#surroundings[index] = {
        solids,
        switched: solids.filter(isSwitched),
        winners: winners.filter((winner) => overlap(winner, outlines[index])),
      };
    });
  }

  /** 1 at the samples where a floor or a ceiling lies between two heights. */
  cutOff(height: number, z: number): Uint8Array {
    const key = `${height} ${z}`;
    const known = this.#cutOff.get(key);
    if (known) return known;
    const marks = new Uint8Array(this.size);
    if (Math.abs(z - height) > NOISE)
      this.forEach((sample, x, y) => (marks[sample] = Number(isCutOff(this.#run, [x, y, height], z))));
    this.#cutOff.set(key, marks);
    return marks;
  }

  /** As `cutOff`, for one sample. */
  isCutOff(sample: number, height: number, z: number): boolean {
    const [x, y] = this.position(sample);
    return isCutOff(this.#run, [x, y, height], z);
  }

  /** Whether another block wins over a part of this one. */
  isOverlapped(block: number): boolean {
    return this.#surroundings[block].winners.length > 0;
  }

  /** The outlines of the obstructions that the plane passes through at a time. */
  outlines(time: number): Rectangle[] {
    return this.obstacles.all
      .filter(({ exists, surface }) => !surface && existsAt(exists, time))
      .filter(({ bounds }) => bounds.max[2] > this.height + NOISE && bounds.min[2] < this.height - NOISE)
      .map(({ bounds: { min, max } }) => [min[0], min[1], max[0], max[1]]);
  }

  /** The same object while no obstruction comes or goes. Only the blocks in which one does are measured again. */
  at(time: number): FloorState {
    if (this.#state && time === this.#time) return this.#state;
    this.#time = time;
    const changed = [...this.#surroundings.keys()].filter((index) => {
      const { switched, present } = this.#surroundings[index];
      return !present || switched.some(({ exists }, i) => existsAt(exists, time) !== present[i]);
    });
    if (this.#state && changed.length === 0) return this.#state;
    const state = {
      open: this.#state?.open.slice() ?? new Uint8Array(this.size),
      areas: this.#state?.areas.slice() ?? new Float64Array(this.size),
    };
    for (const index of changed) {
      const own = this.#surroundings[index];
      own.present = own.switched.map(({ exists }) => existsAt(exists, time));
      this.#measure(index, time, state, this.starts[index]);
    }
    return (this.#state = state);
  }

  /** Whether a sample is open at a time. Only its own block is measured. */
  isOpen(sample: number, time: number): boolean {
    const block = this.blockOf(sample);
    const size = this.starts[block + 1] - this.starts[block];
    const own = { open: new Uint8Array(size), areas: new Float64Array(size) };
    this.#measure(block, time, own, 0);
    return own.open[sample - this.starts[block]] === 1;
  }

  /** The block's first sample goes to `start`. */
  #measure(index: number, time: number, { open, areas }: FloorState, start: number): void {
    const own = this.#surroundings[index];
    const [xs, ys] = [halves(this.blocks[index].axes[0]), halves(this.blocks[index].axes[1])];
    const width = xs.centres.length;
    const flags = new Uint8Array(width * ys.centres.length).fill(OUTSIDE);
    const change = ([left, bottom, right, top]: Rectangle, set: number, clear = 0): void => {
      const first = countBelow(xs.centres, left);
      for (let j = countBelow(ys.centres, bottom); ys.centres[j] <= top; j++)
        for (let i = first; xs.centres[i] <= right; i++) flags[i + j * width] = (flags[i + j * width] | set) & ~clear;
    };
    const [x0, x1, y0, y1] = this.#region ?? [-Infinity, Infinity, -Infinity, Infinity];
    change([x0, y0, x1, y1], 0, OUTSIDE);
    for (const winner of own.winners) change(winner, ELSEWHERE);
    // A plane that only touches a lintel or a table top is open there.
    for (const {
      bounds: { min, max },
      exists,
    } of own.solids) {
      const sides = (min[2] < this.height - NOISE ? SOLID_BELOW : 0) | (max[2] > this.height + NOISE ? SOLID_ABOVE : 0);
      if (existsAt(exists, time)) change([min[0], min[1], max[0], max[1]], sides);
    }
    const end = start + this.starts[index + 1] - this.starts[index];
    open.fill(0, start, end);
    areas.fill(0, start, end);
    for (let j = 0; j < ys.widths.length; j++) {
      for (let i = 0; i < width; i++) {
        const flag = flags[i + j * width];
        const area = xs.widths[i] * ys.widths[j];
        if (area === 0 || flag & OUTSIDE || (flag & SOLID) === SOLID) continue;
        const sample = start + (i >> 1) + (j >> 1) * (width >> 1);
        open[sample] = 1;
        if (!(flag & ELSEWHERE)) areas[sample] += area;
      }
    }
  }
}
