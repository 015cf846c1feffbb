// What the graphics card is given for a picture.
import type { Picture } from "../../../../preload/contract/fields.ts";
import type { Colouring, MapWindow, Stretch } from "../../../../preload/contract/figures.ts";
import type { Axis } from "../../../../preload/contract/model.ts";
import { NO_DATA, TEXTURE_WIDTH } from "./shaders.ts";
import { spacingBreaks } from "./spacing.ts";

export const VERTEX_BYTES = 32;
const CORNERS = [0, 1, 2, 2, 1, 3];
/** How far beyond the ends of the scale a value may lie in the texture. */
const FARTHEST = 1e12;

/** The places where the spacing of an axis changes, from 0 to 1 across the picture, each with its sample index. */
function breaksOf(axis: Axis, [low, high]: Stretch): [place: number, index: number][] {
  const isNodes = axis.at === "node" && axis.coordinates.length > 1;
  const marks = isNodes ? axis.coordinates : axis.edges;
  return spacingBreaks(marks, 0.02).map((i) => [(marks[i] - low) / (high - low), isNodes ? i : i - 0.5]);
}

/** Two triangles for each evenly spaced part of each block, the winning blocks last. */
export function trianglesOf({ blocks }: Picture, whole: MapWindow, interpolate: boolean): ArrayBuffer {
  let start = 0;
  const parts = blocks.map((block) => {
    const smooth = interpolate ? Number(block.x.at === "node") + 2 * Number(block.y.at === "node") : 0;
    const grid = [start, block.x.coordinates.length, block.y.coordinates.length, smooth];
    start += block.values.length;
    return { grid, xs: breaksOf(block.x, whole.x), ys: breaksOf(block.y, whole.y) };
  });
  const quads = parts.reduce((sum, { xs, ys }) => sum + (xs.length - 1) * (ys.length - 1), 0);
  const buffer = new ArrayBuffer(quads * CORNERS.length * VERTEX_BYTES);
  const [floats, integers] = [new Float32Array(buffer), new Int32Array(buffer)];
  let at = 0;
  for (const { grid, xs, ys } of parts.reverse()) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let i = 0; i + 1 < xs.length; i++) {
        for (const corner of CORNERS) {
          [floats[at], floats[at + 2]] = xs[i + (corner & 1)];
          [floats[at + 1], floats[at + 3]] = ys[j + (corner >> 1)];
          integers.set(grid, at + 4);
          at += VERTEX_BYTES / 4;
        }
      }
    }
  }
  return buffer;
}

/** Each value's place on the colour scale. Worked out here, in double precision, any magnitude fits a float texture. */
export function textureOf({ blocks }: Picture, colouring: Colouring): Float32Array {
  const count = blocks.reduce((sum, { values }) => sum + values.length, 0);
  const places = new Float32Array(TEXTURE_WIDTH * Math.max(1, Math.ceil(count / TEXTURE_WIDTH)));
  let at = 0;
  for (const { values } of blocks) {
    for (let i = 0; i < values.length; i++) {
      const place = colouring.place(values[i]);
      places[at++] = Number.isNaN(place) ? NO_DATA : Math.max(-FARTHEST, Math.min(FARTHEST, place));
    }
  }
  return places;
}
