// Which blocks lie at each other. A building has a hundred thousand patches, so not every pair can be tried.
import { highEnd, lowEnd, toleranceOf } from "./grid.ts";
import type { AxisIndex, Block } from "../model.ts";

/** Where the blocks begin and end along one axis, each widened by its tolerance. */
interface Reach {
  low: Float64Array;
  high: Float64Array;
}

function reachesOf(blocks: readonly Block[], axes: readonly AxisIndex[]): Reach[] {
  const reaches = axes.map(() => ({ low: new Float64Array(blocks.length), high: new Float64Array(blocks.length) }));
  for (let index = 0; index < blocks.length; index++) {
    const tolerance = toleranceOf(blocks[index]);
    for (let rank = 0; rank < axes.length; rank++) {
      const axis = blocks[index].axes[axes[rank]];
      reaches[rank].low[index] = lowEnd(axis) - tolerance[axes[rank]];
      reaches[rank].high[index] = highEnd(axis) + tolerance[axes[rank]];
    }
  }
  return reaches;
}

/** How many of the blocks a cut across this axis meets on average. */
function crowding(members: readonly number[], { low, high }: Reach): number {
  let lowest = Infinity;
  let highest = -Infinity;
  let sum = 0;
  for (const index of members) {
    lowest = Math.min(lowest, low[index]);
    highest = Math.max(highest, high[index]);
    sum += high[index] - low[index];
  }
  return highest > lowest ? sum / (highest - lowest) : members.length;
}

function leastCrowded(members: readonly number[], reaches: readonly Reach[]): Reach {
  const crowds = reaches.map((reach) => crowding(members, reach));
  return reaches[Math.max(0, crowds.indexOf(Math.min(...crowds)))];
}

/** The blocks in sets with gaps between them, such as the planes that patches lie in. Few places are distinct. */
function partAtGaps(members: readonly number[], { low, high }: Reach): number[][] {
  const sets: number[][] = [];
  let reached = -Infinity;
  for (const [start, alike] of [...Map.groupBy(members, (index) => low[index])].sort(([a], [b]) => a - b)) {
    if (start > reached || sets.length === 0) sets.push([]);
    for (const index of alike) {
      sets[sets.length - 1].push(index);
      reached = Math.max(reached, high[index]);
    }
  }
  return sets;
}

function sweep(members: number[], reaches: readonly Reach[], visit: (one: number, other: number) => unknown): boolean {
  const { low, high } = leastCrowded(members, reaches);
  members.sort((a, b) => low[a] - low[b]);
  for (let i = 0; i < members.length; i++) {
    const one = members[i];
    for (let j = i + 1; j < members.length && low[members[j]] <= high[one]; j++) {
      const other = members[j];
      let isNear = true;
      for (let rank = 0; isNear && rank < reaches.length; rank++)
        isNear =
          reaches[rank].low[one] <= reaches[rank].high[other] && reaches[rank].low[other] <= reaches[rank].high[one];
      if (isNear && visit(one, other) === true) return true;
    }
  }
  return false;
}

/**
 * Whether `test` is true of any two blocks that touch or overlap along these axes. It gets their numbers, each pair once
 * and in either order, and may also get pairs that miss each other by no more than both their tolerances.
 */
export function someNeighbours(
  blocks: readonly Block[],
  axes: readonly AxisIndex[],
  test: (one: number, other: number) => unknown,
): boolean {
  if (blocks.length < 2) return false;
  const everywhere = { low: new Float64Array(blocks.length), high: new Float64Array(blocks.length) };
  const reaches = axes.length > 0 ? reachesOf(blocks, axes) : [everywhere];
  const all = blocks.map((_, index) => index);
  return partAtGaps(all, leastCrowded(all, reaches)).some((members) => sweep(members, reaches, test));
}

/** As `someNeighbours`, for every such pair. */
export function forNeighbours(
  blocks: readonly Block[],
  axes: readonly AxisIndex[],
  visit: (one: number, other: number) => void,
): void {
  someNeighbours(blocks, axes, (one, other) => void visit(one, other));
}
