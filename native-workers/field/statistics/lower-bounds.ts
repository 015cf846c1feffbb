import type { WeightOptions } from "../grid/weights.ts";
import type { Field } from "../model.ts";
import { samplePoints } from "../sampling/sample.ts";
import { fieldMoments } from "./field-moments.ts";
import type { Statistics } from "./moments.ts";

/** Adds to the statistics of some frames of a measured field how many of their values are only lower bounds. */
export function withLowerBoundCount(
  result: Statistics,
  field: Field,
  frames: readonly number[],
  options: WeightOptions,
): Statistics {
  const marks = field.marks?.atLeast;
  if (!marks) return result;
  const { count, mean, max } = fieldMoments(marks, frames, { region: options.region });
  if (!(max > 0)) return result;
  const { frame = 0, position } = result.minAt ?? {};
  const minIsLowerBound = position !== undefined && samplePoints(marks, frame, [position])[0] > 0;
  return { ...result, lowerBounds: Math.round(count * mean), minIsLowerBound };
}
