// The charts of extinction coefficients.
import { type DataRange, dataRange } from "../../../../preload/contract/display.ts";
import {
  columnIn,
  type CsvColumn,
  panelColumns,
  type PlotSeries,
  smoothedName,
} from "../../../../preload/contract/figures.ts";
import { type Layers, lowerBoundsOf } from "../../../../preload/contract/ledsa.ts";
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
  type TabledPlot,
  TIME,
} from "../charts/pictures.ts";
import type { ResultState } from "../state.ts";

export interface Result extends Layers {
  name: string;
  array: number;
  colour?: string | number;
}

const ARRAY = { name: "LED array", unit: "" };
const CROSSED = { name: "Crossed by a ray", unit: "" };
const LOWER_BOUND = { name: "Only a lower bound", unit: "" };
const BOUND_COLOUR = "#d9433b";
const UNINFORMED = "no usable ray crosses this layer";

const centresOf = ({ borders }: Layers): Float64Array => cellAxis(borders).coordinates;
const reaches = ({ borders }: Layers, height: number): boolean =>
  borders[0] <= height && height <= borders[borders.length - 1];
const layerAt = (layers: Layers, height: number): number => nearestIndex(centresOf(layers), height);

/** A lower bound says something, although no LED behind its layer can be seen. */
const isGuessed = ({ informed, atLeast }: Layers, layer: number, frame: number): boolean =>
  informed?.[layer][frame] === 0 && !atLeast?.[layer][frame];

function informedValues(layers: Layers, table = layers.values): Float64Array[] {
  return table.map((series, layer) => series.map((value, k) => (isGuessed(layers, layer, k) ? NaN : value)));
}

const shownValues = (layers: Layers, { blankUninformed }: ResultState, table = layers.values): Float64Array[] =>
  blankUninformed ? informedValues(layers, table) : table;

export const hasUninformed = (layers: Layers): boolean =>
  layers.values.some((series, layer) => series.some((_, k) => isGuessed(layers, layer, k)));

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
  const { times, values, interval, totalInterval, atLeast } = result;
  const [layer, frame] = [layerAt(result, height), nearestIndex(times, time)];
  const start = `Layer ${layer} at ${shownTime(time)}:`;
  const value = shownValue(values[layer][frame], EXTINCTION);
  if (atLeast?.[layer][frame]) return `${start} at least ${value}.`;
  // An interval there would only repeat what the smoothing assumed.
  if (isGuessed(result, layer, frame)) return `${start} ${value}, from smoothing alone.`;
  const span = ({ lower, upper }: NonNullable<Layers["interval"]>): string =>
    [lower, upper].map((series) => shownNumber(series[layer][frame], EXTINCTION)).join(" to ");
  const bounds = `${interval ? ` (95%: ${span(interval)})` : ""}${totalInterval ? `, in total ${span(totalInterval)}` : ""}`;
  return `${start} ${value}${bounds}.`;
}

function layerColumns(layers: Layers, chosen: ResultState, smoothing?: string): CsvColumn[] {
  const { times, values, interval, totalInterval, informed, atLeast } = layers;
  const columnOf = (quantity: Quantity, numbers: number[]): CsvColumn => columnIn(quantity, numbers, preferences.units);
  const byTime = (series: ArrayLike<number>[]): number[] => [...times.keys()].flatMap((k) => atFrame(series, k));
  const shown = (name: string, table: Float64Array[]): CsvColumn =>
    columnOf({ ...EXTINCTION, name }, byTime(shownValues(layers, chosen, table)));
  return [
    columnOf(TIME, byTime(values.map(() => times))),
    columnOf(HEIGHT, Array.from(times, () => [...centresOf(layers)]).flat()),
    shown(smoothedName(EXTINCTION.name, smoothing), values),
    ...(interval ? [shown("Lower 95% bound", interval.lower)] : []),
    ...(interval ? [shown("Upper 95% bound", interval.upper)] : []),
    ...(informed ? [columnOf(CROSSED, byTime(informed))] : []),
    ...(totalInterval ? [shown("Total lower 95% bound", totalInterval.lower)] : []),
    ...(totalInterval ? [shown("Total upper 95% bound", totalInterval.upper)] : []),
    ...(atLeast ? [columnOf(LOWER_BOUND, byTime(atLeast))] : []),
  ];
}

type Part = Parameters<typeof pictureOf>[2][number];

/** A map of results, with its lower bounds marked, in its numbers too. `partOf` lays out a table of one of them. */
function markedMap(
  [x, y]: [Quantity, Quantity],
  results: Result[],
  chosen: ResultState,
  style: MapStyle,
  partOf: (result: Result, table: ArrayLike<number>[]) => Part,
): { map: TabledMap; bounds: NonNullable<TabledMap["overlays"]> } {
  const parts = results.map((result) => partOf(result, shownValues(result, chosen)));
  const marks = results.flatMap((result) => (result.atLeast ? [partOf(result, result.atLeast)] : []));
  const map = style(pictureOf(x, y, parts));
  const markColumn = (quantity: Quantity, key: "informed" | "atLeast", otherwise: number): CsvColumn[] => {
    if (!results.some((result) => result[key])) return [];
    const cells = results.flatMap((result) => {
      const table = result[key] ?? result.values.map((series) => series.map(() => otherwise));
      return partOf(result, table).rows.flatMap((row) => Array.from(row));
    });
    return [columnIn(quantity, cells, preferences.units)];
  };
  const columns = (smoothing?: string): CsvColumn[] => [
    ...panelColumns(
      { ...map, colours: { ...map.colours, name: smoothedName(map.colours.name, smoothing) } },
      preferences.units,
    ),
    ...markColumn(CROSSED, "informed", NaN),
    ...markColumn(LOWER_BOUND, "atLeast", 0),
  ];
  return { map: { ...map, columns }, bounds: lowerBoundsOf(pictureOf(x, y, marks).blocks) };
}

/** Without its cursor, so that it is not made again as time moves. */
export function layerMap(result: Result, title: string, chosen: ResultState, style: MapStyle): TabledMap {
  const { times, borders } = result;
  const { map, bounds } = markedMap([TIME, HEIGHT], [result], chosen, style, (_, rows) => ({
    x: bandAxis(times),
    y: cellAxis(borders),
    rows,
  }));
  return {
    ...map,
    overlays: [...(map.overlays ?? []), ...bounds],
    title,
    blank: UNINFORMED,
    columns: (smoothing) => layerColumns(result, chosen, smoothing),
    onpick(time, height) {
      chosen.height = height;
      timeline.seek(times[nearestIndex(times, time)]);
    },
  };
}

/** A cut through a result: solid where it is measured, dashed where smoothing alone gave it, and points for bounds. */
function cut(
  result: Result,
  x: ArrayLike<number>,
  take: (series: ArrayLike<number>[]) => ArrayLike<number>,
  isAlone: boolean,
): PlotSeries[] {
  const { name, colour, interval, totalInterval, informed, atLeast } = result;
  const all = take(result.values);
  const [known, bounded] = [informed && take(informed), atLeast && take(atLeast)];
  const isBound = (i: number): boolean => bounded?.[i] === 1;
  const isUnmeasured = (i: number): boolean => known?.[i] === 0 && !isBound(i);
  const where = (test: (i: number) => boolean): Float64Array =>
    Float64Array.from(all, (value, i) => (test(i) ? value : NaN));
  const edge = (series: Float64Array[]): Float64Array =>
    Float64Array.from(take(series), (value, i) => (isUnmeasured(i) || isBound(i) ? NaN : value));
  const bandOf = (bounds: Layers["interval"]): PlotSeries["band"] =>
    bounds ? { low: edge(bounds.lower), high: edge(bounds.upper) } : undefined;
  const y = where((i) => !isUnmeasured(i) && !isBound(i));
  const band = bandOf(isAlone ? interval : (totalInterval ?? interval));
  // It takes in the neighbours, so that the two lines meet.
  const guessed = where((i) => [i - 1, i, i + 1].some(isUnmeasured));
  const bounds = where(isBound);
  const others: (PlotSeries | null | false)[] = [
    isAlone &&
      totalInterval && { name: `${name}, total interval`, x, y, band: bandOf(totalInterval), colour, faint: true },
    guessed.some(Number.isFinite) && { name: `${name}, no ray`, x, y: guessed, colour, style: "dashed" },
    bounds.some(Number.isFinite) && {
      name: `${name}, at least`,
      x,
      y: bounds,
      colour: isAlone ? BOUND_COLOUR : colour,
      style: "points",
    },
  ];
  return [
    { name, x, y, band, colour, style: x.length > 60 ? "line" : "line-points" },
    ...others.filter((each) => !!each),
  ];
}

function withInterval(results: Result[]): string {
  if (results.some(({ totalInterval }) => totalInterval))
    return results.length > 1 ? ", total 95% interval" : ", 95% intervals";
  return results.some(({ interval }) => interval) ? ", 95% interval" : "";
}

/** Among several results, a curve's one band is the total interval. Only the title says so, and a table has none. */
function withNamedBands(results: Result[], plot: LivePlot): TabledPlot {
  const totals = new Set(results.flatMap(({ name, totalInterval }) => (totalInterval ? [name] : [])));
  if (results.length === 1 || totals.size === 0) return plot;
  const series = plot.series.flatMap((each) =>
    totals.has(each.name)
      ? [
          { ...each, band: undefined },
          { ...each, name: `${each.name}, total interval` },
        ]
      : [each],
  );
  return { ...plot, columns: () => panelColumns({ ...plot, series }, preferences.units) };
}

export function profileChart(results: Result[], time: number, chosen: ResultState, range: DataRange): TabledPlot {
  const { min, max } = dataRange([0, range.min, range.max]);
  const series = results.flatMap((result) =>
    cut(result, centresOf(result), (all) => atFrame(all, nearestIndex(result.times, time)), results.length === 1),
  );
  const extent = dataRange(...results.map(({ borders }) => borders));
  const highest = dataRange([max], ...series.map(({ y, band }) => band?.high ?? y)).max;
  return withNamedBands(results, {
    title: `At ${shownTime(time)}${withInterval(results)}`,
    x: { ...HEIGHT, min: extent.min, max: extent.max },
    // The axis holds still while time moves, unless an interval needs more room.
    y: { ...EXTINCTION, min: chosen.min ?? min, max: chosen.max ?? (Math.min(highest, 2 * max) || null) },
    series,
    vertical: true,
    legend: results.length > 1,
    onpick: (height) => (chosen.height = height),
  });
}

export function historyChart(results: Result[], height: number): TabledPlot {
  const within = results.filter((result) => reaches(result, height));
  const layer = layerAt(results[0], height);
  const where =
    results.length > 1 ? `At ${shownValue(height, "m", 3)}` : `Layer ${layer}, ${layerName(results[0], layer)}`;
  return withNamedBands(results, {
    title: `${where}${withInterval(results)}`,
    x: TIME,
    y: EXTINCTION,
    legend: results.length > 1,
    series: within.flatMap((result) =>
      cut(result, result.times, (all) => all[layerAt(result, height)], results.length === 1),
    ),
    onpick: (time) => timeline.seek(time),
  });
}

export function arraysAtTime(results: Result[], time: number, chosen: ResultState, style: MapStyle): TabledMap {
  const { map, bounds } = markedMap([ARRAY, HEIGHT], results, chosen, style, (result, table) => ({
    x: bandAxis([result.array]),
    y: cellAxis(result.borders),
    rows: table.map((series) => [series[nearestIndex(result.times, time)]]),
  }));
  return {
    ...map,
    title: `Layers and arrays at ${shownTime(time)}`,
    overlays: bounds,
    blank: UNINFORMED,
    onpick: (_, height) => (chosen.height = height),
  };
}

export function arraysAtHeight(results: Result[], height: number, chosen: ResultState, style: MapStyle): TabledMap {
  const within = results.filter((result) => reaches(result, height));
  const { map, bounds } = markedMap([TIME, ARRAY], within, chosen, style, (result, table) => ({
    x: bandAxis(result.times),
    y: bandAxis([result.array]),
    rows: [table[layerAt(result, height)]],
  }));
  return {
    ...map,
    title: `Time and arrays at ${shownValue(height, "m", 3)}`,
    overlays: bounds,
    blank: UNINFORMED,
    onpick: (time) => timeline.seek(time),
  };
}
