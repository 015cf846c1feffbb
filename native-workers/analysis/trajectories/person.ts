// One person's doses and verdict.
import type { Rule } from "../design/rule.ts";
import type { Met } from "./encounters.ts";
import type { Spot } from "./ground.ts";
import type { Doubt, PersonRow } from "./model.ts";
import type { Stays, Walk } from "./walks.ts";

export interface Judging {
  stays: Stays;
  met: Met;
  rule: Rule;
  /** For each of the study's criteria, whether it holds at a spot. `met` may have a further one, which is not judged. */
  holdsAt: ((spot: Spot) => boolean)[];
  /** Among those of `met`. */
  fedIndex: number;
}

export const neededFor = (time: number, { safetyFactor, safetyMargin }: Rule): number =>
  time * safetyFactor + safetyMargin;

/** Sums of frame times carry rounding noise. */
const NOISE = 1e-6;

export function judgePerson(walk: Walk, { stays, met, rule, holdsAt, fedIndex }: Judging): PersonRow {
  const doubts = new Set<Doubt>(walk.doubts);
  let failure: PersonRow["failure"] = null;
  let margin: number | null = null;
  const isJudged = new Uint8Array(walk.end - walk.first);
  const measures = met.byCriterion.map(({ sources, loads, isBlind, first, cleanUntil, knownUntil }, c) => {
    const isDose = sources?.kind === "dose";
    const isCriterion = c < holdsAt.length;
    let load = NaN;
    let isWhole = walk.doubts.length === 0;
    for (let stay = walk.first; stay < walk.end; stay++) {
      const spot = stays.spots[stay];
      if (isCriterion && !holdsAt[c](spot)) continue;
      const { number, at } = spot;
      const [from, to] = [stays.from[stay], stays.to[stay]];
      const before = load || 0;
      if (!Number.isNaN(loads[stay])) load = isDose ? before + loads[stay] : load > loads[stay] ? load : loads[stay];
      const isSeen = !isBlind[stay] && !Number.isNaN(loads[stay]);
      if (!isSeen || to > met.ends[number] + NOISE) isWhole = false;
      if (!isCriterion) continue;

      isJudged[stay - walk.first] = 1;
      const needed = neededFor(to, rule) - NOISE;
      const threshold = sources?.threshold ?? NaN;
      let failsAt = NaN;
      if (isDose && load > threshold && before <= threshold)
        failsAt = from + ((threshold - before) / (load - before)) * (Math.min(to, met.ends[number]) - from);
      if (!isDose && first[number] <= needed + 2 * NOISE) failsAt = Math.max(from, first[number]);
      if (!isDose && first[number] - to < (margin ?? Infinity)) margin = first[number] - to;
      if (failsAt < (failure?.time ?? Infinity)) failure = { criterionIndex: c, time: failsAt, at };

      if (needed > met.ends[number]) doubts.add("ends-early");
      else if (!isSeen || needed > knownUntil[number]) doubts.add("lacks-data");
      else if (!isDose && needed > cleanUntil[number] && Number.isNaN(failsAt)) doubts.add("within-resolution");
    }
    return { value: sources && !Number.isNaN(load) ? sources.shown(load) : null, isWhole };
  });
  if (isJudged.includes(0)) doubts.add("lacks-data");
  if (failure) doubts.delete("within-resolution");
  const judged = measures.slice(0, holdsAt.length);
  return {
    id: walk.id,
    fileIndex: walk.fileIndex,
    from: walk.origin,
    leaves: walk.doubts.length > 0 ? null : walk.last,
    fed: measures[fedIndex].isWhole ? measures[fedIndex].value : null,
    met: judged.map(({ value }) => value),
    isWhole: judged.map(({ isWhole }) => isWhole),
    margin,
    failure,
    doubts: [...doubts],
    verdict: failure ? "fail" : doubts.size > 0 ? "not-known" : "pass",
  };
}
