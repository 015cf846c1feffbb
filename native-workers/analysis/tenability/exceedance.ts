// One pass through time that finds when each place first exceeds each limit, and how much floor is left.
import type { WorkOptions } from "../../field/model.ts";
import { bracketTime } from "../../field/time/frames.ts";
import { EXCEEDED, NO_FLOOR, NOT_EXCEEDED, UNDETERMINED } from "./criteria.ts";
import { type Evidence, type Loads, meanInterval, type Reading, unionOfTimes } from "./evidence.ts";
import type { Floor, FloorState } from "./floor.ts";
import { blendInto } from "./overlay.ts";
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
  readonly #disputed: Float64Array | null;
  #source: Loads | null;
  readonly #frames = new Map<number, Reading>();
  #time = NaN;

  /** Without loads, every place stays undetermined. `disputed` tells from when the limit is not shown as met at a sample. */
  constructor(size: number, source: Loads | null, disputed: ReadonlyMap<number, number> = new Map()) {
    const since = disputed.size > 0 ? new Float64Array(size).fill(Infinity) : null;
    if (since) for (const [sample, time] of disputed) since[sample] = time;
    this.#disputed = since;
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
    const nothing = (): Reading => {
      const unknown = new Float64Array(this.now.length).fill(NaN);
      return { loads: unknown, ceiling: unknown };
    };
    const reading = this.#readingAt(time) ?? nothing();
    this.#judge(reading, this.#source?.threshold ?? NaN, time, open);
    this.loads = reading.loads;
    this.#time = time;
  }

  #judge({ loads, ceiling }: Reading, threshold: number, time: number, open: Uint8Array): void {
    const { first, doubtful, now, loads: before } = this;
    const disputed = this.#disputed;
    const earlier = this.#time;
    for (let i = 0; i < now.length; i++) {
      if (!open[i]) {
        now[i] = NO_FLOOR;
        continue;
      }
      const load = loads[i];
      if (load < this.lowest) this.lowest = load;
      if (load > this.highest) this.highest = load;
      if (load > threshold) {
        if (Number.isNaN(first[i])) {
          const share = now[i] === NO_FLOOR ? NaN : (threshold - before[i]) / (load - before[i]);
          first[i] = share > 0 ? earlier + share * (time - earlier) : share === 0 ? earlier : time;
        }
        now[i] = EXCEEDED;
      } else if (!(ceiling[i] <= threshold) || (disputed !== null && time >= disputed[i])) {
        now[i] = UNDETERMINED;
        if (Number.isNaN(first[i])) doubtful[i] = 1;
      } else now[i] = NOT_EXCEEDED;
    }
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
      blendInto(new Float64Array(this.now.length), earlier[key], later[key], at.share);
    const loads = blend("loads");
    const isExact = earlier.ceiling === earlier.loads && later.ceiling === later.loads;
    return { loads, ceiling: isExact ? loads : blend("ceiling") };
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
function addStates(together: Uint8Array, own: Uint8Array): void {
  for (let i = 0; i < own.length; i++) if (own[i] !== NOT_EXCEEDED && together[i] !== EXCEEDED) together[i] = own[i];
}

function areasByState(states: Uint8Array, areas: Float64Array): [number, number, number] {
  let [tenable, untenable, undetermined] = [0, 0, 0];
  for (let i = 0; i < areas.length; i++) {
    if (states[i] === NOT_EXCEEDED) tenable += areas[i];
    else if (states[i] === EXCEEDED) untenable += areas[i];
    else if (states[i] === UNDETERMINED) undetermined += areas[i];
  }
  return [tenable, untenable, undetermined];
}

function addAreas(curves: AreaCurves, step: number, states: Uint8Array, { areas }: FloorState): void {
  [curves.tenable[step], curves.untenable[step], curves.undetermined[step]] = areasByState(states, areas);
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
  const together = new Uint8Array(floor.size);
  let before: FloorState | undefined;
  times.forEach((time, step) => {
    onProgress?.({ done: step, total: times.length, label: "Checking the limits" });
    const state = floor.at(time);
    for (let i = 0; i < floor.size && state !== before; i++) {
      result.everOpen[i] |= state.open[i];
      result.areas[i] = Math.max(result.areas[i], state.areas[i]);
    }
    before = state;
    together.fill(NOT_EXCEEDED);
    watches.forEach((watch, i) => {
      watch.advance(time, state);
      addAreas(result.each[i], step, watch.now, state);
      addStates(together, watch.now);
    });
    addAreas(result.together, step, together, state);
    afterStep?.(step);
  });
  return result;
}

/** The earliest exceedance of some criteria, and which of them it is, from 0; -1 where there is none. */
export function earliest(watches: Watch[], everOpen: Uint8Array): ExceedanceMap & { which: Int8Array } {
  const times = new Float64Array(everOpen.length).fill(NaN);
  const which = new Int8Array(everOpen.length).fill(-1);
  const states = new Uint8Array(everOpen.length).fill(NOT_EXCEEDED);
  watches.forEach(({ first, doubtful }, w) => {
    for (let i = 0; i < states.length; i++) {
      if (first[i] < times[i] || (which[i] < 0 && !Number.isNaN(first[i]))) {
        times[i] = first[i];
        which[i] = w;
        states[i] = EXCEEDED;
      } else if (doubtful[i] && which[i] < 0) states[i] = UNDETERMINED;
    }
  });
  for (let i = 0; i < states.length; i++) if (!everOpen[i]) states[i] = NO_FLOOR;
  return { states, times, which };
}
