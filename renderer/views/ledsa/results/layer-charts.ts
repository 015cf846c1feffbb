// The charts of extinction coefficients.
import { type DataRange, dataRange } from "../../../../preload/contract/display.ts";
import { columnIn, type CsvColumn, type PlotSeries, smoothedName } from "../../../../preload/contract/figures.ts";
import type { Layers } from "../../../../preload/contract/ledsa.ts";
import { cellAxis, nearestIndex, type Quantity } from "../../../../preload/contract/model.ts";
import { preferences, shownNumber, shownTime, shownValue, timeline } from "../../../app/index.ts";
import type { LivePlot } from "../../../ui/figure/live.ts";
import {
  atFrame,
  bandAxis,
  EXTINCTION,
  HEIGHT,
  type MapStyle,
  pictureOf,
  type TabledMap,
  TIME,
} from "../charts/pictures.ts";
import type { ResultState } from "../state.ts";

export interface Result extends Layers {
  name: string;
  array: number;
  colour?: string | number;
}

const ARRAY = { name: "LED array", unit: "" };
const UNINFORMED = "no usable ray crosses this layer";

const centresOf = ({ borders }: Layers): Float64Array => cellAxis(borders).coordinates;
const reaches = ({ borders }: Layers, height: number): boolean =>
  borders[0] <= height && height <= borders[borders.length - 1];
const layerAt = (layers: Layers, height: number): number => nearestIndex(centresOf(layers), height);

function informedValues({ values, informed }: Layers): Float64Array[] {
  return values.map((series, layer) => series.map((value, k) => (informed?.[layer][k] === 0 ? NaN : value)));
}

const shownValues = (layers: Layers, { blankUninformed }: ResultState): Float64Array[] =>
  blankUninformed ? informedValues(layers) : layers.values;

export const hasUninformed = ({ informed }: Layers): boolean => informed?.some((each) => each.includes(0)) ?? false;

export const rangeOf = (all: Layers[], chosen: ResultState): DataRange =>
  dataRange(...all.flatMap((layers) => shownValues(layers, chosen)));

/** The centre of the chosen layer; at first, of the one with the most smoke. */
export function chosenHeight(layers: Layers, { height }: ResultState): number {
  if (height !== null) return centresOf(layers)[layerAt(layers, height)];
  const sums = informedValues(layers).map((series) => series.reduce((sum, value) => sum + (value || 0), 0));
  return centresOf(layers)[sums.indexOf(Math.max(...sums))];
}

export function layerName({ borders }: Layers, layer: number): string {
  return `${shownValue(borders[layer], "m", 3)} to ${shownValue(borders[layer + 1], "m", 3)}`;
}

/** The value where the two cuts cross, in words. */
export function valueNote(result: Layers, height: number, time: number): string {
  const { times, values, interval, informed } = result;
  const [layer, frame] = [layerAt(result, height), nearestIndex(times, time)];
  const [value, lower, upper] = [values, interval?.lower, interval?.upper].map((series) => series?.[layer][frame]);
  const bounds = interval ? ` (95%: ${shownNumber(lower, EXTINCTION)} to ${shownNumber(upper, EXTINCTION)})` : "";
  const doubt = informed?.[layer][frame] === 0 ? ", from smoothing alone" : "";
  return `Layer ${layer} at ${shownTime(time)}: ${shownValue(value, EXTINCTION)}${bounds}${doubt}.`;
}

function layerColumns(layers: Layers, smoothing?: string): CsvColumn[] {
  const { times, values, interval, informed } = layers;
  const columnOf = (quantity: Quantity, numbers: number[]): CsvColumn => columnIn(quantity, numbers, preferences.units);
  const byTime = (series: ArrayLike<number>[]): number[] => [...times.keys()].flatMap((k) => atFrame(series, k));
  return [
    columnOf(TIME, byTime(values.map(() => times))),
    columnOf(HEIGHT, Array.from(times, () => [...centresOf(layers)]).flat()),
    columnOf({ ...EXTINCTION, name: smoothedName(EXTINCTION.name, smoothing) }, byTime(values)),
    ...(interval ? [columnOf({ ...EXTINCTION, name: "Lower 95% bound" }, byTime(interval.lower))] : []),
    ...(interval ? [columnOf({ ...EXTINCTION, name: "Upper 95% bound" }, byTime(interval.upper))] : []),
    ...(informed ? [columnOf({ name: "Crossed by a ray", unit: "" }, byTime(informed))] : []),
  ];
}

/** Without its cursor, so that it is not made again as time moves. */
export function layerMap(result: Result, title: string, chosen: ResultState, style: MapStyle): TabledMap {
  const { times, borders } = result;
  return {
    ...style(
      pictureOf(TIME, HEIGHT, [{ x: bandAxis(times), y: cellAxis(borders), rows: shownValues(result, chosen) }]),
    ),
    title,
    blank: UNINFORMED,
    columns: (smoothing) => layerColumns(result, smoothing),
    onpick(time, height) {
      chosen.height = height;
      timeline.seek(times[nearestIndex(times, time)]);
    },
  };
}

/** A cut through a result: solid where rays inform it, and dashed where smoothing alone does. */
function cut(
  result: Result,
  x: ArrayLike<number>,
  take: (series: ArrayLike<number>[]) => ArrayLike<number>,
): PlotSeries[] {
  const { name, colour, interval, informed } = result;
  const all = take(result.values);
  const known = informed && take(informed);
  const y = Float64Array.from(all, (value, i) => (known?.[i] === 0 ? NaN : value));
  const band = interval ? { low: take(interval.lower), high: take(interval.upper) } : undefined;
  const own: PlotSeries = { name, x, y, band, colour, style: x.length > 60 ? "line" : "line-points" };
  if (!known || !Array.from(known).includes(0)) return [own];
  // It takes in the neighbours, so that the two lines meet.
  const guessed = Float64Array.from(all, (value, i) => ([i - 1, i, i + 1].some((k) => known[k] === 0) ? value : NaN));
  return [own, { name: `${name}, no ray`, x, y: guessed, colour, style: "dashed" }];
}

const withInterval = (results: Result[]): string => (results.some(({ interval }) => interval) ? ", 95% interval" : "");

export function profileChart(results: Result[], time: number, chosen: ResultState, range: DataRange): LivePlot {
  const { min, max } = dataRange([0, range.min, range.max]);
  const series = results.flatMap((result) =>
    cut(result, centresOf(result), (all) => atFrame(all, nearestIndex(result.times, time))),
  );
  const extent = dataRange(...results.map(({ borders }) => borders));
  const highest = dataRange([max], ...series.map(({ y, band }) => band?.high ?? y)).max;
  return {
    title: `At ${shownTime(time)}${withInterval(results)}`,
    x: { ...HEIGHT, min: extent.min, max: extent.max },
    // The axis holds still while time moves, unless an interval needs more room.
    y: { ...EXTINCTION, min: chosen.min ?? min, max: chosen.max ?? (Math.min(highest, 2 * max) || null) },
    series,
    vertical: true,
    legend: results.length > 1,
    onpick: (height) => (chosen.height = height),
  };
}

export function historyChart(results: Result[], height: number): LivePlot {
  const within = results.filter((result) => reaches(result, height));
  const layer = layerAt(results[0], height);
  const where =
    results.length > 1 ? `At ${shownValue(height, "m", 3)}` : `Layer ${layer}, ${layerName(results[0], layer)}`;
  return {
    title: `${where}${withInterval(results)}`,
    x: TIME,
    y: EXTINCTION,
    legend: results.length > 1,
    series: within.flatMap((result) => cut(result, result.times, (all) => all[layerAt(result, height)])),
    onpick: (time) => timeline.seek(time),
  };
}

export function arraysAtTime(results: Result[], time: number, chosen: ResultState, style: MapStyle): TabledMap {
  const blocks = results.map((result) => {
    const frame = nearestIndex(result.times, time);
    const isBlank = (layer: number): boolean => chosen.blankUninformed && result.informed?.[layer][frame] === 0;
    const rows = result.values.map((series, layer) => [isBlank(layer) ? NaN : series[frame]]);
    return { x: bandAxis([result.array]), y: cellAxis(result.borders), rows };
  });
  return {
    ...style(pictureOf(ARRAY, HEIGHT, blocks)),
    title: `Layers and arrays at ${shownTime(time)}`,
    overlays: [],
    blank: UNINFORMED,
    onpick: (_, height) => (chosen.height = height),
  };
}

export function arraysAtHeight(results: Result[], height: number, chosen: ResultState, style: MapStyle): TabledMap {
  const blocks = results
    .filter((result) => reaches(result, height))
    .map((result) => ({
      x: bandAxis(result.times),
      y: bandAxis([result.array]),
      rows: [shownValues(result, chosen)[layerAt(result, height)]],
    }));
  return {
    ...style(pictureOf(TIME, ARRAY, blocks)),
    title: `Time and arrays at ${shownValue(height, "m", 3)}`,
    overlays: [],
    blank: UNINFORMED,
    onpick: (time) => timeline.seek(time),
  };
}
