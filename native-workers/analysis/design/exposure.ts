// What the criteria say over time at places on the floor, for whoever walks there.
import type { Field, Vec3, WorkOptions } from "../../field/model.ts";
import { seconds } from "../presenting.ts";
import { type TimeSeries, valueAt } from "../series.ts";
import type { PlanRectangle } from "../storeys/model.ts";
import { spacesOf } from "../storeys/spaces.ts";
import { EXCEEDED, NO_FLOOR, UNDETERMINED } from "../tenability/criteria.ts";
import type { Lack } from "../tenability/model.ts";
import { type Inquiry, Plane, sweepPlanes, timesOf } from "./plane.ts";
import { sampledLevel } from "./storey-samples.ts";

/** With more levels than this, the places lie on a slope. */
const MOST_LEVELS = 60;
/** The plan is sorted into squares of this side, in metres, to tell which meshes are needed. */
const SQUARE = 2;

export interface CriterionExposure {
  /** Worse the higher they are; NaN is no data. For a dose, what someone who stands there has taken in. */
  loads: TimeSeries;
  threshold: number;
  /** From a load to the criterion's unit. */
  shown(load: number): number;
  isDose: boolean;
  /** When the limit is first passed there, or NaN. */
  first: number;
  /** The last time before data are first lacking there; Infinity if they never are. */
  knownUntil: number;
  lack: Lack | null;
  /** Why the data cannot show the limit to be met there after a time: they lie too low, or a device says otherwise. */
  objections: { after: number; text: string }[];
}

/** For each criterion. Null where the height lies in a lintel or above the ceiling. */
export type Exposure = CriterionExposure[] | null;

export const loadAt = ({ loads }: CriterionExposure, time: number): number => valueAt(loads, time);

function exposuresOn(inquiry: Inquiry, plane: Plane, places: Vec3[], work: WorkOptions): Exposure[] {
  const spaces = spacesOf(inquiry.run);
  const times = timesOf(inquiry.run, [plane]);
  const bySample = new Map<number, CriterionExposure[]>();
  const exposures = places.map(([x, y, z]) => {
    const sample = plane.sampleAt(x, y);
    if (sample >= 0 && !plane.sees(sample, z, spaces.around(x, y, z + 0.5)?.ceiling ?? Infinity)) return null;
    const own =
      bySample.get(sample) ??
      plane.criteria.map(({ sources, lack }) => ({
        loads: { times, values: new Float64Array(times.length).fill(NaN) },
        threshold: sources?.threshold ?? NaN,
        shown: sources?.shown ?? Number,
        isDose: sources?.kind === "dose",
        first: NaN,
        knownUntil: sample < 0 || times.length === 0 ? -Infinity : Infinity,
        lack,
        objections: [],
      }));
    bySample.set(sample, own);
    return own;
  });
  sweepPlanes([plane], times, work, (step) => {
    for (const [sample, all] of bySample) {
      all.forEach((own, c) => {
        const { watch, lack } = plane.criteria[c];
        own.lack = lack;
        if (sample < 0 || watch.now[sample] === NO_FLOOR) return;
        own.loads.values[step] = watch.loads[sample];
        if (watch.now[sample] === EXCEEDED) own.first = watch.first[sample];
        if (watch.now[sample] === UNDETERMINED) own.knownUntil = Math.min(own.knownUntil, times[step - 1] ?? -Infinity);
      });
    }
  });
  plane.criteria.forEach(({ low }, c) => {
    for (const [sample, all] of bySample) {
      if (low && low.after[sample] < Infinity) all[c].objections.push({ after: low.after[sample], text: low.text });
      for (const { name, times: passed } of plane.witnesses(c)) {
        const after = passed.get(sample);
        if (after === undefined) continue;
        const text = `${name} passes the limit at ${seconds(after)}, before the walker has passed it.`;
        all[c].objections.push({ after, text });
      }
    }
  });
  return exposures;
}

/** `places` lie on the floor; each is judged at the inquiry's height above it. */
export function exposuresAt(
  inquiry: Inquiry,
  places: readonly Vec3[],
  work: WorkOptions = {},
): { exposures: Exposure[]; used: Pick<Field, "files">[] } {
  const spaces = spacesOf(inquiry.run, work);
  const distinct = [...new Set(places.map(([, , z]) => z))];
  const sampled = new Map(distinct.map((z) => [z, sampledLevel(inquiry, z, distinct.length > MOST_LEVELS)]));
  const exposures = new Array<Exposure>(places.length);
  const used: Pick<Field, "files">[] = [];
  for (const [level = NaN, numbers] of Map.groupBy(places.keys(), (number) => sampled.get(places[number][2]))) {
    const own = numbers.map((number) => places[number]);
    const squares = new Map(
      own.map(([x, y]): [string, PlanRectangle] => {
        const [left, bottom] = [SQUARE * Math.floor(x / SQUARE), SQUARE * Math.floor(y / SQUARE)];
        return [`${left} ${bottom}`, [left - 0.01, bottom - 0.01, left + SQUARE, bottom + SQUARE]];
      }),
    );
    const [under] = spaces.floorsAt(own[0][0], own[0][1], level, level);
    const plane = new Plane(inquiry, level, [...squares.values()], under ? level - under.of.drawn[under.index] : 0);
    exposuresOn(inquiry, plane, own, work).forEach((exposure, n) => (exposures[numbers[n]] = exposure));
    used.push(...plane.criteria.flatMap(({ evidence }) => evidence?.used ?? []).map(({ files }) => ({ files })));
  }
  return { exposures, used };
}
