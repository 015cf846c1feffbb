// A stored field on the samples of a floor. Nothing is averaged, since a mean could hide a value beyond the limit.
import { covers, sampleIndex, sharedLength, toleranceOf } from "../../field/grid/grid.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Axis, Field } from "../../field/model.ts";
import { bracketTime } from "../../field/time/frames.ts";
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

/** Gives each sample the highest load among the stored values that fall on it, of whichever mesh. NaN is no data. */
export class Overlay {
  readonly #field: Field;
  readonly #load: (value: number) => number;
  readonly #size: number;
  /** For each stored block, the blocks of the floor that it reaches. */
  readonly #pairs: { start: number; width: number; xs: Match[]; ys: Match[] }[][];
  readonly #hidden: Uint8Array[];
  readonly #frames = new Map<number, Float64Array>();

  /** `hiddenFrom` marks with 1 the samples of which a plane at some z says nothing. */
  constructor(floor: Samples, field: Field, load: (value: number) => number, hiddenFrom: (z: number) => Uint8Array) {
    this.#field = field;
    this.#load = load;
    this.#size = floor.size;
    this.#hidden = field.blocks().map(({ axes }) => hiddenFrom(axes[2].coordinates[0]));
    this.#pairs = field.blocks().map((stored) =>
      floor.blocks.flatMap((block, index) => {
        const tolerance = toleranceOf(block);
        if (sharedLength(stored, block, 0) < -tolerance[0] || sharedLength(stored, block, 1) < -tolerance[1]) return [];
        const [xs, ys] = [0, 1].map((axis) => matchAxis(stored.axes[axis], block.axes[axis], tolerance[axis]));
        const width = block.axes[0].coordinates.length;
        return xs.length > 0 && ys.length > 0 ? [{ start: floor.starts[index], width, xs, ys }] : [];
      }),
    );
  }

  /** The samples that the field reaches, or with `hidden` those that it would reach if they were not hidden. */
  *reached(hidden = false): Iterable<number> {
    for (const [block, pairs] of this.#pairs.entries()) {
      for (const { start, width, xs, ys } of pairs) {
        for (const [j] of ys) {
          for (const [i] of xs) {
            const sample = start + i + width * j;
            if (Boolean(this.#hidden[block][sample]) === hidden) yield sample;
          }
        }
      }
    }
  }

  /** Linear between frames, and null outside the field's times. The caller must not change the result. */
  at(time: number): Float64Array | null {
    const bracket = bracketTime(this.#field.times(), time);
    if (!bracket) return null;
    const { frame, share } = bracket;
    for (const kept of this.#frames.keys()) if (kept !== frame && kept !== frame + 1) this.#frames.delete(kept);
    if (share === 0) return this.#frame(frame);
    const later = this.#frame(frame + 1);
    return this.#frame(frame).map((load, i) => (1 - share) * load + share * later[i]);
  }

  #frame(frame: number): Float64Array {
    const kept = this.#frames.get(frame);
    if (kept) return kept;
    const loads = new Float64Array(this.#size).fill(NaN);
    const load = this.#load;
    this.#field.blocks().forEach(({ axes }, block) => {
      if (this.#pairs[block].length === 0) return;
      const values = readMasked(this.#field, block, frame);
      const hidden = this.#hidden[block];
      const row = axes[0].coordinates.length;
      for (const { start, width, xs, ys } of this.#pairs[block]) {
        for (const [j, bottom, top] of ys) {
          for (let y = bottom; y <= top; y++) {
            for (let n = 0; n < xs.length; n++) {
              const sample = start + xs[n][0] + width * j;
              if (hidden[sample]) continue;
              for (let x = xs[n][1]; x <= xs[n][2]; x++) {
                const value = load(values[x + row * y]);
                if (value > loads[sample] || Number.isNaN(loads[sample])) loads[sample] = value;
              }
            }
          }
        }
      }
    });
    this.#frames.set(frame, loads);
    return loads;
  }
}
