// Tables of an experiment as pictures for maps.
import { type DataRange, dataRange } from "../../../../preload/contract/display.ts";
import {
  type Coloured,
  colourKey,
  colourOptions,
  type ColourSettings,
  type CsvColumn,
  type MapFrame,
  mapPanel,
  type MapPanel,
} from "../../../../preload/contract/figures.ts";
import { type Axis, cellAxis, nodeAxis, type Quantity } from "../../../../preload/contract/model.ts";
import { preferences } from "../../../app/index.ts";
import type { LiveMap, LivePlot } from "../../../ui/figure/live.ts";

export { EXTINCTION, TIME } from "../../studies/words.ts";
export const HEIGHT = { name: "Height", unit: "m" };

interface Tabled {
  /** A chart's numbers, where there is more to say than the picture holds. */
  columns?(smoothing?: string): CsvColumn[];
}
export type TabledMap = LiveMap & Tabled;
export type TabledPlot = LivePlot & Tabled;

/** Makes maps that all have the colours of a view's settings. */
export type MapStyle = (picture: MapFrame) => MapPanel;

export function mapStyle(settings: ColourSettings, values: Coloured, range: DataRange): MapStyle {
  const options = colourOptions(settings, values, preferences.units);
  const colours = colourKey(values, range, options);
  return (picture) => mapPanel({ picture }, colours, options);
}

/** Cells round these rising values, each reaching halfway to the next. */
export function bandAxis(centres: ArrayLike<number>): Axis {
  if (centres.length === 1) return cellAxis([centres[0] - 0.5, centres[0] + 0.5]);
  const { coordinates, edges } = nodeAxis(centres);
  const last = centres.length;
  edges[0] -= edges[1] - edges[0];
  edges[last] += edges[last] - edges[last - 1];
  return { coordinates, edges, at: "cell" };
}

/** Each block has a row of values for each cell of its y axis, from the bottom. */
export function pictureOf(
  x: Quantity,
  y: Quantity,
  parts: { x: Axis; y: Axis; rows: ArrayLike<number>[] }[],
): MapFrame {
  const blocks = parts.map(({ rows, ...axes }) => {
    const width = axes.x.coordinates.length;
    const values = new Float64Array(width * rows.length);
    rows.forEach((row, i) => values.set(row, i * width));
    return { ...axes, values, depth: 0 };
  });
  return { time: NaN, x, y, axes: null, blocks, range: dataRange(...blocks.map(({ values }) => values)), thinning: 1 };
}

/** The values of all series at one time. */
export const atFrame = (series: ArrayLike<number>[], frame: number): number[] => series.map((values) => values[frame]);
