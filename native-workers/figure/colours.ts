// From a colour key to the colours of values, in the user's units.
import { classTable } from "../display/colour-maps.ts";
import { type ColourScale, colourScale, scalePosition, scaleTicks } from "../display/colour-scale.ts";
import { formatNumber } from "../display/numbers.ts";
import {
  axisConversion,
  type Conversion,
  convert,
  formatValue,
  labelWithUnit,
  type UnitChoice,
} from "../display/units.ts";
import type { ColourClass, ColourKey } from "./model.ts";
import { bandColours, smoothTable } from "./palettes.ts";

export interface Bands {
  /** In the shown unit. */
  edges: number[];
  /** Of what lies below the first edge, of each band, and of what lies above the last. */
  colours: string[];
  /** The place on the scale at which each colour but the first begins. */
  starts: number[];
}

export interface Colouring {
  name: string;
  /** With the unit. */
  label: string;
  conversion: Conversion;
  /** In the shown unit. */
  scale: ColourScale;
  /** Red, green, blue and opacity of 256 colours. */
  table: Uint8Array;
  /** Whether there are values below and above the scale, and whether they get stripes. */
  exceeds: [below: boolean, above: boolean];
  stripes: [below: boolean, above: boolean];
  classes?: readonly ColourClass[];
  bands?: Bands;
  /** From a place to its position in `table`, from 0 to 1. Places are blended first, so a band ends where its contour lies. */
  shade(place: number): number;
  /** From 0 to 1 for a stored value on the scale, and beyond for one outside it. NaN stays NaN. */
  place(stored: number): number;
  text(stored: number): string;
}

/** A value must lie this far beyond an end of the scale, as a share of it, to count as outside. */
export const OUTSIDE_SLACK = 1e-5;
/** Stripes repeat after so many CSS pixels. They cover a share of that, and hide the colour to this degree. */
export const STRIPES = { pixels: 9, share: 0.3, opacity: 0.55 };

/** The ends of the scale, with the fewest digits that tell them apart. */
export function endLabels({ min, max, kind }: ColourScale): [string, string] {
  // No colour tells a speed of 4e-19 m/s from none. The line below a map has the true extremes.
  const ends = [min, max].map((end) => (kind !== "log" && Math.abs(end) < 1e-5 * (max - min) ? 0 : end));
  const digits = [3, 5, 8].find((count) => formatNumber(min, count) !== formatNumber(max, count));
  return [formatNumber(ends[0], digits), formatNumber(ends[1], digits)];
}

/** Both ends of a bar, and about `count` round values that keep `gap`, a share of its length, from them. */
export function barTicks(scale: ColourScale, count: number, gap: number): { place: number; text: string }[] {
  const { values, labels } = scaleTicks(scale, count);
  const round = values.map((value, i) => ({ place: scalePosition(scale, value), text: labels[i] }));
  const [low, high] = endLabels(scale);
  return [
    { place: 0, text: low },
    ...round.filter(({ place }) => Math.min(place, 1 - place) > gap),
    { place: 1, text: high },
  ];
}

/** A banded bar gives every band the same length. An open-ended one is there only if some values lie in it. */
export function bandedBar(
  { edges, colours }: Bands,
  [below, above]: Colouring["exceeds"],
): { colours: string[]; ticks: { place: number; text: string }[] } {
  const shown = colours.slice(below ? 0 : 1, above ? undefined : -1);
  const digits = [4, 6, 9].find(
    (count) => new Set(edges.map((edge) => formatNumber(edge, count))).size === edges.length,
  );
  const ticks = edges.map((edge, i) => ({
    place: (i + Number(below)) / shown.length,
    text: formatNumber(edge, digits),
  }));
  return { colours: shown, ticks };
}

/** Every nth tick, so that they lie `gap` apart. */
export function spacedTicks<Tick extends { place: number }>(ticks: Tick[], gap: number): Tick[] {
  const every = Math.max(1, Math.ceil(gap / (ticks[1].place - ticks[0].place)));
  return ticks.filter((_, i) => i % every === 0);
}

/** A value on an edge belongs to the band above, whatever rounding did to it. One on the last edge stays inside. */
function bandStarts(places: number[]): number[] {
  const slack = 3e-7;
  return places.map((place, i) => (i === places.length - 1 ? 1 + slack : place - slack * (place || places[1])));
}

export function colouringOf(key: ColourKey, units: UnitChoice = {}): Colouring {
  const { name, range, classes, bands: edges } = key;
  const stripes = Boolean(key.stripes) && !edges;
  const conversion = classes
    ? { unit: "", factor: 1, offset: 0 }
    : axisConversion(key, Math.max(-range.min, range.max, 0), units);
  const { factor, offset } = conversion;
  const shown = (stored?: number | null): number | undefined =>
    stored === null || stored === undefined ? undefined : convert(stored, conversion);
  const [min, max] = [range.min, range.max].map((stored) => convert(stored, conversion));
  const data = { min, max, minPositive: offset === 0 ? shown(range.minPositive) : undefined };
  const chosen = { map: key.map ?? undefined, kind: key.kind ?? undefined, min: shown(key.min), max: shown(key.max) };
  if (edges) Object.assign(chosen, { min: shown(edges[0]), max: shown(edges.at(-1)) });
  if (edges && chosen.kind === "log") chosen.kind = "linear";
  const scale = classes ? colourScale({ min: -0.5, max: classes.length - 0.5 }) : colourScale(data, chosen);
  const isLog = scale.kind === "log";
  const [low, high] = isLog ? [Math.log(scale.min), Math.log(scale.max)] : [scale.min, scale.max];
  const place = (stored: number): number => {
    const value = stored * factor + offset;
    // Zero has no logarithm: it lies a little below the scale.
    return isLog && value <= 0 ? -0.25 : ((isLog ? Math.log(value) : value) - low) / (high - low);
  };
  const bands = edges && {
    edges: edges.map((edge) => Number(convert(edge, conversion).toPrecision(12))),
    colours: bandColours(key, scale, edges),
    starts: bandStarts(edges.map(place)),
  };
  const steps = classes?.map(({ colour }) => colour) ?? bands?.colours;
  const [first, last] = bands ? [bands.starts[0], bands.starts[edges.length - 1]] : [-OUTSIDE_SLACK, 1 + OUTSIDE_SLACK];
  const shade = (at: number): number => {
    if (!bands) return Math.max(0, Math.min(1, at));
    let band = 0;
    while (band < bands.starts.length && at >= bands.starts[band]) band++;
    return (band + 0.5) / bands.colours.length;
  };
  return {
    name,
    label: labelWithUnit(name, conversion.unit),
    conversion,
    scale,
    table: steps ? classTable(steps) : smoothTable(key, scale, place(key.limit ?? NaN)),
    exceeds: [place(range.min) < first, place(range.max) > last],
    stripes: [stripes && chosen.min !== undefined, stripes && chosen.max !== undefined],
    classes,
    bands,
    shade,
    place,
    text: (stored) => classes?.[stored]?.label ?? formatValue(stored, conversion),
  };
}
