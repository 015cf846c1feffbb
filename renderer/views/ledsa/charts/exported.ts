// Charts as a figure and as columns of numbers, in the user's units.
import { labelWithUnit } from "../../../../preload/contract/display.ts";
import { type CsvColumn, type Figure, smoothedName } from "../../../../preload/contract/figures.ts";
import type { Quantity } from "../../../../preload/contract/model.ts";
import { preferences, shownUnit } from "../../../app/index.ts";
import { columnsOf, converted, figureOf } from "../../../ui/plot/exported.ts";
import { type Scales, scalesOf } from "../../../ui/plot/scales.ts";
import { colouringOf } from "../../field/map/colours.ts";
import { axisIn } from "../../studies/units.ts";
import type { Chart, MapChart, PlotChart } from "./chart.ts";

type FigurePanel = Figure["panels"][number];

const wholeScales = (chart: PlotChart): Scales => scalesOf(chart, new Set(), null, preferences.units);

export function columnOf(quantity: Quantity, values: ArrayLike<number>): CsvColumn {
  const conversion = shownUnit(quantity);
  return { name: quantity.name, unit: conversion.unit, values: converted(values, conversion) };
}

function mapPanel({ picture, quantity, range = picture.range, colours = {}, contours }: MapChart): FigurePanel {
  const { label, scale, conversion } = colouringOf(quantity, range, colours);
  const [across, up] = [shownUnit(picture.x), shownUnit(picture.y)];
  const blocks = picture.blocks.map(({ x, y, values }) => ({
    x: axisIn(x, across),
    y: axisIn(y, up),
    values: converted(values, conversion),
  }));
  const levels = Array.isArray(contours) && contours.length > 0 ? [...converted(contours, conversion)] : undefined;
  return {
    x: { label: labelWithUnit(picture.x.name, across.unit) },
    y: { label: labelWithUnit(picture.y.name, up.unit) },
    colours: { label, scale },
    layers: [{ type: "map", blocks }, ...(contours ? [{ type: "contours" as const, blocks, levels }] : [])],
  };
}

export function chartPanel(chart: Chart): FigurePanel {
  if ("picture" in chart) return { ...mapPanel(chart), title: chart.title, trueAspect: chart.trueAspect };
  return { ...figureOf(wholeScales(chart), chart).panels[0], title: chart.title };
}

/** A map has a row for each of its cells. */
export function chartColumns(chart: Chart): CsvColumn[] {
  const named = <T extends { name: string }>(each: T): T => ({ ...each, name: smoothedName(each.name, chart.smoothing) });
  if (!("picture" in chart)) return columnsOf(wholeScales({ ...chart, series: chart.series.map(named) }));
  if (chart.columns) return chart.columns(chart.smoothing);
  const { picture, quantity } = chart;
  const cells = picture.blocks.flatMap(({ x: { coordinates: xs }, y: { coordinates: ys }, values }) =>
    Array.from(values, (value, at) => [xs[at % xs.length], ys[Math.floor(at / xs.length)], value]),
  );
  return [picture.x, picture.y, named(quantity)].map((each, i) =>
    columnOf(
      each,
      cells.map((cell) => cell[i]),
    ),
  );
}
