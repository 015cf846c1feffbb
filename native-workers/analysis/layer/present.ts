import { dataRange } from "../../display/colour-scale.ts";
import type { UnitChoice } from "../../display/units.ts";
import type { MapPanel, PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { sourceSentence, timeColumn } from "../measure/model.ts";
import { captionOf, columnsOf, inUnits, metres, place, seconds } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import type { Presentation } from "../study.ts";
import { type Layer, LAYER_METHOD, LAYER_PART_NAMES, LAYER_PARTS, type LayerMap, type LayerPart } from "./model.ts";

export function layerPanels({ times: x, height, upper, lower, floor, ceiling }: Layer): PlotPanel[] {
  return [
    {
      title: "Height above the floor",
      x: TIME,
      y: { ...LAYER_PARTS.height, min: 0, max: 1.05 * (ceiling - floor) },
      series: [{ name: LAYER_PARTS.height.name, x, y: height }],
    },
    {
      title: "Temperatures of the layers",
      x: TIME,
      y: { name: "Temperature", unit: "C" },
      series: [
        { name: "Upper layer", x, y: upper, colour: 1 },
        { name: "Lower layer", x, y: lower, colour: 0 },
      ],
    },
  ];
}

export function layerMapPanel({ pictures, walls, tallest }: LayerMap, part: LayerPart): MapPanel {
  const picture = pictures[part];
  const isHeight = part === "height";
  return {
    title: `${LAYER_PARTS[part].name} at ${seconds(picture.time)}`,
    picture,
    colours: { ...LAYER_PARTS[part], range: isHeight ? dataRange([0, tallest]) : picture.range },
    overlays: [{ type: "obstructions", solids: walls.map((box) => ({ name: "an obstruction", box, isCut: true })) }],
    blank: "no floor or no data",
  };
}

function presentPoint(layer: Layer, units: UnitChoice): Presentation {
  const { times, height, upper, floor, ceiling, settings, warnings } = layer;
  const title = `Smoke layer at ${place(settings.at ?? [], units)}`;
  const [lowest, hottest] = [indexOfLargest(height, (value) => -value), indexOfLargest(upper)];
  const finding =
    lowest < 0
      ? "The column has no complete data."
      : height[lowest] > ceiling - floor - 1e-6
        ? `No upper layer is found up to ${seconds(times[times.length - 1])}.`
        : `The layer is lowest at ${seconds(times[lowest])}, ${inUnits(height[lowest], "m", units, 3)} above the floor. ` +
          `It is hottest at ${seconds(times[hottest])}, with ${inUnits(upper[hottest], "C", units, 3)}.`;
  const column = `The column reaches from z = ${metres(floor, units)} to ${metres(ceiling, units)}.`;
  const columns = [
    timeColumn(times),
    ...LAYER_PART_NAMES.map((part) => ({ ...LAYER_PARTS[part], values: layer[part] })),
  ];
  const caption = captionOf(layer, [column, ...warnings].join(" "));
  return {
    title,
    summary: [finding, `${column} ${sourceSentence(layer.choices)}`, LAYER_METHOD],
    warnings,
    tables: [{ name: "over-time", title: "Over time", brief: true, columns }],
    figures: [{ name: "over-time", figure: { title, caption, panels: layerPanels(layer) } }],
  };
}

function presentMap(map: LayerMap, units: UnitChoice): Presentation {
  const { pictures, warnings } = map;
  const title = `Smoke layer: ${map.storey}`;
  const { time, range, blocks } = pictures.height;
  const cells = blocks.flatMap(({ x: { coordinates: xs }, y: { coordinates: ys }, values }, block) =>
    [...values.keys()]
      .filter((i) => !Number.isNaN(values[i]))
      .map((i) => ({ block, i, x: xs[i % xs.length], y: ys[Math.floor(i / xs.length)] })),
  );
  const columns = [
    ...columnsOf(cells, [
      ["x", ({ x }) => x, "m"],
      ["y", ({ y }) => y, "m"],
    ]),
    ...LAYER_PART_NAMES.map((part) => ({
      ...LAYER_PARTS[part],
      values: Float32Array.from(cells, ({ block, i }) => pictures[part].blocks[block].values[i]),
    })),
  ];
  const [low, high] = [range.min, range.max].map((value) => inUnits(value, "m", units, 3));
  const caption = captionOf(map, [LAYER_METHOD, ...warnings].join(" "));
  return {
    title,
    summary: [
      `At ${seconds(time)} the layer is ${low} to ${high} above the floor.`,
      sourceSentence(map.choices),
      LAYER_METHOD,
    ],
    warnings,
    tables: [{ name: "cells", title: `Cells at ${seconds(time)}`, columns }],
    figures: LAYER_PART_NAMES.map((name) => ({ name, figure: { title, caption, panels: [layerMapPanel(map, name)] } })),
  };
}

export function presentLayer(result: Layer | LayerMap, units: UnitChoice = {}): Presentation {
  return result.kind === "point" ? presentPoint(result, units) : presentMap(result, units);
}
