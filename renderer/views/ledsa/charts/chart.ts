// Maps and plots as plain data, so that the screen and the exports show the same. Numbers are in the stored units.
import { type DataRange, dataRange } from "../../../../preload/contract/display.ts";
import type { MapFrame } from "../../../../preload/contract/fields.ts";
import type { CsvColumn } from "../../../../preload/contract/figures.ts";
import { type Axis, cellAxis, nodeAxis, type Quantity } from "../../../../preload/contract/model.ts";
import type { PlotContent } from "../../../ui/plot/types.ts";
import type { ColourChoice } from "../../field/map/colours.ts";

export { EXTINCTION, TIME } from "../../studies/words.ts";
export const HEIGHT = { name: "Height", unit: "m" };

export interface MapChart {
  title: string;
  picture: MapFrame;
  quantity: Quantity;
  range?: DataRange;
  colours?: ColourChoice;
  contours?: boolean | number[];
  trueAspect?: boolean;
  /** What a blank place means. */
  blank?: string;
  /** Dashed lines, on the screen only. */
  cursor?: { x?: number; y?: number };
  onpick?(x: number, y: number): void;
  /** Its numbers, where there is more to say than the picture holds. */
  columns?(smoothing?: string): CsvColumn[];
}

export interface PlotChart extends PlotContent {
  title: string;
  cursor?: number;
  legend?: boolean;
  onpick?(x: number): void;
}

export type Chart = (MapChart | PlotChart) & {
  /** How its values were smoothed: "moving median over 30 s". */
  smoothing?: string;
};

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
