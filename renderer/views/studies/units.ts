// A study's tables and figures in the user's units. What is in them already stays as it is.
import {
  changesValues,
  type Conversion,
  conversionFor,
  convert,
  labelWithUnit,
} from "../../../preload/contract/display.ts";
import type { UnitChoice } from "../../../preload/contract/display.ts";
import type { ColourKey, CsvColumn, Figure, FigureAxis, Layer, Panel } from "../../../preload/contract/figures.ts";
import type { Axis } from "../../../preload/contract/model.ts";
import { converted } from "../../ui/plot/exported.ts";

export const axisIn = ({ coordinates, edges, at }: Axis, conversion: Conversion): Axis => ({
  coordinates: converted(coordinates, conversion),
  edges: converted(edges, conversion),
  at,
});

export function columnsIn(columns: readonly CsvColumn[], units: UnitChoice): CsvColumn[] {
  return columns.map((column) => {
    const conversion = conversionFor({ name: column.name, unit: column.unit ?? "" }, units);
    if (!changesValues(conversion)) return column;
    const values = Array.from(column.values, (cell) => (typeof cell === "number" ? convert(cell, conversion) : cell));
    return { ...column, unit: conversion.unit, values };
  });
}

/** A figure's numbers are in the unit that ends their label. */
function labelIn(label: string, units: UnitChoice): [string, Conversion] {
  const [, name = label, unit = ""] = /^(.*) \(([^()]+)\)$/.exec(label) ?? [];
  const conversion = conversionFor({ name, unit }, units);
  return [changesValues(conversion) ? labelWithUnit(name, conversion.unit) : label, conversion];
}

const optional = (value: number | undefined, conversion: Conversion): number | undefined =>
  value === undefined ? undefined : convert(value, conversion);

function figureAxisIn(axis: FigureAxis, units: UnitChoice): [FigureAxis, Conversion] {
  const [label, conversion] = labelIn(axis.label, units);
  return [{ ...axis, label, min: optional(axis.min, conversion), max: optional(axis.max, conversion) }, conversion];
}

function keyIn(key: ColourKey, units: UnitChoice): [ColourKey, Conversion] {
  const [label, conversion] = labelIn(key.label, units);
  const ends = (["min", "max"] as const).flatMap((end) => {
    const value = key.scale?.[end];
    return value === undefined ? [] : [[end, convert(value, conversion)] as const];
  });
  return [{ ...key, label, scale: { ...key.scale, ...Object.fromEntries(ends) } }, conversion];
}

function layerIn(layer: Layer, across: Conversion, up: Conversion, colour: Conversion): Layer {
  switch (layer.type) {
    case "line":
    case "scatter":
      return { ...layer, x: converted(layer.x, across), y: converted(layer.y, up) };
    case "band":
      return {
        ...layer,
        x: converted(layer.x, across),
        low: converted(layer.low, up),
        high: converted(layer.high, up),
      };
    case "rule":
      return { ...layer, x: optional(layer.x, across), y: optional(layer.y, up) };
    case "map": {
      const blocks = layer.blocks.map(({ x, y, values }) => ({
        x: axisIn(x, across),
        y: axisIn(y, up),
        values: converted(values, colour),
      }));
      return { ...layer, blocks };
    }
    case "boxes": {
      const boxes = layer.boxes.map((box) => box.map((side, i) => convert(side, i % 2 ? up : across)) as typeof box);
      return { ...layer, boxes };
    }
    case "markers": {
      const markers = layer.markers.map((each) => ({ ...each, x: convert(each.x, across), y: convert(each.y, up) }));
      return { ...layer, markers };
    }
    default:
      throw new Error(`A layer of ${layer.type} cannot be put into other units.`);
  }
}

function panelIn(panel: Panel, units: UnitChoice): Panel {
  const [x, across] = figureAxisIn(panel.x, units);
  const axes = [panel.y].flat().map((axis) => figureAxisIn(axis, units));
  const [colours, colour] = keyIn(panel.colours ?? { label: "" }, units);
  return {
    ...panel,
    x,
    y: axes.map(([axis]) => axis),
    colours: panel.colours && colours,
    layers: panel.layers.map((layer) => layerIn(layer, across, axes[("axis" in layer && layer.axis) || 0][1], colour)),
  };
}

export const figureIn = (figure: Figure, units: UnitChoice): Figure => ({
  ...figure,
  panels: figure.panels.map((panel) => panelIn(panel, units)),
});
