import { nearestIndex } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import { secondsText } from "../field/time/frames.ts";
import { InputError } from "../io/errors.ts";
import type { Output } from "./output.ts";

/** The entries that no later one with the same or an earlier time supersedes, as after a restart. */
export function latestPass(output: Output, name: string, times: ArrayLike<number>): number[] {
  const kept: number[] = [];
  let back: number | undefined;
  for (let i = times.length - 1, earliest = Infinity; i >= 0; i--) {
    if (times[i] < earliest) {
      earliest = times[i];
      kept.push(i);
    } else if (times[i] > earliest) back = earliest;
    else if (times[i] === earliest) back ??= earliest;
  }
  // One warning speaks for all the files of a restarted run.
  if (back !== undefined)
    output.warnOnce(
      "restart",
      name,
      `Time goes back to ${secondsText(back)} in ${name}, as after a restart. In every file, the later pass is used.`,
    );
  return kept.reverse();
}

export interface Source {
  name: string;
  times: Float64Array;
  /** Set while `times` is only presumed. It finds the true ones. */
  verify?: () => Source | null;
  /** Whether a frame of presumed times is where and when it is taken to be. One frame can then be read without `verify`. */
  holds?: (frame: number) => boolean;
}

function sameTimes(one: Float64Array, other: Float64Array): boolean {
  const bytesOf = (times: Float64Array): Uint8Array => new Uint8Array(times.buffer, times.byteOffset, times.byteLength);
  return one === other || Buffer.compare(bytesOf(one), bytesOf(other)) === 0;
}

/** The entry that stands for the same output step as this time, or -1. Meshes with their own clocks differ a little. */
export function matchTime(times: Float64Array, time: number): number {
  const i = nearestIndex(times, time);
  if (i < 0) return -1;
  const gap = Math.min(times[i] - (times[i - 1] ?? -Infinity), (times[i + 1] ?? Infinity) - times[i]);
  return Math.abs(times[i] - time) <= (gap === Infinity ? 1e-5 * Math.abs(time) : 0.4 * gap) ? i : -1;
}

function unionOfTimes(sources: readonly Source[]): Float64Array {
  let times = sources.reduce<Float64Array>(
    (most, each) => (each.times.length > most.length ? each.times : most),
    new Float64Array(0),
  );
  for (const source of sources) {
    if (sameTimes(source.times, times)) continue;
    const known = times;
    const more = source.times.filter((time) => matchTime(known, time) < 0);
    if (more.length > 0) times = Float64Array.from([...known, ...more]).sort();
  }
  return times;
}

/** The frames of one dataset, over files that need not have the same ones. Null stands for an unreadable file. */
export class Timeline {
  readonly times: Float64Array;
  readonly #frames: (() => Int32Array | "same")[];
  readonly #spotChecks: (((frame: number) => boolean) | undefined)[];
  readonly #title: string;

  constructor(output: Output, title: string, sources: readonly (Source | null)[]) {
    this.#title = title;
    const filled = sources.filter((source): source is Source => source !== null && source.times.length > 0);
    const all = unionOfTimes(filled);
    const lastFrames = filled.map(({ times }) => matchTime(all, times[times.length - 1]));
    // FDS writes mesh by mesh, so a last frame that only some have is an unfinished one.
    const isUnfinished = lastFrames.includes(all.length - 2) && all.length > 1;
    this.times = isUnfinished ? all.subarray(0, -1) : all;
    const framesOf = (source: Source | null): Int32Array | "same" => {
      if (source && sameTimes(source.times, all)) return "same";
      const frames = new Int32Array(all.length).fill(-1);
      if (source) this.#match(output, source, all, frames);
      return frames;
    };
    this.#frames = sources.map((source) => once(() => framesOf(source?.verify ? source.verify() : source)));
    this.#spotChecks = sources.map((source) =>
      source?.holds && sameTimes(source.times, all) ? source.holds : undefined,
    );
    sources.forEach((source, i) => source?.verify ?? this.#frames[i]());
  }

  /** Which of a file's frames this one is; -1 if the file lacks it. */
  frameIn(source: number, frame: number): number {
    if (this.times[frame] === undefined) {
      const range =
        this.times.length === 0 ? "no frames" : `frames 0 to ${this.times.length - 1}, and no frame ${frame}`;
      throw new InputError(`"${this.#title}" has ${range}.`);
    }
    if (this.#spotChecks[source]?.(frame)) return frame;
    const frames = this.#frames[source]();
    return frames === "same" ? frame : frames[frame];
  }

  /** `frameIn` of every frame. */
  framesIn(source: number): Int32Array {
    const frames = this.#frames[source]();
    if (frames !== "same") return frames.subarray(0, this.times.length);
    const same = new Int32Array(this.times.length);
    for (let frame = 0; frame < same.length; frame++) same[frame] = frame;
    return same;
  }

  #match(output: Output, { name, times }: Source, all: Float64Array, frames: Int32Array): void {
    let lag = 0;
    times.forEach((time, own) => {
      const frame = nearestIndex(all, time);
      const nearestSoFar = frames[frame] < 0 ? Infinity : Math.abs(times[frames[frame]] - all[frame]);
      if (Math.abs(time - all[frame]) < nearestSoFar) frames[frame] = own;
      lag = Math.max(lag, Math.abs(time - all[frame]) - 1e-5 * Math.abs(time));
    });
    const lacking = this.times.filter((_, frame) => frames[frame] < 0);
    if (lacking.length > 0) {
      output.warn(
        name,
        `${name} lacks ${lacking.length} of the ${this.times.length} frames of "${this.#title}", the first at ${secondsText(lacking[0])}. Its mesh has no data at those times.`,
      );
    }
    if (lag > 0)
      output.warnOnce(
        "clocks",
        name,
        `The meshes keep their own clocks: frames of ${name} lie up to ${secondsText(lag)} from the times shown.`,
      );
  }
}
