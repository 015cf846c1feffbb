// What decides how a map or a plot looks. A view and the export hand the same options to the same builders.
import type { ColourMapName, ScaleKind } from "../display/colour-map-names.ts";
import { conversionFor, convertBack, type UnitChoice } from "../display/units.ts";
import type { Quantity, Vec3 } from "../field/model.ts";
import type { Span } from "./model.ts";
import type { OverlayName } from "./overlays/index.ts";

export interface FigureOptions {
  units?: UnitChoice;
  colourMap?: ColourMapName;
  /** "#rrggbb", lowest first, in place of a colour map. */
  colours?: string[];
  reverseColours?: boolean;
  /** The edges of bands of one colour each, in the chosen units. None give smooth colours, whatever the style. */
  bands?: number[];
  /** In the chosen units. A map has it on an edge of its bands, or as a contour. A plot has it as a line. */
  limit?: number;
  /** The scale of colours, or of a plot's values. */
  scale?: ScaleKind;
  /** The range of colours, or of a plot's values, in the chosen units. */
  range?: Span;
  /** Whether an open end of `range` follows all frames, or as by default only those that are drawn. */
  rangeOf?: "all" | "shown";
  /** Stripes over the values of a map that lie beyond `range`. */
  stripes?: boolean;
  /** The part of a picture's horizontal and vertical axis to show, in the file's units. */
  xRange?: Span;
  yRange?: Span;
  /** The part to show of a histogram or density, whose bins `xRange` and `yRange` set. */
  xZoom?: Span;
  yZoom?: Span;
  /** Which of these axes are logarithmic. The ranges and this also set the bins of a histogram or density. */
  logAxes?: ("x" | "y")[];
  /** By default, lengths keep their true proportions, unless that would make a hairline of them. */
  aspect?: "true" | "free";
  /** What a map shows besides its values; obstructions by default. */
  overlays?: OverlayName[];
  /** Of contours, in the chosen units. Giving them switches contours on. */
  levels?: number[];
  /** Draws the devices that are far from the plane too. */
  allDevices?: boolean;
  /** Numbered dots on a map. */
  marks?: Vec3[];
  /** Words on a map, each as "x,y,z:words". */
  labels?: string[];
  /** The ends of a line from A to B on a map. */
  markFrom?: Vec3;
  markTo?: Vec3;
  /** Marks when the plotted devices switch, or when anything in the run does. */
  events?: "own" | "all";
  /** For each series, the number of its colour, counted from 1. */
  seriesColours?: number[];
}

/** From a value in the chosen units to the stored unit. */
export function storedValue(value: number, quantity: Quantity, { units }: FigureOptions): number {
  return convertBack(value, conversionFor(quantity, units));
}

export function storedRange(quantity: Quantity, options: FigureOptions): Span | undefined {
  return options.range?.map((end) => (end === null ? null : storedValue(end, quantity, options))) as Span | undefined;
}
