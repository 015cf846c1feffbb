// A picture as plain data, which the screen and the export both paint. Numbers are in the stored units, which their
// quantities name. The painters convert them to the user's.
import type { ColourMapName, ScaleKind } from "../display/colour-map-names.ts";
import type { DataRange } from "../display/colour-scale.ts";
import type { UnitChoice } from "../display/units.ts";
import type { Quantity } from "../field/model.ts";
import type { Picture } from "../field/sampling/picture.ts";
import type { Overlay } from "./overlays/index.ts";

export type Numbers = ArrayLike<number>;
export type Point = [x: number, y: number];
export type Stretch = [low: number, high: number];
/** Null leaves that end open. */
export type Span = [from: number | null, to: number | null];

export interface Figure {
  title?: string;
  subtitle?: string;
  /** Small print below, such as where the numbers come from. */
  caption?: string;
  /** Panels that all have the same colour key share one colour bar. */
  panels: Panel[];
  /** Panels in a row; chosen to suit their shape if left out. */
  columns?: number;
  /** The stored units if left out. */
  units?: UnitChoice;
}

export type Panel = PlotPanel | MapPanel;

export const isMap = (panel: Panel): panel is MapPanel => "picture" in panel;

export interface AxisLimits {
  log?: boolean;
  /** From the data if left out. */
  min?: number | null;
  max?: number | null;
}

export interface PlotAxis extends Quantity, AxisLimits {}

export interface PlotSeries {
  name: string;
  /** Rising, except for points and triangles. */
  x: Numbers;
  /** NaN leaves a gap. */
  y: Numbers;
  /** Series of one unit share an axis. Without it, the plot's `y`. */
  quantity?: Quantity;
  /**
   * `steps` holds each value until the next x. `bars` is a histogram: x are its edges, and the last y is repeated.
   * `triangles` takes three corners at a time, and only files have it.
   */
  style?: "line" | "dashed" | "steps" | "bars" | "points" | "line-points" | "triangles";
  /** "#rrggbb", or a place in the palette. By default its own place among the series. */
  colour?: string | number;
  /** An interval around it. */
  band?: { low: Numbers; high: Numbers };
  /** Follows its name in the legend. */
  note?: string;
  /** Thin, pale and not in the legend: context for another series. */
  faint?: boolean;
  /** A name for each point, shown in the tooltip. */
  labels?: readonly string[];
  /** Further values that its axis covers, so that the axis holds still from frame to frame. */
  reach?: Numbers;
  /** In files, these colour each point or triangle by the plot's colour key. */
  values?: Numbers;
  /** From 0 to 1 for each triangle, to show a shape. Leave it out where colours must be read exactly. */
  light?: Numbers;
}

/** A dashed line at an x, or at a y of the first axis. */
export interface PlotRule {
  x?: number;
  y?: number;
  label?: string;
}

export interface PlotPanel {
  title?: string;
  x: PlotAxis;
  /** The quantity of series that name none. `log` holds for all axes; `min` and `max` for the first. */
  y?: Partial<PlotAxis>;
  series: readonly PlotSeries[];
  rules?: readonly PlotRule[];
  /** Draws x upwards and the values across, as for a profile over height. */
  vertical?: boolean;
  /** A unit is as long on both axes. */
  trueAspect?: boolean;
  /** The stretch of x in sight. */
  zoom?: Stretch | null;
  /** The names of series that are switched off. The others keep their colours. */
  hidden?: readonly string[];
  /** By default there is one for two series or more. */
  legend?: boolean;
  colours?: ColourKey;
}

export interface ColourClass {
  label: string;
  /** "#rrggbb". */
  colour: string;
}

/** How values become colours. What is left out, or null, follows from `range`. */
export interface ColourKey extends Quantity {
  /** Of all the values that the key stands for, which may be those of many frames or runs. */
  range: DataRange;
  map?: ColourMapName | null;
  kind?: ScaleKind | null;
  min?: number | null;
  max?: number | null;
  /** "#rrggbb", lowest first, in place of `map`. */
  colours?: readonly string[];
  reverse?: boolean;
  /** Two or more rising edges, in place of `min` and `max`. Each band has one colour, as has what lies beyond them. */
  bands?: readonly number[];
  /** Where the hazard map turns from blue to amber, and on which side the danger lies. */
  limit?: number;
  dangerousWhenLow?: boolean;
  /** Stripes over values beyond `min` or `max`. */
  stripes?: boolean;
  /** For values that are classes 0, 1, 2, …, which are never blended. */
  classes?: readonly ColourClass[];
}

/** A picture, and if asked for, those of the vector's components across and up. */
export interface MapFrame extends Picture {
  vectors?: [Picture, Picture];
}

export interface MapWindow {
  x: Stretch;
  y: Stretch;
}

export interface MapPanel {
  title?: string;
  picture: MapFrame;
  colours: ColourKey;
  /** Later ones lie on top. */
  overlays?: readonly Overlay[];
  /** By default, if both axes have the same unit. */
  trueAspect?: boolean;
  /** The part in sight. */
  zoom?: { x?: Span; y?: Span } | null;
  /** Only files have logarithmic axes. */
  logAxes?: readonly ("x" | "y")[];
  /** What a place without a value means. */
  blank?: string;
}
