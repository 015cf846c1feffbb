// From stored values to places in the plot, which run from 0 to 1 on every axis.
import {
  axisConversion,
  type Conversion,
  conversionFor,
  convert,
  convertBack,
} from "../../../preload/contract/display.ts";
import {
  labelWithUnit,
  niceRange,
  openRange,
  prettyUnit,
  seriesColour,
  type UnitChoice,
} from "../../../preload/contract/display.ts";
import { nearestIndex, type Quantity } from "../../../preload/contract/model.ts";
import type { AxisOptions, Numbers, PlotContent, PlotSeries, Range } from "./types.ts";

export interface Scale {
  name: string;
  label: string;
  conversion: Conversion;
  log: boolean;
  /** In the unit shown. */
  min: number;
  max: number;
  place(stored: number): number;
  valueAt(place: number): number;
}

export interface PlacedSeries extends PlotSeries {
  colour: string;
  axis: number;
  /** The samples in sight, with one more at each end so that lines reach the edge. */
  rows: Range;
}

export interface Scales {
  x: Scale;
  y: Scale[];
  series: PlacedSeries[];
}

export const inSight = (place: number): boolean => place > -1e-9 && place < 1 + 1e-9;

type Samples = [values: Numbers, rows: Range];

function extent(all: Samples[], above: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const [values, [start, end]] of all) {
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (!(value > above && value < Infinity)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

/** Round ends, unless they would waste much of the plot, as -200 would for a dip to -1. */
function roomyRange(from: number, to: number, log: boolean): number[] {
  const [round, close] = [5, 25].map((count) => niceRange(from, to, { count, log }));
  return [from, to].map((end, side) => (Math.abs(round[side] - end) > 0.15 * (to - from) ? close : round)[side]);
}

function scaleOf(
  quantity: Quantity,
  options: AxisOptions,
  samples: Samples[],
  units: UnitChoice,
  round: boolean,
): Scale {
  const log = options.log ?? false;
  const floor = log ? convertBack(0, conversionFor(quantity, units)) : -Infinity;
  const [givenMin, givenMax] = [options.min, options.max].map((end) =>
    typeof end === "number" && end > floor ? end : null,
  );
  const [low, high] = givenMin !== null && givenMax !== null ? [givenMin, givenMax] : extent(samples, floor);
  const conversion = axisConversion(quantity, Math.max(Math.abs(givenMin ?? low), Math.abs(givenMax ?? high)), units);
  const [from, to] = [convert(givenMin ?? low, conversion), convert(givenMax ?? high, conversion)];
  const wide = round ? roomyRange(from, to, log) : [from, to];
  const [min, max] = openRange(givenMin === null ? wide[0] : from, givenMax === null ? wide[1] : to, log);
  const { factor, offset } = conversion;
  const [start, span] = log ? [Math.log(min), Math.log(max) - Math.log(min)] : [min, max - min];
  return {
    name: quantity.name,
    label: labelWithUnit(quantity.name, conversion.unit),
    conversion,
    log,
    min,
    max,
    place: log
      ? (stored) => (stored > floor ? (Math.log(stored * factor + offset) - start) / span : NaN)
      : (stored) => (stored * factor + offset - start) / span,
    valueAt: (place) => convertBack(log ? Math.exp(start + place * span) : start + place * span, conversion),
  };
}

function rowsInSight({ x, style }: PlotSeries, zoom: Range | null): Range {
  if (!zoom || style === "points" || x.length === 0) return [0, x.length];
  const [first, last] = zoom.map((end) => nearestIndex(x, end));
  return [
    Math.max(0, x[first] > zoom[0] ? first - 1 : first),
    Math.min(x.length, x[last] < zoom[1] ? last + 2 : last + 1),
  ];
}

export function colourOf({ colour }: PlotSeries, index: number): string {
  return typeof colour === "string" ? colour : seriesColour(colour ?? index);
}

export function sharedName(quantities: Quantity[]): string {
  const names = [...new Set(quantities.map(({ name }) => name))];
  if (names.length > 1 && /^(°.|K)$/.test(prettyUnit(quantities[0]))) return "Temperature";
  return names.length <= 2 ? names.join(", ") : "Value";
}

export function xScaleOf(
  { x, series }: PlotContent,
  hidden: ReadonlySet<string>,
  zoom: Range | null,
  units: UnitChoice,
): Scale {
  const samples = series.map((each): Samples => [each.x, [0, each.x.length]]);
  const scattered = series.some(({ name, style }) => style === "points" && !hidden.has(name));
  return scaleOf(x, zoom ? { log: x.log, min: zoom[0], max: zoom[1] } : x, samples, units, scattered);
}

/** An axis for x and one for each unit, fitted to what is in sight. */
export function scalesOf(
  content: PlotContent,
  hidden: ReadonlySet<string>,
  zoom: Range | null,
  units: UnitChoice,
): Scales {
  const { y = {}, rules = [] } = content;
  const quantityOf = (series: PlotSeries): Quantity => series.quantity ?? { name: y.name ?? "", unit: y.unit ?? "" };
  const shown = content.series
    .map((series, index) => ({ ...series, colour: colourOf(series, index), rows: rowsInSight(series, zoom) }))
    .filter(({ name }) => !hidden.has(name));
  const groups = [...Map.groupBy(shown, (series) => quantityOf(series).unit).values()];
  const yScales = (groups.length > 0 ? groups : [[]]).map((group, axis) => {
    const samples = group.flatMap(({ y: values, band, rows }) =>
      [values, ...(band ? [band.low, band.high] : [])].map((each): Samples => [each, rows]),
    );
    const included = [
      ...(axis === 0 ? rules.map((rule) => rule.y ?? NaN) : []),
      group.some(({ style }) => style === "bars") ? 0 : NaN,
    ];
    samples.push([included, [0, included.length]]);
    const quantities = group.length > 0 ? group.map(quantityOf) : [{ name: y.name ?? "", unit: y.unit ?? "" }];
    return scaleOf(
      { name: sharedName(quantities), unit: quantities[0].unit },
      axis === 0 ? y : { log: y.log },
      samples,
      units,
      true,
    );
  });
  return {
    x: xScaleOf(content, hidden, zoom, units),
    y: yScales,
    series: shown.map((series) => ({ ...series, axis: groups.findIndex((group) => group.includes(series)) })),
  };
}
