import type { Box } from "../../field/parts/section.ts";
import type { Numbers, Point } from "../model.ts";
import { DARK, LIGHT } from "../pen.ts";
import type { OverlayKind } from "./overlay.ts";

/** A floor plan in its own coordinates, with y upwards. */
export interface Drawing {
  box: Box;
  /** Dark ink on a clear ground that fills `box`, as a `data:` address. */
  image?: string;
  /** Each line is x and y of its points in turn. */
  lines?: readonly Numbers[];
}

/** Scales, turns and moves a drawing: (x, y) goes to (a x − b y + left, b x + a y + bottom). */
export type Placement = [a: number, b: number, left: number, bottom: number];

export const placed = ([a, b, left, bottom]: Placement, x: number, y: number): Point => [
  a * x - b * y + left,
  b * x + a * y + bottom,
];

/** Only the ink is drawn, so the values keep the colours of their key. */
export const drawing: OverlayKind<{ drawing: Drawing; placement: Placement; opacity: number }> = {
  draw({ drawing: { box, image, lines = [] }, placement, opacity }, sheet, pen) {
    const pixel = (across: number, up: number): Point => {
      const [x, y] = placed(placement, across, up);
      return [sheet.x(x), sheet.y(y)];
    };
    const [left, bottom, right, top] = box;
    if (image) pen.image(image, [pixel(left, top), pixel(right, top), pixel(left, bottom)], opacity);
    const strokes = lines.map((line) => {
      const pixels = new Float64Array(line.length);
      for (let i = 0; i < line.length; i += 2) pixels.set(pixel(line[i], line[i + 1]), i);
      return pixels;
    });
    if (strokes.length > 0) pen.lines(strokes, { width: opacity, colour: DARK, rim: LIGHT, rimOpacity: 0.3 * opacity });
  },
};
