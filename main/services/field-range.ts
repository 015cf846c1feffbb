import { type DataRange, joinRanges } from "../../native-workers/display/colour-scale.ts";
import { lineages } from "../../native-workers/field/datasets/lineage.ts";
import type { Field, WorkOptions } from "../../native-workers/field/model.ts";
import { valueRange } from "../../native-workers/field/statistics/value-range.ts";

const QUICK_FRAMES = 16;
const MOST_RANGES = 200;

interface KnownRange {
  times: Float64Array;
  range: Required<DataRange>;
}

const knownRanges = new WeakMap<object, Map<string, KnownRange>>();

/**
 * The range of a part of a field over all frames; `key` tells the part from others. Of a running case, only the frames
 * that were added since the last answer are read. `quick` allows an estimate from some frames.
 */
export function rangeOverTime(
  whole: Field,
  part: Field,
  key: string,
  { quick, onProgress }: WorkOptions & { quick?: boolean },
): Required<DataRange> {
  const lineageNow = (): object => lineages.get(whole)?.() ?? whole;
  const lineage = lineageNow();
  const ranges = knownRanges.get(lineage) ?? new Map<string, KnownRange>();
  const times = part.times();
  const earlier = ranges.get(key);
  const known = earlier?.times.every((time, frame) => time === times[frame]) ? earlier : undefined;
  const first = known?.times.length ?? 0;
  if (quick && times.length - first > QUICK_FRAMES) return valueRange(part, { onProgress, mostFrames: QUICK_FRAMES });
  if (known && first === times.length) return known.range;
  const added = valueRange(part, { onProgress, times: known && [times[first], times[times.length - 1]] });
  const range = known ? joinRanges([known.range, added]) : added;
  // Reading may have shown that a mesh lacks frames.
  if (lineageNow() !== lineage) return range;
  if (ranges.size >= MOST_RANGES) ranges.clear();
  knownRanges.set(lineage, ranges.set(key, { times, range }));
  return range;
}
