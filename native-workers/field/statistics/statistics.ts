import { firstOf } from "../../display/names.ts";
import { InputError } from "../../io/errors.ts";
import { fieldMoments } from "./field-moments.ts";
import { chooseFrames, type FrameChoice } from "../time/frames.ts";
import type { Attribute, Dataset, Points, Quantity, Surface, Table, Vec3, WorkOptions } from "../model.ts";
import { combine, located, type Moments, momentsOf, NO_MOMENTS, type Statistics } from "./moments.ts";
import { withLowerBoundCount } from "./lower-bounds.ts";
import { type ExtremePlace, placeInTime } from "./places.ts";
import { findAttribute } from "../points/attributes.ts";
import type { WeightOptions } from "../grid/weights.ts";

export interface StatisticsOptions extends FrameChoice, WeightOptions, WorkOptions {
  /** Of points: the attribute's ID or name; their primary one by default. Of a table: a column's name; all by default. */
  attribute?: string;
}

export type { Statistics };

export function summarise({ count, min, max, mean, squares, minAt, maxAt }: Moments): Statistics {
  if (count === 0) return { count, min: NaN, max: NaN, mean: NaN, std: NaN };
  return { count, min, max, mean, std: Math.sqrt(squares / count), minAt, maxAt };
}

export function summariseField(moments: Moments): Statistics {
  return { ...summarise(moments), weightedMean: moments.count > 0 ? moments.weightedMean : NaN };
}

/** Over all frames unless some are chosen. */
export function statistics(dataset: Dataset, options: StatisticsOptions = {}): Statistics {
  const frames = chooseFrames(dataset, options);
  if (options.region && dataset.shape !== "field") {
    throw new InputError(`"${dataset.title}" is not a field, so it has no statistics of a region.`);
  }
  if (options.attribute !== undefined && (dataset.shape === "field" || dataset.shape === "surface")) {
    throw new InputError(`"${dataset.title}" holds one quantity, so there is no "${options.attribute}" to choose.`);
  }
  switch (dataset.shape) {
    case "field":
      return withLowerBoundCount(summariseField(fieldMoments(dataset, frames, options)), dataset, frames, options);
    case "table":
      return ofTable(dataset, frames, options);
    case "points":
      return ofPoints(dataset, frames, options);
    case "surface":
      return ofSurface(dataset, frames, options);
  }
}

function ofTable(table: Table, rows: number[], { raw, attribute }: StatisticsOptions): Statistics {
  const names = table.columns().map(({ name }) => name);
  const some = firstOf(names, 30);
  if (attribute !== undefined && !names.includes(attribute))
    throw new InputError(`"${table.title}" has no "${attribute}". It has: ${some}.`);
  const columns = attribute === undefined ? [...names.keys()] : [names.indexOf(attribute)];
  if (new Set(columns.map((column) => table.columns()[column].unit)).size > 1) {
    throw new InputError(`The columns of "${table.title}" differ in unit. Choose one of: ${some}.`);
  }
  const [first, end] = [rows[0], rows[0] + rows.length];
  const each = columns.map((column) => {
    const values = table.read(column, { raw }).subarray(first, end);
    return located(momentsOf(values), (value) => ({
      ...placeInTime(table.times(), first + values.indexOf(value)),
      column: names.length > 1 ? names[column] : undefined,
    }));
  });
  return summarise(each.reduce(combine, NO_MOMENTS));
}

const centroidOf = (axes: Moments[]): Vec3 =>
  [0, 1, 2].map((i) => (axes[0]?.count ? (axes[i]?.mean ?? 0) : NaN)) as Vec3;

function attributeOf(points: Points, wanted = points.primary): Attribute | undefined {
  return wanted === undefined ? undefined : findAttribute(points, wanted);
}

/** What the statistics of a dataset are of. */
export function measuredQuantity(dataset: Dataset, attribute?: string): Quantity {
  if (dataset.shape === "points") return attributeOf(dataset, attribute) ?? dataset;
  if (dataset.shape === "table") return dataset.columns().find(({ name }) => name === attribute) ?? dataset;
  return (dataset.shape === "surface" && dataset.colouredBy) || dataset;
}

function ofPoints(points: Points, frames: number[], { raw, attribute, onProgress }: StatisticsOptions): Statistics {
  const shown = attributeOf(points, attribute)?.id;
  const ids = [...new Set([...points.coordinates, ...(shown === undefined ? [] : [shown])])];
  const moments = new Map(ids.map((id) => [id, NO_MOMENTS]));
  const of = (id?: string): Moments => moments.get(id ?? "") ?? NO_MOMENTS;
  let count = 0;
  frames.forEach((frame, done) => {
    count += points.count(frame);
    for (const chunk of points.chunks(frame, ids, { raw })) {
      onProgress?.({ done, total: frames.length, label: "Reading points" });
      const positionOf = (row: number): Vec3 =>
        [0, 1, 2].map((axis) =>
          axis < points.coordinates.length ? chunk[ids.indexOf(points.coordinates[axis])][row] : 0,
        ) as Vec3;
      ids.forEach((id, i) => {
        const own = momentsOf(chunk[i]);
        const isRecord = id === shown && (own.min < of(id).min || own.max > of(id).max);
        const locate = (value: number): ExtremePlace => ({
          ...placeInTime(points.times(), frame),
          position: positionOf(chunk[i].indexOf(value)),
        });
        moments.set(id, combine(of(id), isRecord ? located(own, locate) : own));
      });
    }
  });
  return { ...summarise(of(shown)), count, centroid: centroidOf(points.coordinates.map(of)) };
}

function ofSurface(surface: Surface, frames: number[], { raw, onProgress }: StatisticsOptions): Statistics {
  let values = NO_MOMENTS;
  let axes = [NO_MOMENTS, NO_MOMENTS, NO_MOMENTS];
  let [vertices, triangles] = [0, 0];
  frames.forEach((frame, done) => {
    onProgress?.({ done, total: frames.length, label: "Reading surfaces" });
    for (const part of surface.read(frame, { raw })) {
      const count = part.vertices.length / 3;
      vertices += count;
      triangles += part.triangles.length / 3;
      const own = momentsOf((surface.colouredBy ? part.values : (part.values ?? part.levels)) ?? []);
      values = combine(
        values,
        located(own, () => placeInTime(surface.times(), frame)),
      );
      const along = (axis: number): Float32Array => new Float32Array(count).map((_, i) => part.vertices[3 * i + axis]);
      axes = axes.map((before, axis) => combine(before, momentsOf(along(axis))));
    }
  });
  return { ...summarise(values), vertices, triangles, centroid: centroidOf(axes) };
}
