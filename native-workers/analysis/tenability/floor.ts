// The floor at a height: one list of samples over all meshes, and the open area that each stands for.
import { cellAxis, flatAxis, nodeAxis } from "../../field/grid/axis.ts";
import { existsAt, type Mesh } from "../../field/geometry.ts";
import { highEnd, lowEnd } from "../../field/grid/grid.ts";
import type { Axis, Block, Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { metres } from "../presenting.ts";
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
      : `${run.name} is not an FDS run, and tenability needs one.`,
  );
}

/** Each sample's stretch cut in two at the sample, so that a wall's face lies between halves on either kind of grid. */
function halves({ coordinates, edges }: Axis): { centres: Float64Array; widths: Float64Array } {
  const ends = (half: number): [number, number] =>
    half % 2 ? [coordinates[half >> 1], edges[(half >> 1) + 1]] : [edges[half >> 1], coordinates[half >> 1]];
  const all = Array.from({ length: 2 * coordinates.length }, (_, half) => ends(half));
  return {
    centres: Float64Array.from(all, ([a, b]) => (a + b) / 2),
    widths: Float64Array.from(all, ([a, b]) => b - a),
  };
}

export interface FloorState {
  /** 1 where a sample touches gas within the region. */
  open: Uint8Array;
  /** Square metres. A place that several meshes hold counts in one of them. */
  areas: Float64Array;
}

export class Floor extends Samples {
  readonly height: number;
  /** The solids that reach the height. */
  readonly obstacles: Obstacles;
  readonly #region: TenabilitySettings["region"];
  readonly #run: Run;
  readonly #cutOff = new Map<string, Uint8Array>();
  #latest?: { solids: Obstacle[]; state: FloorState };

  constructor(run: Run, { height, region }: TenabilitySettings, at: Axis["at"]) {
    super(floorBlocks(run, height, at));
    this.height = height;
    this.obstacles = Obstacles.of(run.geometry?.()).within({
      min: [-Infinity, -Infinity, height],
      max: [Infinity, Infinity, height],
    });
    this.#region = region;
    this.#run = run;
  }

  /** 1 at the samples where a floor or a ceiling lies between two heights. */
  cutOff(height: number, z: number): Uint8Array {
    const key = `${height} ${z}`;
    let marks = this.#cutOff.get(key);
    if (marks) return marks;
    marks = new Uint8Array(this.size);
    for (let i = 0; i < this.size && Math.abs(z - height) > NOISE; i++) {
      const [x, y] = this.position(i);
      marks[i] = Number(isCutOff(this.#run, [x, y, height], z));
    }
    this.#cutOff.set(key, marks);
    return marks;
  }

  /** The outlines of the obstructions that the plane passes through at a time. */
  outlines(time: number): Rectangle[] {
    return this.#solidsAt(time)
      .filter(({ bounds }) => bounds.max[2] > this.height + NOISE && bounds.min[2] < this.height - NOISE)
      .map(({ bounds: { min, max } }) => [min[0], min[1], max[0], max[1]]);
  }

  /** The same object while no obstruction comes or goes. */
  at(time: number): FloorState {
    const solids = this.#solidsAt(time);
    const latest = this.#latest;
    if (latest?.solids.length === solids.length && solids.every((solid, i) => solid === latest.solids[i]))
      return latest.state;
    const state = { open: new Uint8Array(this.size), areas: new Float64Array(this.size) };
    this.order.forEach((index, rank) => this.#measure(index, this.order.slice(0, rank), solids, state));
    this.#latest = { solids, state };
    return state;
  }

  #solidsAt(time: number): Obstacle[] {
    return this.obstacles.all.filter(({ exists, surface }) => !surface && existsAt(exists, time));
  }

  #measure(index: number, winners: number[], solids: Obstacle[], { open, areas }: FloorState): void {
    const [xs, ys] = [halves(this.blocks[index].axes[0]), halves(this.blocks[index].axes[1])];
    const width = xs.centres.length;
    const flags = new Uint8Array(width * ys.centres.length).fill(OUTSIDE);
    const change = ([left, bottom, right, top]: Rectangle, set: number, clear = 0): void => {
      const [first, last] = [xs.centres.findIndex((x) => x >= left), xs.centres.findLastIndex((x) => x <= right)];
      for (let j = 0; j < ys.centres.length && first >= 0 && first <= last; j++) {
        if (ys.centres[j] < bottom || ys.centres[j] > top) continue;
        for (let i = first + j * width; i <= last + j * width; i++) flags[i] = (flags[i] | set) & ~clear;
      }
    };
    const [x0, x1, y0, y1] = this.#region ?? [-Infinity, Infinity, -Infinity, Infinity];
    change([x0, y0, x1, y1], 0, OUTSIDE);
    for (const {
      axes: [x, y],
    } of winners.map((winner) => this.blocks[winner]))
      change([lowEnd(x), lowEnd(y), highEnd(x), highEnd(y)], ELSEWHERE);
    // A plane that only touches a lintel or a table top is open there.
    for (const {
      bounds: { min, max },
    } of solids) {
      const sides = (min[2] < this.height - NOISE ? SOLID_BELOW : 0) | (max[2] > this.height + NOISE ? SOLID_ABOVE : 0);
      change([min[0], min[1], max[0], max[1]], sides);
    }
    flags.forEach((flag, at) => {
      const [i, j] = [at % width, Math.floor(at / width)];
      const area = xs.widths[i] * ys.widths[j];
      if (area === 0 || flag & OUTSIDE || (flag & SOLID) === SOLID) return;
      const sample = this.starts[index] + (i >> 1) + (j >> 1) * (width >> 1);
      open[sample] = 1;
      if (!(flag & ELSEWHERE)) areas[sample] += area;
    });
  }
}
