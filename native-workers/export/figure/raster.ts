// Maps and clouds of points become one image each, so a figure's size does not grow with its data.
import { encode } from "fast-png";
import { classTable, tableIndex } from "../../display/colour-maps.ts";
import type { Point } from "../../figure/model.ts";
import type { Rect } from "../../figure/pen.ts";
import { paintMap, type Raster } from "../../figure/raster.ts";
import type { PlacedSeries } from "../../figure/scales.ts";
import { box, element } from "./markup.ts";
import type { PlannedMap } from "./plan.ts";
import type { Canvas, Paper } from "./scales.ts";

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
  paint({ width, height, pixels, density });
  return element("image", {
    ...box(area),
    preserveAspectRatio: "none",
    "image-rendering": "optimizeSpeed",
    "xlink:href": canvas.embed(new Uint8Array(pixels.buffer), width, height),
  });
}

export function mapImage({ map, x, ys: [y], colouring }: PlannedMap, area: Rect, paper: Paper): string {
  return image({ ...paper, area }, (raster) => paintMap(raster, map.picture, colouring, x.valueAt, y.valueAt));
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
