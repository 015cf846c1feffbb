// The numbers of a panel, for a table.
import { type Conversion, conversionFor, convert, type UnitChoice } from "../display/units.ts";
import type { Quantity } from "../field/model.ts";
import { isMap, type MapPanel, type Numbers, type Panel, type PlotPanel } from "./model.ts";
import { scalesOf } from "./scales.ts";

export interface NumberColumn extends Quantity {
  values: Float64Array;
}

function column(name: string, values: Numbers, conversion: Conversion): NumberColumn {
  return { name, unit: conversion.unit, values: Float64Array.from(values, (value) => convert(value, conversion)) };
}

export function columnIn(quantity: Quantity, values: Numbers, units: UnitChoice): NumberColumn {
  return column(quantity.name, values, conversionFor(quantity, units));
}

const sameRows = (a: Numbers, b: Numbers): boolean =>
  a.length === b.length && Array.from(a).every((value, i) => value === b[i]);

/** Series that share their x share its column. */
function plotColumns(panel: PlotPanel, units: UnitChoice): NumberColumn[] {
  const scales = scalesOf(panel, units);
  return scales.series.flatMap(({ name, x, y, band, axis }, index) => {
    const { conversion } = scales.y[axis];
    return [
      ...(index > 0 && sameRows(x, scales.series[index - 1].x) ? [] : [column(scales.x.name, x, scales.x.conversion)]),
      column(name, y, conversion),
      ...(band ? [column(`${name}, low`, band.low, conversion), column(`${name}, high`, band.high, conversion)] : []),
    ];
  });
}

/** A row for each cell. */
function mapColumns({ picture, colours }: MapPanel, units: UnitChoice): NumberColumn[] {
  const cells = picture.blocks.flatMap(({ x: { coordinates: xs }, y: { coordinates: ys }, values }) =>
    Array.from(values, (value, at) => [xs[at % xs.length], ys[Math.floor(at / xs.length)], value]),
  );
  return [picture.x, picture.y, colours].map((quantity, i) =>
    columnIn(
      quantity,
      cells.map((cell) => cell[i]),
      units,
    ),
  );
}

export function panelColumns(panel: Panel, units: UnitChoice = {}): NumberColumn[] {
  return isMap(panel) ? mapColumns(panel, units) : plotColumns(panel, units);
}
