// Maps and clouds of points become one image each, so a figure's size does not grow with its data.
import { encode } from "fast-png";
import { classTable, tableIndex } from "../../display/colour-maps.ts";
import type { Axis } from "../../field/model.ts";
import { OUTSIDE_SLACK, STRIPES } from "../../figure/colours.ts";
import type { Point } from "../../figure/model.ts";
import type { Rect } from "../../figure/pen.ts";
import type { PlacedSeries } from "../../figure/scales.ts";
import { box, element } from "./markup.ts";
import type { PlannedMap } from "./plan.ts";
import type { Canvas, Paper } from "./scales.ts";

interface Raster {
  width: number;
  height: number;
  /** One element for each pixel, top row first. */
  pixels: Uint32Array;
}

export function pngAddress(data: Uint8Array, width: number, height: number): string {
  const bytes = encode({ data, width, height, channels: 4 }, { zlib: { level: 6 } });
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:image/png;base64,${btoa(binary)}`;
}

function image(canvas: Canvas, paint: (raster: Raster) => void): string {
  const { area, density } = canvas;
  const [width, height] = [area.width, area.height].map((length) => Math.max(1, Math.round(length * density)));
  const pixels = new Uint32Array(width * height);
  paint({ width, height, pixels });
  return element("image", {
    ...box(area),
    preserveAspectRatio: "none",
    "image-rendering": "optimizeSpeed",
    "xlink:href": canvas.embed(new Uint8Array(pixels.buffer), width, height),
  });
}

/** For a row or column of pixels: the sample that it lies in, the neighbour to blend with, and that one's weight. */
type Lookup = [pixel: number, own: number, other: number, weight: number];

function lookups({ coordinates, edges, at }: Axis, positions: Float64Array): Lookup[] {
  const found: Lookup[] = [];
  const last = coordinates.length - 1;
  let own = 0;
  positions.forEach((position, pixel) => {
    if (position < edges[0] || position > edges[last + 1]) return;
    while (own < last && position >= edges[own + 1]) own++;
    const other = at === "cell" ? own : Math.max(0, Math.min(last, own + (position < coordinates[own] ? -1 : 1)));
    const weight = other === own ? 0 : (position - coordinates[own]) / (coordinates[other] - coordinates[own]);
    found.push([pixel, own, other, weight]);
  });
  return found;
}

/** A neighbour without data has no say. */
function blend(own: number, other: number, weight: number): number {
  return weight === 0 || !Number.isFinite(other - own) ? own : own + weight * (other - own);
}

/** Darkens light colours and lightens dark ones, as the screen's shader does. */
function stripeTable(table: Uint8Array): Uint8Array {
  return table.map((byte, at) => {
    const [red, green, blue] = table.subarray(at - (at % 4));
    const over = 0.3 * red + 0.6 * green + 0.1 * blue > 127.5 ? 0 : 255;
    return at % 4 === 3 ? byte : byte + STRIPES.opacity * (over - byte);
  });
}

/** Places on the colour scale are blended, and not values, as on the screen. */
export function mapImage({ map, x: across, ys: [up], colouring }: PlannedMap, area: Rect, paper: Paper): string {
  const [plain, striped] = [colouring.table, stripeTable(colouring.table)].map(({ buffer }) => new Uint32Array(buffer));
  const [low, high] = [
    colouring.stripes[0] ? -OUTSIDE_SLACK : -Infinity,
    colouring.stripes[1] ? 1 + OUTSIDE_SLACK : Infinity,
  ];
  const period = STRIPES.pixels * paper.density;
  return image({ ...paper, area }, ({ width, height, pixels }) => {
    const xs = Float64Array.from({ length: width }, (_, i) => across.valueAt((i + 0.5) / width));
    const ys = Float64Array.from({ length: height }, (_, i) => up.valueAt((i + 0.5) / height));
    const smooth = colouring.classes ? 0 : 1;
    for (const { x, y, values } of map.picture.blocks.toReversed()) {
      const places = Float64Array.from(values).map(colouring.place);
      const columns = lookups(x, xs);
      const nx = x.coordinates.length;
      for (const [row, j, otherJ, upward] of lookups(y, ys)) {
        const [line, near, far] = [(height - 1 - row) * width, j * nx, otherJ * nx];
        for (const column of columns) {
          const share = smooth * column[3];
          const here = blend(places[near + column[1]], places[near + column[2]], share);
          const place = blend(here, blend(places[far + column[1]], places[far + column[2]], share), smooth * upward);
          if (Number.isNaN(place)) continue;
          const isStripe = (place < low || place > high) && ((row + column[0]) / period) % 1 < STRIPES.share;
          pixels[line + column[0]] = (isStripe ? striped : plain)[tableIndex(colouring.shade(place))];
        }
      }
    }
  });
}

export function scatterImage(
  canvas: Canvas,
  { x, y, values, colour }: PlacedSeries,
  at: (x: number, y: number) => Point,
  radius: number,
): string {
  const { area, density, colouring } = canvas;
  const plain = new Uint32Array(classTable([colour]).buffer);
  const table = colouring ? new Uint32Array(colouring.table.buffer) : plain;
  const reach = Math.max(0.71, radius * density);
  return image(canvas, ({ width, height, pixels }) => {
    for (let i = 0; i < x.length; i++) {
      const [left, top] = at(x[i], y[i]);
      const [across, down] = [(left - area.left) * density - 0.5, (top - area.top) * density - 0.5];
      const place = values && colouring ? colouring.place(values[i]) : NaN;
      const paint = !colouring || Number.isNaN(place) ? plain[0] : table[tableIndex(colouring.shade(place))];
      for (let row = Math.max(0, Math.ceil(down - reach)); row <= Math.min(height - 1, down + reach); row++) {
        const half = Math.sqrt(reach ** 2 - (row - down) ** 2);
        const [first, last] = [Math.max(0, Math.ceil(across - half)), Math.min(width - 1, Math.floor(across + half))];
        if (first <= last) pixels.fill(paint, row * width + first, row * width + last + 1);
      }
    }
  });
}
