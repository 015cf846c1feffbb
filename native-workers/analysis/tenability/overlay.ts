// A stored field on the samples of a floor. Nothing is averaged, since a mean could hide a value beyond the limit.
import { blockBounds, blockSize } from "../../field/grid/axis.ts";
import { covers, sampleIndex, sharedLength, toleranceOf } from "../../field/grid/grid.ts";
import type { Axis, Block, Field, Values } from "../../field/model.ts";
import { bracketTime } from "../../field/time/frames.ts";
import type { Load } from "./load.ts";
import type { Samples } from "./samples.ts";

/** A sample of the floor along one axis, and the first and last stored sample that fall on it. */
type Match = [sample: number, first: number, last: number];

function matchAxis(stored: Axis, floor: Axis, tolerance: number): Match[] {
  const { coordinates } = stored;
  const matches: Match[] = [];
  floor.coordinates.forEach((position, sample) => {
    if (!covers(stored, position, tolerance)) return;
    let first = sampleIndex(stored, position, 0);
    let last = first;
    while (first > 0 && coordinates[first - 1] >= floor.edges[sample] - tolerance) first--;
    while (last + 1 < coordinates.length && coordinates[last + 1] <= floor.edges[sample + 1] + tolerance) last++;
    matches.push([sample, first, last]);
  });
  return matches;
}

/** A block of the floor that a stored block reaches. */
interface Meeting {
  start: number;
  width: number;
  xs: Match[];
  ys: Match[];
}

function meetingsOf(stored: Block, floor: Samples): Meeting[] {
  return floor.index.around(blockBounds(stored)).flatMap((index) => {
    const block = floor.blocks[index];
    const tolerance = toleranceOf(block);
    if (sharedLength(stored, block, 0) < -tolerance[0] || sharedLength(stored, block, 1) < -tolerance[1]) return [];
    const [xs, ys] = [0, 1].map((axis) => matchAxis(stored.axes[axis], block.axes[axis], tolerance[axis]));
    const width = block.axes[0].coordinates.length;
    return xs.length > 0 && ys.length > 0 ? [{ start: floor.starts[index], width, xs, ys }] : [];
  });
}

/** Which stored values fall on which samples, in runs of three numbers: the first sample, the first value, and how many. */
interface Runs {
  seen: Int32Array;
  hidden: Int32Array;
}

function addToRuns(runs: number[], sample: number, offset: number): void {
  const last = runs.length - 3;
  if (last >= 0 && runs[last] + runs[last + 2] === sample && runs[last + 1] + runs[last + 2] === offset)
    runs[last + 2]++;
  else runs.push(sample, offset, 1);
}

function runsOf(stored: Block, meetings: Meeting[], isHidden: Uint8Array): Runs {
  const row = stored.axes[0].coordinates.length;
  const seen: number[] = [];
  const hidden: number[] = [];
  const addRow = (first: number, offset: number, xs: Match[]): void => {
    for (const match of xs) {
      const sample = first + match[0];
      for (let x = match[1]; x <= match[2]; x++) addToRuns(isHidden[sample] ? hidden : seen, sample, offset + x);
    }
  };
  for (const { start, width, xs, ys } of meetings)
    for (const [j, bottom, top] of ys) for (let y = bottom; y <= top; y++) addRow(start + width * j, row * y, xs);
  return { seen: Int32Array.from(seen), hidden: Int32Array.from(hidden) };
}

function markRuns(marks: Uint8Array, runs: Int32Array): void {
  for (let run = 0; run < runs.length; run += 3) marks.fill(1, runs[run], runs[run] + runs[run + 2]);
}

/** The run that begins at `run` in the list. As a loop within a loop, it takes V8 many times as long to get going. */
function raiseLoads(
  loads: Float64Array,
  runs: Int32Array,
  run: number,
  values: Values,
  solid: Uint8Array | null,
  { factor, isInverse }: Load,
): void {
  for (let sample = runs[run], at = runs[run + 1], end = at + runs[run + 2]; at < end; sample++, at++) {
    if (solid !== null && solid[at]) continue;
    const load = isInverse ? factor / values[at] : factor * values[at];
    if (load > loads[sample] || Number.isNaN(loads[sample])) loads[sample] = load;
  }
}

/** Gives each sample the highest load among the stored values that fall on it, of whichever mesh. NaN is no data. */
export class Overlay {
  readonly #field: Field;
  readonly #load: Load;
  readonly #size: number;
  /** For each stored block. */
  readonly #runs: Runs[];
  readonly #frames = new Map<number, Float64Array>();
  readonly #buffer: ArrayBuffer;

  /** `hiddenFrom` marks with 1 the samples of which a plane at some z says nothing. */
  constructor(floor: Samples, field: Field, load: Load, hiddenFrom: (z: number) => Uint8Array) {
    this.#field = field;
    this.#load = load;
    this.#size = floor.size;
    const blocks = field.blocks();
    this.#runs = blocks.map((stored) => {
      const meetings = meetingsOf(stored, floor);
      return runsOf(
        stored,
        meetings,
        meetings.length > 0 ? hiddenFrom(stored.axes[2].coordinates[0]) : new Uint8Array(0),
      );
    });
    this.#buffer = new ArrayBuffer(8 * blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0));
  }

  /** 1 at the samples that the field reaches, or with `hidden` at those that it would reach if they were not hidden. */
  reached(hidden = false): Uint8Array {
    const marks = new Uint8Array(this.#size);
    for (const runs of this.#runs) markRuns(marks, hidden ? runs.hidden : runs.seen);
    return marks;
  }

  /**
   * Linear between frames, and null outside the field's times. The caller must not change the result, unless it gives
   * the array for it.
   */
  at(time: number, into?: Float64Array): Float64Array | null {
    const bracket = bracketTime(this.#field.times(), time);
    if (!bracket) return null;
    const { frame, share } = bracket;
    for (const kept of this.#frames.keys()) if (kept !== frame && kept !== frame + 1) this.#frames.delete(kept);
    if (share === 0 && !into) return this.#frame(frame);
    if (share === 0 && into && !this.#frames.has(frame)) return this.#read(frame, into);
    const loads = into ?? new Float64Array(this.#size);
    if (share === 0) loads.set(this.#frame(frame));
    else blendInto(loads, this.#frame(frame), this.#frame(frame + 1), share);
    return loads;
  }

  #frame(frame: number): Float64Array {
    const loads = this.#frames.get(frame) ?? this.#read(frame, new Float64Array(this.#size));
    this.#frames.set(frame, loads);
    return loads;
  }

  #read(frame: number, loads: Float64Array): Float64Array {
    loads.fill(NaN);
    this.#runs.forEach(({ seen }, block) => {
      if (seen.length === 0) return;
      const solid = this.#field.solid(block, frame);
      const values = this.#field.read(block, frame, { into: this.#buffer });
      for (let run = 0; run < seen.length; run += 3) raiseLoads(loads, seen, run, values, solid, this.#load);
    });
    return loads;
  }
}

/** The values at a share of the way between two frames. */
export function blendInto(
  target: Float64Array,
  earlier: Float64Array,
  later: Float64Array,
  share: number,
): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = (1 - share) * earlier[i] + share * later[i];
  return target;
}
