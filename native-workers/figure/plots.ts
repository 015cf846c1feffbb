// Plots of datasets, from their numbers and the options.
import type { DataRange } from "../display/colour-scale.ts";
import { niceRange } from "../display/ticks.ts";
import { convertBack, prettyUnit } from "../display/units.ts";
import type { RunEvent } from "../field/geometry.ts";
import type { AxisIndex, Quantity, Vec3 } from "../field/model.ts";
import { colouringOf } from "./colours.ts";
import { type Crossings, crossingsOf, crossingsText, limitRules } from "./crossings.ts";
import type { ColourKey, Numbers, PlotAxis, PlotPanel, PlotRule, PlotSeries } from "./model.ts";
import { spelled } from "./names.ts";
import { type FigureOptions, storedRange, storedValue } from "./options.ts";

/** What FDS gives as the unit of a control. */
export const STATE_UNIT = "status";
/** A line through this few samples would hide how few they are. */
const FEW_SAMPLES = 30;
const COLOURS = 10;
const MOST_EVENTS = 60;

/** `crossings` are for a curve that holds only some of its samples. They are those of all with the options' limit. */
export type Curve = PlotSeries & { quantity: Quantity; crossings?: Crossings | null };

/** What the curves run over. Along a height, the plot stands upright. */
export interface Abscissa extends Quantity {
  vertical?: boolean;
}

function styleOf({ quantity, x }: Curve, colour: number, colours: number): PlotSeries["style"] {
  if (quantity.unit === STATE_UNIT) return "steps";
  if (colour >= COLOURS && colours <= 2 * COLOURS) return "dashed";
  return x.length <= FEW_SAMPLES ? "line-points" : "line";
}

/** Off and on would otherwise lie on the frame, where they cannot be seen. */
const reachOf = ({ quantity }: Curve): number[] => (quantity.unit === STATE_UNIT ? [-1.1, 1.1] : []);

/** The limit's lines, and a note for each curve in its unit. */
function limitOn(
  along: Quantity,
  curves: readonly Curve[],
  shown: readonly Curve[],
  options: FigureOptions,
): { rules?: PlotRule[]; notes: (string | undefined)[] } {
  if (options.limit === undefined || shown.length === 0) return { notes: [] };
  const [{ quantity }] = shown;
  const { units } = options;
  const limit = Number(storedValue(options.limit, quantity, options).toPrecision(12));
  const found = curves.map((curve) => {
    const isMeasured =
      shown.includes(curve) && curve.style !== "bars" && prettyUnit(curve.quantity) === prettyUnit(quantity);
    if (!isMeasured) return null;
    return curve.crossings === undefined ? crossingsOf(curve.x, curve.y, limit) : curve.crossings;
  });
  const notes = found.map((each) => (each ? crossingsText(each, along, units) : undefined));
  return { rules: limitRules(limit, found, { along, quantity, units }), notes };
}

/** The chosen range and limit are for the axis of the first curve that is not hidden. */
export function plotPanel(
  { name, unit, vertical }: Abscissa,
  curves: readonly Curve[],
  options: FigureOptions,
  hidden: readonly string[] = [],
): PlotPanel {
  const shown = curves.filter((curve) => !hidden.includes(curve.name));
  const first = shown.at(0);
  const { rules, notes } = limitOn({ name, unit }, curves, shown, options);
  const [along, across] = vertical ? (["y", "x"] as const) : (["x", "y"] as const);
  const [from, to] = options[`${along}Range`] ?? [];
  const [min, max] = (first && storedRange(first.quantity, options)) || options[`${across}Range`] || [];
  const colours = curves.map((_, i) => (options.seriesColours?.[i] ?? i + 1) - 1);
  const count = Math.max(...colours) + 1;
  return {
    x: { name, unit, min: from, max: to, log: options.logAxes?.includes(along) },
    y: { min, max, log: options.scale === "log" || options.logAxes?.includes(across) },
    series: curves.map((curve, i) => ({
      style: styleOf(curve, colours[i], count),
      reach: reachOf(curve),
      ...curve,
      colour: colours[i],
      note: notes[i],
    })),
    rules,
    vertical,
    hidden,
    legend: options.seriesColours || rules ? true : undefined,
  };
}

/** With the ends of a colour scale as those of its values, which then hold still from frame to frame. */
export function heldLike(colours: ColourKey, panel: PlotPanel, { units }: FigureOptions): PlotPanel {
  const { scale, conversion } = colouringOf({ ...colours, bands: undefined }, units);
  const [min, max] = [scale.min, scale.max].map((end) => convertBack(end, conversion));
  return { ...panel, y: { ...panel.y, min, max } };
}

/** Of the things that a plot's series stand for, those in sight, and the option with which they keep their colours. */
export function inSightOf<T>(items: readonly T[], { series, hidden = [] }: PlotPanel): [T[], FigureOptions] {
  const indices = [...series.keys()].filter((index) => !hidden.includes(series[index].name));
  const seriesColours = indices.some((index, i) => index !== i) ? indices.map((index) => index + 1) : undefined;
  return [indices.map((index) => items[index]), { seriesColours }];
}

export function changeOf({ kind, state }: RunEvent): string {
  return (kind === "obstruction" ? ["removed", "created"] : ["off", "on"])[Number(state)];
}

/** For each run, its events and the names of its devices that are plotted. */
export function eventRules(
  runs: readonly { events: readonly RunEvent[]; plotted: readonly string[] }[],
  { events: wanted }: FigureOptions,
): PlotRule[] {
  const rules = runs
    .flatMap(({ events, plotted }) =>
      events.filter(({ name }) => wanted === "all" || (wanted && plotted.includes(name))),
    )
    .map((event) => ({ x: event.time, label: `${event.name} ${changeOf(event)}` }))
    .sort((a, b) => a.x - b.x);
  if (rules.length <= MOST_EVENTS + 1) return rules;
  const label = `${rules.length - MOST_EVENTS} more events from here on are not marked`;
  return [...rules.slice(0, MOST_EVENTS), { x: rules[MOST_EVENTS].x, label }];
}

export interface ProfileAxis extends Abscissa {
  /** The values at some distances from the line's start, over this axis and rising. */
  along(distances: Float64Array, values: Numbers): { x: Numbers; y: Numbers };
}

/** A line along an axis is plotted over that coordinate. So is one between unlike axes, which has no length. */
export function profileAxis(axes: readonly Quantity[], spans: readonly AxisIndex[], from: Vec3, to: Vec3): ProfileAxis {
  const changing = spans.filter((axis) => from[axis] !== to[axis]);
  const [axis] = changing;
  const areAlike = changing.every((each) => axes[each].unit === axes[axis].unit);
  if (changing.length !== 1 && areAlike) {
    return { name: "Distance from A", unit: axes[spans[0] ?? 0].unit, along: (x, y) => ({ x, y }) };
  }
  return {
    ...axes[axis],
    vertical: axis === 2,
    along(distances, values) {
      const length = distances[distances.length - 1];
      const x = distances.map((distance) => from[axis] + (distance / length) * (to[axis] - from[axis]));
      return from[axis] < to[axis] ? { x, y: values } : { x: x.reverse(), y: Float64Array.from(values).reverse() };
    },
  };
}

export function histogramCurve(name: string, quantity: Quantity, edges: Numbers, counts: Numbers): Curve {
  return { name, quantity, x: edges, y: [...Array.from(counts), counts[counts.length - 1]], style: "bars" };
}

/** `xRange` has set the bins, so it is no limit of the axis. */
export function histogramPanel(counted: Quantity, curves: readonly Curve[], options: FigureOptions): PlotPanel {
  return plotPanel(spelled(counted), curves, { ...options, xRange: options.xZoom });
}

export interface CloudAxis extends Quantity {
  /** Over all frames, so that the axis holds still. */
  range: DataRange;
  isCoordinate: boolean;
}

/** Points or triangles. Two lengths that are coordinates keep their true proportions. */
export function cloudPanel(axes: readonly CloudAxis[], series: PlotSeries, options: FigureOptions): PlotPanel {
  const [x, y] = (["x", "y"] as const).map((side, i): PlotAxis => {
    const { range } = axes[i];
    const log = options.logAxes?.includes(side);
    const [min, max] = niceRange(log ? (range.minPositive ?? NaN) : range.min, range.max, { count: 10, log });
    const [from, to] = options[`${side}Range`] ?? [];
    return { ...spelled(axes[i]), log, min: from ?? min, max: to ?? max };
  });
  const isPlace = axes.every(({ isCoordinate, unit }) => isCoordinate && unit === "m");
  const trueAspect = !x.log && !y.log && (options.aspect ? options.aspect === "true" : isPlace);
  return { x, y, series: [series], trueAspect };
}
