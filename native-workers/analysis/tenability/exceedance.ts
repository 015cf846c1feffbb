// One pass through time that finds when each place first exceeds each limit, and how much floor is left.
import type { WorkOptions } from "../../field/model.ts";
import { bracketTime } from "../../field/time/frames.ts";
import { EXCEEDED, NO_FLOOR, NOT_EXCEEDED, UNDETERMINED } from "./criteria.ts";
import { type Evidence, type Loads, meanInterval, type Reading, unionOfTimes } from "./evidence.ts";
import type { Floor, FloorState } from "./floor.ts";
import type { AreaCurves, ExceedanceMap } from "./model.ts";

/** The share of the time that may be given up at the end, so that all criteria have data to the last. */
const MOST_CUT_OFF = 0.05;

/** True if a place that is within the limit up to a time is beyond it later. */
function worsensAfter({ times, frame, threshold }: Loads, end: number): boolean {
  const next = times.findIndex((time) => time > end);
  if (next < 0) return false;
  const before = next > 0 ? frame(next - 1).loads : [];
  return [...times.keys()]
    .slice(next)
    .some((index) => frame(index).loads.some((load, i) => load > threshold && !(before[i] > threshold)));
}

/**
 * Every time of all the evidence. Ends that differ by about a frame, as in a running case, are cut to the earliest
 * unless that would hide an exceedance. If all data begin well after `start`, that time is added, and is not known.
 */
export function timelineOf(evidence: readonly Evidence[], start: number): Float64Array {
  const lists = evidence.flatMap(({ used }) => used.map((field) => field.times()));
  const all = unionOfTimes(lists);
  const latest = all[all.length - 1];
  const ends = lists.map((times) => {
    const last = times[times.length - 1];
    return latest - last <= Math.min(1.5 * meanInterval(times), MOST_CUT_OFF * (latest - all[0])) ? last : latest;
  });
  const end = Math.min(...ends);
  const kept = evidence.some((each) => worsensAfter(each, end)) ? all : all.filter((time) => time <= end);
  return all[0] - start > 1e-3 + 1.5 * meanInterval(all) ? Float64Array.from([start, ...kept]) : kept;
}

/** Follows one criterion through time. */
export class Watch {
  /** When each sample first exceeded the limit. */
  readonly first: Float64Array;
  /** 1 where data was lacking before that. */
  readonly doubtful: Uint8Array;
  /** The loads at the latest time, and what they say. */
  loads: Float64Array;
  readonly now: Uint8Array;
  /** The range of the loads so far. */
  lowest = Infinity;
  highest = -Infinity;
  readonly #disputed: Float64Array;
  #source: Loads | null;
  readonly #frames = new Map<number, Reading>();
  #time = NaN;

  /** Without loads, every place stays undetermined. `disputed` tells from when the limit is not shown as met at a sample. */
  constructor(size: number, source: Loads | null, disputed: ReadonlyMap<number, number> = new Map()) {
    this.#disputed = new Float64Array(size).fill(Infinity);
    for (const [sample, time] of disputed) this.#disputed[sample] = time;
    this.#source = source;
    this.first = new Float64Array(size).fill(NaN);
    this.loads = new Float64Array(size).fill(NaN);
    this.doubtful = new Uint8Array(size);
    this.now = new Uint8Array(size);
  }

  /** For data that turn out to be unreadable: from now on, every place is undetermined. */
  giveUp(): void {
    this.#source = null;
  }

  advance(time: number, { open }: FloorState): void {
    const { first, doubtful, now, loads: before } = this;
    const nothing = (): Reading => {
      const unknown = new Float64Array(now.length).fill(NaN);
      return { loads: unknown, ceiling: unknown };
    };
    const { loads, ceiling } = this.#readingAt(time) ?? nothing();
    const threshold = this.#source?.threshold ?? NaN;
    for (let i = 0; i < now.length; i++) {
      if (open[i] && loads[i] < this.lowest) this.lowest = loads[i];
      if (open[i] && loads[i] > this.highest) this.highest = loads[i];
      if (!open[i]) now[i] = NO_FLOOR;
      else if (loads[i] > threshold) {
        if (Number.isNaN(first[i])) {
          const share = now[i] === NO_FLOOR ? NaN : (threshold - before[i]) / (loads[i] - before[i]);
          first[i] = share > 0 ? this.#time + share * (time - this.#time) : share === 0 ? this.#time : time;
        }
        now[i] = EXCEEDED;
      } else if (!(ceiling[i] <= threshold) || time >= this.#disputed[i]) {
        now[i] = UNDETERMINED;
        if (Number.isNaN(first[i])) doubtful[i] = 1;
      } else now[i] = NOT_EXCEEDED;
    }
    this.loads = loads;
    this.#time = time;
  }

  #readingAt(time: number): Reading | null {
    const source = this.#source;
    const at = source && bracketTime(source.times, time);
    if (!source || !at) return null;
    for (const index of this.#frames.keys()) if (index < at.frame) this.#frames.delete(index);
    const frame = (index: number): Reading => {
      const reading = this.#frames.get(index) ?? source.frame(index);
      this.#frames.set(index, reading);
      return reading;
    };
    if (at.share === 0) return frame(at.frame);
    const [earlier, later] = [frame(at.frame), frame(at.frame + 1)];
    const blend = (key: keyof Reading): Float64Array =>
      earlier[key].map((value, i) => (1 - at.share) * value + at.share * later[key][i]);
    const loads = blend("loads");
    return { loads, ceiling: earlier.ceiling === earlier.loads ? loads : blend("ceiling") };
  }
}

export interface Sweep {
  /** 1 where a sample was open at some time. */
  everOpen: Uint8Array;
  /** The largest area that each sample stood for. */
  areas: Float64Array;
  together: AreaCurves;
  each: AreaCurves[];
}

/** One exceeded limit makes a place untenable. It is tenable only if every criterion is known to be met. */
function addAreas(curves: AreaCurves, step: number, watches: Watch[], { areas }: FloorState): void {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < areas.length; i++) {
    let state = NOT_EXCEEDED;
    for (let w = 0; w < watches.length && state !== EXCEEDED; w++) state = watches[w].now[i] || state;
    sums[state] += areas[i];
  }
  curves.tenable[step] = sums[NOT_EXCEEDED];
  curves.untenable[step] = sums[EXCEEDED];
  curves.undetermined[step] = sums[UNDETERMINED];
}

export function sweep(
  floor: Floor,
  times: Float64Array,
  watches: Watch[],
  { onProgress }: WorkOptions,
  afterStep?: (step: number) => void,
): Sweep {
  const curves = (): AreaCurves => ({
    tenable: new Float64Array(times.length),
    untenable: new Float64Array(times.length),
    undetermined: new Float64Array(times.length),
  });
  const result = {
    everOpen: new Uint8Array(floor.size),
    areas: new Float64Array(floor.size),
    together: curves(),
    each: watches.map(curves),
  };
  let before: FloorState | undefined;
  times.forEach((time, step) => {
    onProgress?.({ done: step, total: times.length, label: "Checking the limits" });
    const state = floor.at(time);
    for (let i = 0; i < floor.size && state !== before; i++) {
      result.everOpen[i] |= state.open[i];
      result.areas[i] = Math.max(result.areas[i], state.areas[i]);
    }
    before = state;
    watches.forEach((watch, i) => {
      watch.advance(time, state);
      addAreas(result.each[i], step, [watch], state);
    });
    addAreas(result.together, step, watches, state);
    afterStep?.(step);
  });
  return result;
}

/** The earliest exceedance of some criteria, and which of them it is, from 0; -1 where there is none. */
export function earliest(watches: Watch[], everOpen: Uint8Array): ExceedanceMap & { which: Int8Array } {
  const times = new Float64Array(everOpen.length).fill(NaN);
  const which = new Int8Array(everOpen.length).fill(-1);
  const states = everOpen.map((open, i) => {
    watches.forEach(({ first }, w) => {
      if (first[i] < times[i] || (which[i] < 0 && !Number.isNaN(first[i]))) [times[i], which[i]] = [first[i], w];
    });
    if (!open) return NO_FLOOR;
    return which[i] >= 0 ? EXCEEDED : watches.some(({ doubtful }) => doubtful[i]) ? UNDETERMINED : NOT_EXCEEDED;
  });
  return { states, times, which };
}
