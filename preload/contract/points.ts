import { z } from "zod";
import type { Attribute, Column, Points, Quantity } from "../../native-workers/field/model.ts";
import type { Picture } from "../../native-workers/field/sampling/picture.ts";
import type { AttributeRange } from "../../native-workers/field/points/attributes.ts";
import type { Histogram } from "../../native-workers/field/points/histogram.ts";
import { datasetRef, frameIndex, query } from "./method.ts";

export const MOST_BINS_ALONG = 2000;

export interface PointsOutline extends Pick<Points, "coordinates" | "onFloors" | "primary" | "weight" | "tag"> {
  times: Float64Array;
  attributes: Attribute[];
}

export interface ScatterAxis extends Attribute {
  values: Float64Array;
  /** Over all frames where that is cheap, so that the axes hold still. */
  range: AttributeRange;
}

export interface Scatter {
  x: ScatterAxis;
  y: ScatterAxis;
  tags?: Float64Array;
  /** How many points the frame has; a sample of them if they are very many. */
  total: number;
  /** How many of them lie within the ranges. Only those are sampled. */
  within: number;
}

export interface Track {
  times: Float64Array;
  columns: (Column & { values: Float64Array })[];
}

const attribute = z.string().min(1).max(4096);
const atFrame = datasetRef.extend({ frame: frameIndex });

export const limits = z.tuple([z.number().nullable(), z.number().nullable()]);
export const binCount = z.int().min(1).max(MOST_BINS_ALONG);
const binning = z.object({ attribute, bins: binCount, range: limits, log: z.boolean().default(false) });

export const pointsMethods = {
  "points.outline": query<PointsOutline>()(datasetRef),
  "points.scatter": query<Scatter>()(
    atFrame.extend({ x: attribute, y: attribute, xRange: limits.optional(), yRange: limits.optional() }),
  ),
  "points.histogram": query<Histogram & { quantity: Quantity }>()(
    atFrame.extend({ x: binning, weighted: z.boolean() }),
  ),
  "points.density": query<{ picture: Picture; quantity: Quantity; total: number; within: number }>()(
    atFrame.extend({ x: binning, y: binning, weighted: z.boolean() }),
  ),
  "points.track": query<Track>()(datasetRef.extend({ tag: z.number() })),
};
