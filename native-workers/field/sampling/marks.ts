// What a measured field's marks say of the series at one of its samples.
import { pointText } from "../datasets/describe.ts";
import type { DatasetInfo, Field, Values, Vec3 } from "../model.ts";
import { movingAverage } from "../time/moving-average.ts";
import { probe } from "./probe.ts";

export interface SeriesMarks {
  informed?: Values;
  atLeast?: Values;
}

export function marksAt({ marks = {} }: Field, at: Vec3): SeriesMarks {
  const seriesOf = (field?: Field): Values | undefined => field && probe(field, [at]).series[0].values;
  return { informed: seriesOf(marks.informed), atLeast: seriesOf(marks.atLeast) };
}

/** For a moving average: a mean that takes in a lower bound is one itself. */
export function smoothedBounds(times: ArrayLike<number>, atLeast: Values, seconds: number): Float64Array {
  return movingAverage(times, atLeast, seconds).map((share) => Number(share > 1e-9));
}

export function markCaveats(
  { title }: DatasetInfo,
  { at, informed, atLeast }: SeriesMarks & { at: Vec3 | null },
): string[] {
  const unmeasured = informed?.filter((mark, frame) => mark === 0 && !atLeast?.[frame]).length ?? 0;
  const bounds = atLeast?.filter((mark) => mark === 1).length ?? 0;
  const where = `"${title}"${at ? ` at ${pointText(at)}` : ""}`;
  return [
    ...(unmeasured > 0 ? [`${where} was not measured in ${unmeasured} of ${informed?.length} frames.`] : []),
    ...(bounds > 0 ? [`${where} is only a lower bound in ${bounds} of ${atLeast?.length} frames.`] : []),
  ];
}
