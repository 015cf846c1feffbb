// LEDSA's results and intensities as the views take them: a series over time for each layer or LED.
import { basename } from "node:path";
import { nearestIndex } from "../../native-workers/field/grid/axis.ts";
import type { Field, Table } from "../../native-workers/field/model.ts";
import { movingAverage } from "../../native-workers/field/time/moving-average.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { seriesOf } from "../../native-workers/ledsa/analysis/solve.ts";
import { openExperiment } from "../../native-workers/ledsa/experiment.ts";
import type { Selection } from "../../native-workers/ledsa/model.ts";
import { SAME_TIME } from "../../native-workers/ledsa/pipeline/foreign-result.ts";
import type { LedColumn } from "../../native-workers/ledsa/reader/intensity-tables.ts";
import { meanReferences, readingsOf, rowOf } from "../../native-workers/ledsa/solvers/readings.ts";
import { FLAG } from "../../native-workers/ledsa/solvers/series.ts";
import { median } from "../../native-workers/ledsa/solvers/statistics.ts";
import type { Fit, Layers, LedSeries, Smoothing } from "../../preload/contract/ledsa.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import type { Context } from "./handlers.ts";

function movingMedian(times: Float64Array, values: Float64Array, seconds: number): Float64Array {
  let [start, end] = [0, 0];
  return values.map((value, i) => {
    while (times[start] < times[i] - seconds / 2) start++;
    while (times[end] <= times[i] + seconds / 2) end++;
    return Number.isNaN(value) ? NaN : median(values.subarray(start, end));
  });
}

function smoothed(times: Float64Array, series: Float64Array[], smoothing: Smoothing): Float64Array[] {
  if (!smoothing) return series;
  const smooth = smoothing.kind === "mean" ? movingAverage : movingMedian;
  return series.map((values) => smooth(times, values, smoothing.seconds));
}

/** A value that no ray informs, or that is only a bound, stays as it is, and does not leak into those that were measured. */
function smoothedLayers(
  times: Float64Array,
  layers: Float64Array[],
  { informed, atLeast }: Pick<Layers, "informed" | "atLeast">,
  smoothing: Smoothing,
): Float64Array[] {
  const isGuessed = (layer: number, frame: number): boolean =>
    informed?.[layer][frame] === 0 || atLeast?.[layer][frame] === 1;
  const measured = layers.map((series, layer) => series.map((value, k) => (isGuessed(layer, k) ? NaN : value)));
  return smoothed(times, measured, smoothing).map((series, layer) =>
    series.map((value, k) => (isGuessed(layer, k) ? layers[layer][k] : value)),
  );
}

const bordersOf = (field: Field): Float64Array => field.blocks()[0].axes[2].edges;

function layerSeries(field: Field): Float64Array[] {
  const layers = [...field.blocks()[0].axes[2].coordinates.keys()];
  return field.readSeries(0, layers).map((values) => Float64Array.from(values));
}

function selectionOf({ details, kind, title }: Field): Required<Selection> & { solver: string } {
  if (kind !== "extinction" || !details) throw new InputError(`"${title}" holds no extinction coefficients of LEDSA.`);
  const [property, solver] = [String(details.property), String(details.solver)];
  return { array: Number(details.array), channel: Number(details.channel), property, solver };
}

export async function layersOf(ref: DatasetRef, smoothing: Smoothing, context: Context): Promise<Layers> {
  const field = await context.dataset(ref, "field");
  const times = field.times();
  if (times.length === 0) throw new InputError(`${field.files[0]} holds no complete row.`);
  const intervalOf = async (...links: [lower: string, upper: string]): Promise<Layers["interval"]> => {
    const ids = links.map((link) => field.details?.[link]).filter((id) => typeof id === "string");
    if (smoothing || ids.length < 2) return null;
    const [lower, upper] = await Promise.all(ids.map((dataset) => context.dataset({ ...ref, dataset }, "field")));
    return { lower: layerSeries(lower), upper: layerSeries(upper) };
  };
  const values = layerSeries(field);
  const { marks } = field;
  const everywhere = field.details?.knowsRays ? values.map((series) => series.map(() => 1)) : null;
  const informed = marks?.informed ? layerSeries(marks.informed) : everywhere;
  const atLeast = marks?.atLeast ? layerSeries(marks.atLeast) : null;
  return {
    times,
    borders: bordersOf(field),
    values: smoothedLayers(times, values, { informed, atLeast }, smoothing),
    interval: await intervalOf("lower", "upper"),
    totalInterval: await intervalOf("totalLower", "totalUpper"),
    informed,
    atLeast,
  };
}

export async function fitOf(ref: DatasetRef, context: Context): Promise<Fit[]> {
  const field = await context.dataset(ref, "field");
  const { stale, flags: flagsId } = field.details ?? {};
  if (stale) throw new InputError(`The coefficients no longer belong to the rays and intensities, since ${stale}.`);
  const observations = (await openExperiment(ref.run)).observations(selectionOf(field));
  const { measured, flags, paths, rays } = readingsOf(seriesOf({ ...observations, borders: bordersOf(field) }));
  const stored = typeof flagsId === "string" ? await context.dataset({ ...ref, dataset: flagsId }, "table") : null;

  const times = field.times();
  const rowAt = new Map([...observations.times.entries()].reverse().map(([row, time]) => [time, row]));
  const known = Float64Array.from(rowAt.keys()).sort();
  const rows = Array.from(times, (time) => {
    const nearest = known[nearestIndex(known, time)];
    return Math.abs(nearest - time) < SAME_TIME ? (rowAt.get(nearest) ?? NaN) : NaN;
  });
  const depths = new Float64Array(times.length * rays);
  times.forEach((_, frame) => paths.times(Float64Array.from(field.read(0, frame)), rowOf(depths, frame, rays)));

  let first = 0;
  return observations.measurements.map(({ folder, leds }) => {
    const own = leds.map(() => first++);
    return {
      camera: basename(folder),
      times,
      ids: leds.map(({ id }) => id),
      heights: leds.map(({ position }) => position[2]),
      values: own.map((ray) => Float64Array.from(rows, (row) => measured[row * rays + ray])),
      fitted: own.map((ray) => times.map((_, frame) => Math.exp(-depths[frame * rays + ray]))),
      flags: own.map((ray) =>
        Uint8Array.from(stored?.read(ray) ?? rows.map((row) => flags[row * rays + ray] ?? FLAG.missing)),
      ),
    };
  });
}

export function intensitiesOf(table: Table, references: number | null, smoothing: Smoothing): LedSeries {
  if (table.kind !== "led-intensity") throw new InputError(`"${table.title}" holds no intensities of LEDs.`);
  const [times, columns] = [table.times(), table.columns()];
  const series = columns.map((_, column) => {
    const values = table.read(column);
    const [reference] = references === null ? [1] : meanReferences(values.subarray(0, references), 1);
    return values.map((value) => value / reference);
  });
  return {
    times,
    ids: (columns as LedColumn[]).map(({ led }) => led),
    heights: columns.map(({ position }) => position?.[2] ?? NaN),
    values: smoothed(times, series, smoothing),
  };
}
