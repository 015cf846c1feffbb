// From a colour key to the colours of values, in the user's units.
import { classTable } from "../display/colour-maps.ts";
import { type ColourScale, colourScale, scalePosition, scaleTable, scaleTicks } from "../display/colour-scale.ts";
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

export function colouringOf(key: ColourKey, units: UnitChoice = {}): Colouring {
  const { name, range, classes, stripes = false } = key;
  const conversion = classes
    ? { unit: "", factor: 1, offset: 0 }
    : axisConversion(key, Math.max(-range.min, range.max, 0), units);
  const { factor, offset } = conversion;
  const shown = (stored?: number | null): number | undefined =>
    stored === null || stored === undefined ? undefined : convert(stored, conversion);
  const [min, max] = [range.min, range.max].map((stored) => convert(stored, conversion));
  const data = { min, max, minPositive: offset === 0 ? shown(range.minPositive) : undefined };
  const chosen = { map: key.map ?? undefined, kind: key.kind ?? undefined, min: shown(key.min), max: shown(key.max) };
  const scale = classes ? colourScale({ min: -0.5, max: classes.length - 0.5 }) : colourScale(data, chosen);
  const isLog = scale.kind === "log";
  const [low, high] = isLog ? [Math.log(scale.min), Math.log(scale.max)] : [scale.min, scale.max];
  const place = (stored: number): number => {
    const value = stored * factor + offset;
    // Zero has no logarithm: it lies a little below the scale.
    return isLog && value <= 0 ? -0.25 : ((isLog ? Math.log(value) : value) - low) / (high - low);
  };
  return {
    name,
    label: labelWithUnit(name, conversion.unit),
    conversion,
    scale,
    table: classes ? classTable(classes.map(({ colour }) => colour)) : scaleTable(scale),
    exceeds: [place(range.min) < -OUTSIDE_SLACK, place(range.max) > 1 + OUTSIDE_SLACK],
    stripes: [stripes && chosen.min !== undefined, stripes && chosen.max !== undefined],
    classes,
    place,
    text: (stored) => classes?.[stored]?.label ?? formatValue(stored, conversion),
  };
}
