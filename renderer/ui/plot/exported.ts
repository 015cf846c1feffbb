import { convert, type Conversion } from "../../../preload/contract/display.ts";
import type { CsvColumn, Figure } from "../../../preload/contract/figures.ts";
import type { Scale, Scales } from "./scales.ts";
import type { Numbers, PlotContent } from "./types.ts";

type Layer = Figure["panels"][number]["layers"][number];

export const converted = (values: ArrayLike<number>, conversion: Conversion): Float64Array =>
  Float64Array.from(values, (value) => convert(value, conversion));

/** The corners of a line that holds each value until the next x. */
function stepped(x: Float64Array, y: Float64Array): [Float64Array, Float64Array] {
  const length = Math.max(0, 2 * x.length - 1);
  return [Float64Array.from({ length }, (_, i) => x[(i + 1) >> 1]), Float64Array.from({ length }, (_, i) => y[i >> 1])];
}

/** The plot as it is on screen, for a picture. */
export function figureOf(scales: Scales, { rules = [], vertical }: PlotContent): Figure {
  const turned = <T>(x: T, y: T): { x: T; y: T } => (vertical ? { x: y, y: x } : { x, y });
  const layers = scales.series.flatMap(({ name, style, colour, faint, band, ...series }): Layer[] => {
    const { conversion } = scales.y[series.axis];
    const [x, y] = [converted(series.x, scales.x.conversion), converted(series.y, conversion)];
    const common = { colour, axis: vertical ? 0 : series.axis };
    const label = faint ? undefined : name;
    const [low, high] = band ? [band.low, band.high].map((edge) => converted(edge, conversion)) : [];
    const edges = (): Layer[] =>
      [low, high].map((edge) => ({ type: "line", ...common, ...turned(x, edge), width: 0.5 }));
    const interval: Layer[] = !band ? [] : vertical ? edges() : [{ type: "band", ...common, x, low, high }];
    if (style === "points") return [...interval, { type: "scatter", ...common, label, ...turned(x, y) }];
    const path = style === "steps" || style === "bars" ? turned(...stepped(x, y)) : turned(x, y);
    return [
      ...interval,
      { type: "line", ...common, label, ...path, dashed: style === "dashed", width: faint ? 0.5 : undefined },
    ];
  });
  const shown = (value: number | undefined, scale: Scale): number | undefined =>
    value === undefined ? value : convert(value, scale.conversion);
  for (const { x, y, label } of rules)
    layers.push({ type: "rule", label, ...turned(shown(x, scales.x), shown(y, scales.y[0])) });
  const [x, ...y] = [scales.x, ...scales.y].map(({ label, min, max, log }) => ({ label, min, max, log }));
  return { panels: [vertical ? { x: y[0], y: x, layers } : { x, y, layers }] };
}

/** The plot's numbers. Series that share their x share its column. */
export function columnsOf(scales: Scales): CsvColumn[] {
  const column = (name: string, values: Numbers, { conversion }: Scale): CsvColumn => ({
    name,
    unit: conversion.unit,
    values: converted(values, conversion),
  });
  const sameRows = (a: Numbers, b: Numbers): boolean =>
    a.length === b.length && Array.from(a).every((value, i) => value === b[i]);
  return scales.series.flatMap(({ name, x, y, band, axis }, index) => [
    ...(index > 0 && sameRows(x, scales.series[index - 1].x) ? [] : [column(scales.x.name, x, scales.x)]),
    column(name, y, scales.y[axis]),
    ...(band
      ? [column(`${name}, low`, band.low, scales.y[axis]), column(`${name}, high`, band.high, scales.y[axis])]
      : []),
  ]);
}
