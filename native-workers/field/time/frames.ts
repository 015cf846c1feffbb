import { InputError } from "../../io/errors.ts";
import { nearestIndex } from "../grid/axis.ts";
import type { Dataset } from "../model.ts";

/** From and to, in seconds, both included. Null is open-ended. */
export type TimeRange = [from: number | null, to: number | null];

export interface FrameChoice {
  /** From 0. */
  frame?: number;
  /** The frame nearest to this time. */
  time?: number;
  times?: TimeRange;
}

type Timed = Pick<Dataset, "title" | "times">;

// Most files hold times in single precision: 0.3 is stored as 0.30000001.
const TIME_NOISE = 2e-7;

export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= TIME_NOISE * Math.max(Math.abs(a), Math.abs(b));
}

function timesOf(dataset: Timed): Float64Array {
  const times = dataset.times();
  if (times.length === 0) throw new InputError(`"${dataset.title}" has no complete frame.`);
  return times;
}

/** One frame: by index, else by time, else the last. */
export function chooseFrame(dataset: Timed, { frame, time }: FrameChoice = {}): number {
  const times = timesOf(dataset);
  if (Number.isNaN(time)) throw new InputError(`The time chosen for "${dataset.title}" is not a number.`);
  if (frame === undefined) return time === undefined ? times.length - 1 : nearestIndex(times, time);
  if (Number.isInteger(frame) && frame >= 0 && frame < times.length) return frame;
  throw new InputError(`"${dataset.title}" has no frame ${frame}: its frames count from 0 to ${times.length - 1}.`);
}

/** The chosen frame, else those in the time range, else all. */
export function chooseFrames(dataset: Timed, choice: FrameChoice = {}): number[] {
  if (choice.frame !== undefined || choice.time !== undefined) return [chooseFrame(dataset, choice)];
  if (!choice.times) return Array.from(dataset.times().keys());
  const times = timesOf(dataset);
  const [from, to] = [choice.times[0] ?? -Infinity, choice.times[1] ?? Infinity];
  const near = (time: number, end: number): boolean => Number.isFinite(end) && isSameTime(time, end);
  const frames = [...times.keys()].filter(
    (i) => (times[i] >= from || near(times[i], from)) && (times[i] <= to || near(times[i], to)),
  );
  if (frames.length > 0) return frames;
  throw outsideTimes(dataset, choice.times);
}

export function outsideTimes(dataset: Timed, [from, to]: TimeRange): InputError {
  const times = timesOf(dataset);
  return new InputError(
    `"${dataset.title}" has no frame from ${from === null ? "the start" : secondsText(from)} to ` +
      `${to === null ? "the end" : secondsText(to)}: it runs from ${secondsText(times[0])} to ${secondsText(times[times.length - 1])}.`,
  );
}

/** The frame at or before a time and the share of the next one in a linear blend. Null outside the times. */
export function bracketTime(times: Float64Array, time: number): { frame: number; share: number } | null {
  const nearest = nearestIndex(times, time);
  if (nearest < 0) return null;
  if (isSameTime(times[nearest], time)) return { frame: nearest, share: 0 };
  const frame = times[nearest] < time ? nearest : nearest - 1;
  if (frame < 0 || frame + 1 >= times.length) return null;
  return { frame, share: (time - times[frame]) / (times[frame + 1] - times[frame]) };
}

export const secondsText = (time: number): string => `${Number(time.toPrecision(6))} s`;
