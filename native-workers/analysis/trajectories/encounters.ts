// What people meet where they stay. One pass through time for each level keeps only two frames in memory.
import type { Field, WorkOptions } from "../../field/model.ts";
import { type Inquiry, Plane, sweepPlanes, timesOf } from "../design/plane.ts";
import { sampledLevel } from "../design/storey-samples.ts";
import type { PlanRectangle } from "../storeys/model.ts";
import { spacesOf } from "../storeys/spaces.ts";
import type { FoundStorey } from "../storeys/storeys.ts";
import { EXCEEDED, NO_FLOOR, UNDETERMINED } from "../tenability/criteria.ts";
import type { Lack } from "../tenability/model.ts";
import type { Sources } from "../tenability/sources.ts";
import { around, type Spot } from "./ground.ts";
import type { Stays } from "./walks.ts";

/** Under a lintel, the data of the nearest place within these metres count. */
const DOORWAY_REACHES = [0.15, 0.3, 0.45, 0.6, 0.75];
/** The plan is sorted into squares of this side, in metres, to tell which meshes are needed. */
const TILE = 2;

/** What one criterion says. */
export interface Encounters {
  sources: Pick<Sources, "kind" | "threshold" | "shown"> | null;
  lack: Lack | null;
  /** For each stay: the dose taken in, or the highest load met. NaN without data. */
  loads: Float32Array;
  /** For each stay: 1 if data are lacking during it. */
  isBlind: Uint8Array;
  /** For each spot: when the limit is first passed or NaN, and the last frames before that and before data are lacking. */
  first: Float64Array;
  cleanUntil: Float64Array;
  knownUntil: Float64Array;
}

export interface Met {
  byCriterion: Encounters[];
  /** For each spot, the last time with data. */
  ends: Float64Array;
  used: Pick<Field, "files">[];
}

function planeOver(inquiry: Inquiry, level: number, spots: Spot[], storeys: FoundStorey[]): Plane {
  const tiles = new Map<string, PlanRectangle>();
  for (const { at } of spots) {
    const [left, bottom] = [TILE * Math.floor(at[0] / TILE), TILE * Math.floor(at[1] / TILE)];
    tiles.set(`${left} ${bottom}`, [left - 0.01, bottom - 0.01, left + TILE, bottom + TILE]);
  }
  const storey = storeys[spots.find(({ kind }) => kind === "storey")?.storeyIndex ?? -1]?.storey;
  return new Plane(inquiry, level, [...tiles.values()], storey && !storey.sloping ? level - storey.drawnZ : 0);
}

/** The sample that tells of a spot, or -1. */
function sampleFor(inquiry: Inquiry, plane: Plane, open: ArrayLike<number>, { at: [x, y, z] }: Spot): number {
  const spaces = spacesOf(inquiry.run);
  const seenAt = (px: number, py: number): number => {
    const sample = plane.sampleAt(px, py);
    const space = spaces.around(px, py, z + 0.5);
    return sample >= 0 && open[sample] && plane.sees(sample, z, space?.ceiling ?? Infinity) ? sample : -1;
  };
  const own = seenAt(x, y);
  if (own >= 0) return own;
  for (const [px, py] of around(x, y, DOORWAY_REACHES)) {
    const near = seenAt(px, py);
    if (near >= 0) return near;
  }
  return -1;
}

function sweepLevel(
  inquiry: Inquiry,
  plane: Plane,
  spots: Spot[],
  waiting: number[],
  stays: Stays,
  met: Met,
  work: WorkOptions,
): void {
  const times = timesOf(inquiry.run, [plane]);
  plane.criteria.forEach(({ sources, lack }, c) => {
    met.byCriterion[c].sources ??= sources;
    met.byCriterion[c].lack ??= lack;
  });
  if (times.length === 0 || !plane.floor) return;
  const {
    open,
    open: { length: size },
  } = plane.floor.at(times[0]);
  const sampleOf = new Map(spots.map((spot) => [spot, sampleFor(inquiry, plane, open, spot)]));
  const samples = [...new Set(sampleOf.values())].filter((sample) => sample >= 0);
  const logs = plane.criteria.map(() => ({
    cleanUntil: new Float64Array(size).fill(Infinity),
    knownUntil: new Float64Array(size).fill(Infinity),
    before: new Float64Array(size),
    wasKnown: new Uint8Array(size),
  }));
  waiting.sort((a, b) => stays.from[b] - stays.from[a]);
  let active: number[] = [];
  sweepPlanes([plane], times, work, (step) => {
    const [earlier, now] = [times[Math.max(0, step - 1)], times[step]];
    while (waiting.length > 0 && stays.from[waiting[waiting.length - 1]] <= now) active.push(Number(waiting.pop()));
    plane.criteria.forEach(({ watch, sources, lack }, c) => {
      const [{ loads, isBlind }, { cleanUntil, knownUntil, before, wasKnown }] = [met.byCriterion[c], logs[c]];
      const isDose = sources?.kind === "dose";
      // A dose that lacks an ingredient is too low, even where it is beyond the limit.
      const isKnown = (sample: number): boolean =>
        watch.now[sample] !== UNDETERMINED &&
        watch.now[sample] !== NO_FLOOR &&
        !(isDose && lack && watch.now[sample] === EXCEEDED);
      for (const stay of active) {
        const sample = sampleOf.get(stays.spots[stay]) ?? -1;
        if (sample < 0) continue;
        if (!isKnown(sample) || (step > 0 && !wasKnown[sample])) isBlind[stay] = 1;
        const loadAt = (time: number): number =>
          step === 0 || time >= now
            ? watch.loads[sample]
            : before[sample] + (Math.max(0, time - earlier) / (now - earlier)) * (watch.loads[sample] - before[sample]);
        const [entering, leaving] = [loadAt(stays.from[stay]), loadAt(stays.to[stay])];
        if (Number.isNaN(entering + leaving)) continue;
        loads[stay] = isDose
          ? (loads[stay] || 0) + leaving - entering
          : Math.max(entering, leaving, Number.isNaN(loads[stay]) ? -Infinity : loads[stay]);
      }
      const lastFrame = step > 0 ? earlier : -Infinity;
      for (const sample of samples) {
        if (watch.now[sample] === EXCEEDED) cleanUntil[sample] = Math.min(cleanUntil[sample], lastFrame);
        if (watch.now[sample] === UNDETERMINED) knownUntil[sample] = Math.min(knownUntil[sample], lastFrame);
        before[sample] = watch.loads[sample];
        wasKnown[sample] = Number(isKnown(sample));
      }
    });
    active = active.filter((stay) => stays.to[stay] > now);
  });
  plane.criteria.forEach(({ watch, evidence, lack, low }, c) => {
    const own = met.byCriterion[c];
    own.lack ??= lack;
    met.used.push(...(evidence?.used ?? []).map(({ files }) => ({ files })));
    for (const [{ number }, sample] of sampleOf) {
      if (sample < 0) continue;
      own.first[number] = watch.first[sample];
      own.cleanUntil[number] = logs[c].cleanUntil[sample];
      own.knownUntil[number] = Math.min(logs[c].knownUntil[sample], low?.after[sample] ?? Infinity);
      if (low && low.after[sample] < Infinity) own.lack ??= { reason: low.text, lines: [] };
      met.ends[number] = times[times.length - 1];
    }
    // A device or another slice that passes the limit, where the plane does not, puts the plane in doubt.
    for (const { times: disputed } of plane.witnesses(c)) {
      for (const [{ number }, sample] of sampleOf)
        if (Number.isNaN(watch.first[sample]))
          own.knownUntil[number] = Math.min(own.knownUntil[number], disputed.get(sample) ?? Infinity);
    }
  });
}

/** `spotCount` is that of the ground which the stays lie on. */
export function encountersOf(
  inquiry: Inquiry,
  storeys: FoundStorey[],
  stays: Stays,
  spotCount: number,
  { onProgress }: WorkOptions,
): Met {
  const perSpot = (value: number): Float64Array => new Float64Array(spotCount).fill(value);
  const met: Met = {
    byCriterion: inquiry.criteria.map(() => ({
      sources: null,
      lack: null,
      loads: new Float32Array(stays.spots.length).fill(NaN),
      isBlind: new Uint8Array(stays.spots.length),
      first: perSpot(NaN),
      cleanUntil: perSpot(Infinity),
      knownUntil: perSpot(-Infinity),
    })),
    ends: perSpot(Infinity),
    used: [],
  };
  const sampled = new Map<number, number>();
  const levelOf = ({ at: [, , z], storeyIndex }: Spot): number => {
    if (!storeys[storeyIndex]?.storey.sloping) return z;
    if (!sampled.has(z)) sampled.set(z, sampledLevel(inquiry, z, true));
    return sampled.get(z) ?? z;
  };
  const levels = [...Map.groupBy(stays.spots.keys(), (stay) => levelOf(stays.spots[stay]))];
  levels.forEach(([level, own], index) => {
    const spots = [...new Set(own.map((stay) => stays.spots[stay]))];
    const work: WorkOptions = {
      onProgress: ({ done, total }) => onProgress?.({ done: index + done / (total || 1), total: levels.length }),
    };
    sweepLevel(inquiry, planeOver(inquiry, level, spots, storeys), spots, own, stays, met, work);
    // The files and masks of one level are of no use to the next.
    if (storeys.length > 2) inquiry.run.release({ keepsGeometry: true });
  });
  return met;
}
