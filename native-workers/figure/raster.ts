// A map's values as pixels, for saved figures and for screens without a graphics card.
import { tableIndex } from "../display/colour-maps.ts";
import type { Axis } from "../field/model.ts";
import type { Picture } from "../field/sampling/picture.ts";
import { type Colouring, OUTSIDE_SLACK, STRIPES } from "./colours.ts";

export interface Raster {
  width: number;
  height: number;
  /** Red, green, blue and opacity in one element for each pixel, top row first. */
  pixels: Uint32Array;
  /** Pixels for each CSS pixel. */
  density: number;
}

/** From a share of the way across, or up, to the picture's coordinate there. It must rise. */
export type CoordinateAt = (share: number) => number;

/** For the pixels from `first` on that lie in a block: the sample of each, its neighbour, and that one's weight. */
interface Lookups {
  first: number;
  own: number[];
  other: number[];
  weight: number[];
}

function lookups({ coordinates, edges, at }: Axis, positions: Float64Array, isSmooth: boolean): Lookups {
  const found: Lookups = { first: 0, own: [], other: [], weight: [] };
  const last = coordinates.length - 1;
  let own = 0;
  for (const position of positions) {
    if (position > edges[last + 1]) break;
    if (position < edges[0]) {
      found.first++;
      continue;
    }
    while (own < last && position >= edges[own + 1]) own++;
    const side = position < coordinates[own] ? -1 : 1;
    const other = isSmooth && at === "node" ? Math.max(0, Math.min(last, own + side)) : own;
    found.own.push(own);
    found.other.push(other);
    found.weight.push(other === own ? 0 : (position - coordinates[own]) / (coordinates[other] - coordinates[own]));
  }
  return found;
}

/** A neighbour without data has no say. */
function blend(own: number, other: number, weight: number): number {
  return Number.isFinite(other - own) ? own + weight * (other - own) : own;
}

/** Darkens light colours and lightens dark ones, as the screen's shader does. */
function stripeTable(table: Uint8Array): Uint8Array {
  return table.map((byte, at) => {
    const red = at - (at % 4);
    const over = 0.3 * table[red] + 0.6 * table[red + 1] + 0.1 * table[red + 2] > 127.5 ? 0 : 255;
    return at % 4 === 3 ? byte : byte + STRIPES.opacity * (over - byte);
  });
}

/** Paints pixels from `start` on, between two rows of places. `diagonal` says where the stripes fall. */
type PaintRow = (start: number, near: Float64Array, far: Float64Array, weight: number, diagonal: number) => void;

function bandedRows({ pixels }: Raster, { table, shade }: Colouring, starts: readonly number[]): PaintRow {
  const plain = new Uint32Array(table.buffer);
  const edges = Float64Array.of(-Infinity, ...starts, NaN);
  const colours = Uint32Array.from(edges.subarray(0, -1), (edge) => plain[tableIndex(shade(edge))]);
  return (start, near, far, weight) => {
    // The next pixel is nearly always in the same band.
    let band = 0;
    for (let i = 0; i < near.length; i++) {
      const place = blend(near[i], far[i], weight);
      if (Number.isNaN(place)) continue;
      while (place < edges[band]) band--;
      while (place >= edges[band + 1]) band++;
      pixels[start + i] = colours[band];
    }
  };
}

function smoothRows({ pixels, density }: Raster, { table, stripes }: Colouring): PaintRow {
  const plain = new Uint32Array(table.buffer);
  const striped = stripes.includes(true) ? new Uint32Array(stripeTable(table).buffer) : plain;
  const period = STRIPES.pixels * density;
  const low = stripes[0] ? -OUTSIDE_SLACK : -Infinity;
  const high = stripes[1] ? 1 + OUTSIDE_SLACK : Infinity;
  return (start, near, far, weight, diagonal) => {
    for (let i = 0; i < near.length; i++) {
      const place = blend(near[i], far[i], weight);
      if (Number.isNaN(place)) continue;
      const isStripe = (place < low || place > high) && ((diagonal + i) / period) % 1 < STRIPES.share;
      pixels[start + i] = (isStripe ? striped : plain)[tableIndex(place < 0 ? 0 : place > 1 ? 1 : place)];
    }
  };
}

/** Places on the colour scale are blended, and not values, as in the shader. Pixels without data are left as they are. */
export function paintMap(
  raster: Raster,
  picture: Picture,
  colouring: Colouring,
  across: CoordinateAt,
  up: CoordinateAt,
): void {
  const { width, height } = raster;
  const xs = new Float64Array(width).map((_, i) => across((i + 0.5) / width));
  const ys = new Float64Array(height).map((_, i) => up((i + 0.5) / height));
  const { bands, classes, place } = colouring;
  const paintRow = bands ? bandedRows(raster, colouring, bands.starts) : smoothRows(raster, colouring);
  for (const { x, y, values } of picture.blocks.toReversed()) {
    const columns = lookups(x, xs, !classes);
    if (columns.own.length === 0) continue;
    const rows = lookups(y, ys, !classes);
    // Many rows of pixels lie between the same two rows of samples, which are blended across only once.
    const kept = [0, 1].map(() => ({ row: -1, places: new Float64Array(columns.own.length) }));
    const placesOf = (row: number): Float64Array => {
      const slot = kept[row % 2];
      if (slot.row === row) return slot.places;
      const start = row * x.coordinates.length;
      const { own, other, weight } = columns;
      for (let i = 0; i < own.length; i++) {
        slot.places[i] = blend(place(values[start + own[i]]), place(values[start + other[i]]), weight[i]);
      }
      slot.row = row;
      return slot.places;
    };
    rows.own.forEach((own, j) => {
      const row = rows.first + j;
      const start = (height - 1 - row) * width + columns.first;
      paintRow(start, placesOf(own), placesOf(rows.other[j]), rows.weight[j], row + columns.first);
    });
  }
}
