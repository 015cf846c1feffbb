// Before a limit is called met, the output that the plane did not use gets its say.
import type { Run } from "../../field/model.ts";
import { metres, seconds } from "../presenting.ts";
import { type Criterion, routesOf, type TenabilitySettings } from "./criteria.ts";
import type { Evidence } from "./evidence.ts";
import type { Watch } from "./exceedance.ts";
import { isOtherStorey } from "./ground.ts";
import type { Sources } from "./sources.ts";
import { deviceWitnesses, sliceWitnesses, type Witness } from "./witnesses.ts";

export interface Objection {
  /** The samples at which the limit may not be taken as met, and from when. */
  times: ReadonlyMap<number, number>;
  /** Why not. */
  text: string;
}

/** The earliest time at each sample. One beyond the timeline counts at its end. */
export function disputedTimes(objections: Objection[], timeline: Float64Array): Map<number, number> {
  const earliest = new Map<number, number>();
  for (const { times } of objections) {
    for (const [sample, time] of times)
      earliest.set(sample, Math.min(time, earliest.get(sample) ?? timeline[timeline.length - 1]));
  }
  return earliest;
}

/** A criterion's own height may have been meant for another storey, as when a criteria file is used again. */
export function otherStorey(run: Run, { height }: Sources, { floor, times: [start] }: Evidence): Objection[] {
  const { open } = floor.at(start);
  const times = new Map<number, number>();
  floor.cutOff(floor.height, height).forEach((isCut, sample) => {
    if (isCut && open[sample] && isOtherStorey(run, floor.position(sample), height, start))
      times.set(sample, -Infinity);
  });
  const text = `a floor lies between its own height, z = ${metres(height)}, and the study's, z = ${metres(floor.height)}. There it is not shown as met. Give it a height on this storey`;
  return times.size > 0 ? [{ times, text }] : [];
}

/**
 * `witnesses` pass the limit somewhere near the plane, and `objections` are those that do so where the plane never
 * does. Two slices always differ at the edge of an exceeded area, so there they are heard only on the routes.
 */
export function crossCheck(
  run: Run,
  criterion: Criterion,
  settings: TenabilitySettings,
  sources: Sources,
  evidence: Evidence,
  { highest, first }: Watch,
): { witnesses: Witness[]; objections: Objection[] } {
  const isClear = !(highest > evidence.threshold);
  const slices = isClear || routesOf(settings).length > 0 ? sliceWitnesses(sources, evidence) : [];
  // The greatest value in a box is explained by any place in it at which the plane passes the limit.
  const devices = deviceWitnesses(run, criterion, settings, sources, evidence).filter(
    ({ isBox, times }) => !isBox || [...times.keys()].every((sample) => Number.isNaN(first[sample])),
  );
  const objections = [...devices, ...(isClear ? slices : [])].flatMap(({ name, times: all }): Objection[] => {
    const times = new Map([...all].filter(([sample]) => Number.isNaN(first[sample])));
    const since = [...times.values()].reduce((a, b) => Math.min(a, b), Infinity);
    const text = isClear
      ? `the plane stays within the limit, but ${name} passes it at ${seconds(since)}`
      : `${name} passes it at ${seconds(since)}, at a place where the plane stays within the limit`;
    return times.size > 0 ? [{ times, text }] : [];
  });
  return { witnesses: [...devices, ...slices], objections };
}
