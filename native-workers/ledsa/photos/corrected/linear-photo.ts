import { type Box, clipBox, type Photo } from "../pixels.ts";
import { curveFor, lightTable, type ToneCurve } from "./tone-curve.ts";

/** A part of one channel. NaN outside the photo, and at the sites of a mosaic that have another colour. */
export interface Patch extends Box {
  values: Float32Array;
}

/** A photo whose values go with the light. */
export class LinearPhoto {
  readonly photo: Photo;
  /** The distance between two pixels of one colour. */
  readonly pitch: number;
  readonly #tables: (Float32Array | null)[];

  constructor(photo: Photo, curve: ToneCurve) {
    this.photo = photo;
    this.pitch = photo.mosaic ? 2 : 1;
    this.#tables = [0, 1, 2].map((channel) => lightTable(curveFor(photo, curve), channel, photo.whiteLevel));
  }

  /** The light between two stored values, at about this much light. */
  stepAt(channel: number, light: number): number {
    const table = this.#tables[channel];
    if (!table) return 1;
    let [below, above] = [0, table.length - 1];
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (table[middle] > light) above = middle;
      else below = middle;
    }
    return table[above] - table[below];
  }

  /** The values as they are stored. */
  stored(channel: number, box: Box): Patch {
    const inside = clipBox(box, this.photo);
    if (inside.width === box.width && inside.height === box.height)
      return { ...box, values: this.photo.read(channel, box) };
    const values = new Float32Array(box.height * box.width).fill(NaN);
    if (inside.width > 0 && inside.height > 0) {
      const read = this.photo.read(channel, inside);
      for (let row = 0; row < inside.height; row++) {
        const start = (inside.top - box.top + row) * box.width + inside.left - box.left;
        values.set(read.subarray(row * inside.width, (row + 1) * inside.width), start);
      }
    }
    return { ...box, values };
  }

  light(channel: number, box: Box): Patch {
    return this.toLight(channel, this.stored(channel, box));
  }

  /** Changes the patch. */
  toLight(channel: number, patch: Patch): Patch {
    const [table, { values }] = [this.#tables[channel], patch];
    if (table) for (let at = 0; at < values.length; at++) if (values[at] > 0) values[at] = table[values[at]];
    return patch;
  }
}

/** So many pixels to each side of the one nearest to a place. */
export function boxAbout(row: number, column: number, down: number, across = down): Box {
  return {
    top: Math.round(row) - down,
    left: Math.round(column) - across,
    height: 2 * down + 1,
    width: 2 * across + 1,
  };
}
