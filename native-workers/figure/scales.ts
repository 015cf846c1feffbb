// From stored values to places in a panel, which run from 0 to 1 on every axis.
import { seriesColour } from "../display/colour-maps.ts";
import { linearTicks, logTicks, niceRange, openRange, type Ticks } from "../display/ticks.ts";
import {
  axisConversion,
  type Conversion,
  conversionFor,
  convert,
  convertBack,
  labelWithUnit,
  prettyUnit,
  type UnitChoice,
} from "../display/units.ts";
import { nearestIndex } from "../field/grid/axis.ts";
import type { Quantity } from "../field/model.ts";
import type { AxisLimits, Numbers, PlotPanel, PlotSeries, Span, Stretch } from "./model.ts";
import { sharedName } from "./names.ts";

export interface Scale {
  name: string;
  label: string;
  conversion: Conversion;
  log: boolean;
  /** In the unit shown. */
  min: number;
  max: number;
  /** It numbers things, such as LED arrays, and has nothing between its whole numbers. */
  isCounting?: boolean;
  /** NaN for what a logarithmic axis cannot show. */
  place(stored: number): number;
  valueAt(place: number): number;
}

export interface PlacedSeries extends PlotSeries {
  colour: string;
  axis: number;
  /** The samples in sight, with one more at each end so that lines reach the edge. */
  rows: Stretch;
}

export interface Scales {
  x: Scale;
  y: Scale[];
  /** Without the hidden ones. */
  series: PlacedSeries[];
}

export const inSight = (place: number): boolean => place > -1e-9 && place < 1 + 1e-9;

/** `min` and `max` are in the unit shown. */
export function scaleBetween(name: string, conversion: Conversion, [min, max]: Stretch, log = false): Scale {
  const { factor, offset } = conversion;
  const floor = convertBack(0, conversion);
  const [start, span] = log ? [Math.log(min), Math.log(max) - Math.log(min)] : [min, max - min];
  return {
    name,
    label: labelWithUnit(name, conversion.unit),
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

/** About `count` round values, in the unit shown. */
export function roundTicks({ min, max, log, isCounting }: Scale, count: number): Ticks {
  const ticks = (log ? logTicks : linearTicks)(min, max, count);
  if (!isCounting || ticks.values.every(Number.isInteger)) return ticks;
  const values = Array.from({ length: Math.floor(max) - Math.ceil(min) + 1 }, (_, i) => Math.ceil(min) + i);
  return { values, labels: values.map(String), minor: [] };
}

type Samples = [values: Numbers, rows: Stretch];

const whole = (values: Numbers): Samples => [values, [0, values.length]];

function extent(all: Samples[], above: number): Stretch {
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

function scaleOf(quantity: Quantity, limits: AxisLimits, samples: Samples[], units: UnitChoice, round: boolean): Scale {
  const log = limits.log ?? false;
  const floor = log ? convertBack(0, conversionFor(quantity, units)) : -Infinity;
  const [givenMin, givenMax] = [limits.min, limits.max].map((end) =>
    typeof end === "number" && end > floor ? end : null,
  );
  const data = givenMin !== null && givenMax !== null ? [givenMin, givenMax] : extent(samples, floor);
  // One chosen limit beyond all the data still holds.
  const low = givenMin ?? Math.min(data[0], givenMax ?? Infinity);
  const high = givenMax ?? Math.max(data[1], givenMin ?? -Infinity);
  const conversion = axisConversion(quantity, Math.max(Math.abs(low), Math.abs(high)), units);
  const [from, to] = [convert(low, conversion), convert(high, conversion)];
  const wide = round ? roomyRange(from, to, log) : [from, to];
  const ends = openRange(givenMin === null ? wide[0] : from, givenMax === null ? wide[1] : to, log);
  return scaleBetween(quantity.name, conversion, ends, log);
}

const isScattered = ({ style }: PlotSeries): boolean => style === "points" || style === "triangles";

function rowsInSight(series: PlotSeries, [from, to]: Span): Stretch {
  const { x } = series;
  if (isScattered(series) || x.length === 0) return [0, x.length];
  const [start, end] = [from ?? x[0], to ?? x[x.length - 1]];
  const [first, last] = [nearestIndex(x, start), nearestIndex(x, end)];
  return [Math.max(0, x[first] > start ? first - 1 : first), Math.min(x.length, x[last] < end ? last + 2 : last + 1)];
}

export function colourOf({ colour }: PlotSeries, index: number): string {
  return typeof colour === "string" ? colour : seriesColour(colour ?? index);
}

export const legendText = ({ name, note }: PlotSeries): string => [name, note].filter(Boolean).join(": ");

export const hasLegend = ({ legend, hidden = [], series }: PlotPanel): boolean =>
  legend ?? (series.some(({ name }) => hidden.includes(name)) || series.filter(({ faint }) => !faint).length > 1);

export function xScaleOf({ x, series, hidden = [], zoom }: PlotPanel, units: UnitChoice): Scale {
  const scattered = series.some((each) => isScattered(each) && !hidden.includes(each.name));
  const limits = zoom ? { log: x.log, min: zoom[0], max: zoom[1] } : x;
  return scaleOf(
    x,
    limits,
    series.map((each) => whole(each.x)),
    units,
    scattered,
  );
}

/** An axis for x and one for each unit, fitted to what is in sight. */
export function scalesOf(panel: PlotPanel, units: UnitChoice = {}): Scales {
  const { x, y = {}, rules = [], hidden = [], zoom } = panel;
  const usual = { name: y.name ?? "", unit: y.unit ?? "" };
  const span = zoom ?? ([x.min ?? null, x.max ?? null] as Span);
  const shown = panel.series
    .map((series, index) => ({ ...series, colour: colourOf(series, index), rows: rowsInSight(series, span) }))
    .filter(({ name }) => !hidden.includes(name));
  const groups = [...Map.groupBy(shown, ({ quantity = usual }) => prettyUnit(quantity)).values()];
  const yScales = (groups.length > 0 ? groups : [[]]).map((group, axis) => {
    const samples = group.flatMap(({ y: values, band, rows, reach = [], style }) => [
      ...[values, ...(band ? [band.low, band.high] : [])].map((each): Samples => [each, rows]),
      whole(style === "bars" ? [0, ...Array.from(reach)] : reach),
    ]);
    if (axis === 0) samples.push(whole(rules.map((rule) => rule.y ?? NaN)));
    const quantities = group.length > 0 ? group.map(({ quantity = usual }) => quantity) : [usual];
    const quantity = { name: sharedName(quantities) ?? "Value", unit: quantities[0].unit };
    return scaleOf(quantity, axis === 0 ? y : { log: y.log }, samples, units, true);
  });
  return {
    x: xScaleOf(panel, units),
    y: yScales,
    series: shown.map((series) => ({ ...series, axis: groups.findIndex((group) => group.includes(series)) })),
  };
}

/** Height over width of a panel on which a stored unit is as long along both axes. */
export function trueShape(across: Scale, up: Scale): number {
  return (up.valueAt(1) - up.valueAt(0)) / (across.valueAt(1) - across.valueAt(0));
}
