import {
  classTable,
  type ColourMapName,
  type ColourScale,
  colourScale,
  type Conversion,
  convert,
  type DataRange,
  formatNumber,
  formatValue,
  labelWithUnit,
  type ScaleKind,
  scalePosition,
  scaleTable,
  scaleTicks,
} from "../../../../preload/contract/display.ts";
import type { Quantity } from "../../../../preload/contract/model.ts";
import { shownUnit } from "../../../app/index.ts";

export interface ColourClass {
  label: string;
  /** "#rrggbb". */
  colour: string;
}

/** What is left out, or null, follows from the data. Limits are in the stored unit. */
export interface ColourChoice {
  map?: ColourMapName | null;
  kind?: ScaleKind | null;
  min?: number | null;
  max?: number | null;
  /** Stripes over values beyond a chosen limit; on by default. */
  markOutside?: boolean;
  /** For values that are classes 0, 1, 2, …, which are never blended. */
  classes?: readonly ColourClass[];
}

export interface Colouring {
  name: string;
  /** With the unit. */
  label: string;
  conversion: Conversion;
  /** In the shown unit. */
  scale: ColourScale;
  table: Uint8Array;
  /** Whether there are values below and above the scale, and whether they get stripes. */
  exceeds: [below: boolean, above: boolean];
  marks: [below: boolean, above: boolean];
  classes?: readonly ColourClass[];
  text(stored: number): string;
}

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

export function colouringOf(quantity: Quantity, range: DataRange, choice: ColourChoice): Colouring {
  const { classes, markOutside = true } = choice;
  const conversion = shownUnit(quantity, Math.max(-range.min, range.max, 0));
  const shown = (stored?: number | null): number | undefined =>
    stored === null || stored === undefined ? undefined : convert(stored, conversion);
  const [min, max] = [range.min, range.max].map((stored) => convert(stored, conversion));
  const data = { min, max, minPositive: conversion.offset === 0 ? shown(range.minPositive) : undefined };
  const chosen = {
    map: choice.map ?? undefined,
    kind: choice.kind ?? undefined,
    min: shown(choice.min),
    max: shown(choice.max),
  };
  const scale = classes ? colourScale({ min: -0.5, max: classes.length - 0.5 }) : colourScale(data, chosen);
  return {
    name: quantity.name,
    label: labelWithUnit(quantity.name, conversion.unit),
    conversion,
    scale,
    table: classes ? classTable(classes.map(({ colour }) => colour)) : scaleTable(scale),
    exceeds: [min < scale.min, max > scale.max],
    marks: [markOutside && chosen.min !== undefined, markOutside && chosen.max !== undefined],
    classes,
    text: (stored) => classes?.[stored]?.label ?? formatValue(stored, conversion),
  };
}
