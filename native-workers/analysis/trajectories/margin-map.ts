// RSET and margin maps, after Schröder, Arnold and Seyfried: "A map representation of the ASET-RSET concept" (2020).
import { blockBounds, cellAxis, flatAxis, unionBounds } from "../../field/grid/axis.ts";
import { type AsetMap, CELL } from "../design/model.ts";
import { type CrowdSettings, DEFAULT_MAP_CELL } from "../design/parts/trajectories.ts";
import type { Rule } from "../design/rule.ts";
import type { Spot } from "./ground.ts";
import { MARGIN_CELL, type MarginMap } from "./model.ts";
import { neededFor } from "./person.ts";

/** For one file: the last time that anyone is at each spot. */
export type LastTimes = Map<Spot, number>;

/** Linear between the ranks, as NumPy's is. Null without values. */
export function percentileOf(values: readonly number[], percentile = 100): number | null {
  if (values.length === 0) return null;
  const sorted = values.toSorted((a, b) => a - b);
  const rank = (percentile / 100) * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

function edgesOver(low: number, high: number, corner: number, side: number): number[] {
  const first = Math.floor((low - corner) / side + 1e-6);
  const count = Math.max(1, Math.ceil((high - corner) / side - 1e-6) - first);
  return Array.from({ length: count + 1 }, (_, i) => Number((corner + (first + i) * side).toFixed(6)));
}

/** A cell's ASET is the earliest on the floor that people use in it, so that smoke behind a wall does not count. */
export function marginMapOf(
  aset: AsetMap,
  storeyIndex: number,
  repeats: readonly LastTimes[],
  { cell: side = DEFAULT_MAP_CELL, cellCorner = [0, 0], percentile }: CrowdSettings,
  { rule, isFollowed }: { rule: Rule; isFollowed: boolean },
): MarginMap | null {
  if (aset.blocks.length === 0) return null;
  const { min, max } = unionBounds(aset.blocks.map(blockBounds));
  const [xs, ys] = [0, 1].map((axis) => edgesOver(min[axis], max[axis], cellCorner[axis], side));
  const along = (edges: number[], at: number): number =>
    Math.max(0, Math.min(edges.length - 2, Math.floor((at - edges[0]) / side)));
  const used = new Map<number, { times: number[]; aset: number; tenableUntil: number; isJudged: boolean }>();
  repeats.forEach((lastTimes, repeat) => {
    for (const [{ storeyIndex: own, at, cell }, time] of lastTimes) {
      if (own !== storeyIndex) continue;
      const key = along(xs, at[0]) + (xs.length - 1) * along(ys, at[1]);
      const entry = used.get(key) ?? { times: [], aset: Infinity, tenableUntil: Infinity, isJudged: false };
      used.set(key, entry);
      entry.times[repeat] = Math.max(time, entry.times[repeat] ?? -Infinity);
      if (aset.states[cell] === CELL.leftOut) continue;
      entry.isJudged = true;
      if (aset.times[cell] < entry.aset) entry.aset = aset.times[cell];
      entry.tenableUntil = Math.min(entry.tenableUntil, aset.tenableUntil[cell]);
    }
  });
  if (used.size === 0) return null;

  const states = new Uint8Array((xs.length - 1) * (ys.length - 1));
  const [rset, margin] = [0, 1].map(() => new Float32Array(states.length).fill(NaN));
  const totals = { lastPerson: -Infinity, usedArea: 0, negativeArea: 0, unknownArea: 0, consequence: 0 };
  let leastMargin: number | null = null;
  for (const [key, entry] of used) {
    const time = percentileOf(Object.values(entry.times), percentile) ?? NaN;
    rset[key] = time;
    totals.lastPerson = Math.max(totals.lastPerson, time);
    states[key] = MARGIN_CELL.leftOut;
    if (!entry.isJudged) continue;
    const needed = neededFor(time, rule);
    const isShown = isFollowed && needed <= entry.tenableUntil + 1e-4;
    states[key] = entry.aset < needed ? MARGIN_CELL.fails : isShown ? MARGIN_CELL.passes : MARGIN_CELL.unknown;
    totals.usedArea += side ** 2;
    if (states[key] === MARGIN_CELL.unknown) totals.unknownArea += side ** 2;
    if (entry.aset === Infinity) continue;
    const own = (margin[key] = entry.aset - time);
    leastMargin = Math.min(own, leastMargin ?? Infinity);
    if (own >= 0) continue;
    totals.negativeArea += side ** 2;
    totals.consequence += own * side ** 2;
  }
  const isPassed = totals.usedArea > 0 && totals.unknownArea === 0;
  return {
    storeyIndex,
    block: { axes: [cellAxis(xs), cellAxis(ys), flatAxis(aset.storey.z)] },
    states,
    rset,
    margin,
    ...totals,
    leastMargin,
    verdict: states.includes(MARGIN_CELL.fails) ? "fail" : isPassed ? "pass" : "not-known",
  };
}
