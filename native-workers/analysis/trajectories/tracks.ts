// Trajectories as a file gives them, in metres and in seconds of its own clock.
import { InputError } from "../../io/errors.ts";
import type { CrowdSettings } from "../design/parts/trajectories.ts";
import type { TrajectoryFormat } from "./model.ts";

export type ReadSettings = Pick<CrowdSettings, "unit" | "frameRate">;

export const METRES_IN = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };

export interface Track {
  id: string;
  /** Time, x, y and z of each position in turn, by time. z is NaN if the file has none. */
  samples: Float64Array;
  /** The file itself says that the person has left. */
  hasLeft: boolean;
}

export interface Tracks {
  format: TrajectoryFormat;
  tracks: Track[];
  /** The first and the last frame, which may be empty. */
  begin: number;
  end: number;
  /** The file breaks off, so its last frame may lack people who are still there. */
  isCutOff: boolean;
  caveats: string[];
}

export const faultIn = (file: string, cause: string): InputError => new InputError(`${file} ${cause}`, { file });

/** A file's own value and the study's must agree. */
export function agreed<T>(
  file: string,
  key: keyof ReadSettings,
  own: T | undefined,
  given: T | undefined,
): T | undefined {
  if (own !== undefined && given !== undefined && own !== given)
    throw faultIn(file, `states ${String(own)}, but the study gives ${String(given)} as its "${key}".`);
  return own ?? given;
}

export function frameRateOf(file: string, own: number | undefined, { frameRate }: ReadSettings): number {
  const rate = agreed(file, "frameRate", own !== undefined && own > 0 ? own : undefined, frameRate);
  if (rate === undefined) throw faultIn(file, 'counts frames but states no frame rate. Give "frameRate" in the study.');
  return rate;
}

/** Takes positions in any order. */
export class TrackCollector {
  readonly #file: string;
  readonly #people = new Map<string | number, number[]>();
  readonly #left = new Set<string | number>();
  #begin = Infinity;
  #end = -Infinity;

  constructor(file: string) {
    this.#file = file;
  }

  addFrame(time: number): void {
    if (time < this.#begin) this.#begin = time;
    if (time > this.#end) this.#end = time;
  }

  add(id: string | number, time: number, x: number, y: number, z: number): void {
    if (!Number.isFinite(time + x + y) || Math.abs(z) === Infinity)
      throw faultIn(this.#file, `has a time or a position of person ${id} that is no number.`);
    this.addFrame(time);
    const own = this.#people.get(id);
    if (own) own.push(time, x, y, z);
    else this.#people.set(id, [time, x, y, z]);
  }

  markLeft(id: string | number): void {
    this.#left.add(id);
  }

  finish(format: TrajectoryFormat, { isCutOff = false, caveats = [] as string[] } = {}): Tracks {
    if (this.#people.size === 0) throw faultIn(this.#file, "holds no people.");
    const tracks: Track[] = [];
    for (const [id, values] of this.#people) {
      tracks.push({ id: String(id), samples: this.#inOrder(id, values), hasLeft: this.#left.has(id) });
      this.#people.delete(id);
    }
    const collator = new Intl.Collator("en", { numeric: true });
    tracks.sort((a, b) => collator.compare(a.id, b.id));
    return { format, tracks, begin: this.#begin, end: this.#end, isCutOff, caveats };
  }

  #inOrder(id: string | number, values: number[]): Float64Array {
    const starts = Array.from({ length: values.length / 4 }, (_, i) => 4 * i).sort((a, b) => values[a] - values[b]);
    const samples = new Float64Array(values.length);
    starts.forEach((start, i) => {
      const before = starts[i - 1];
      if (
        i > 0 &&
        values[start] === values[before] &&
        [1, 2, 3].some((k) => Math.abs(values[start + k] - values[before + k]) > 0.5)
      ) {
        const cause = `has person ${id} in two places at ${values[start]} s. Keep each simulation in a file of its own.`;
        throw faultIn(this.#file, cause);
      }
      for (let k = 0; k < 4; k++) samples[4 * i + k] = values[start + k];
    });
    return samples;
  }
}
