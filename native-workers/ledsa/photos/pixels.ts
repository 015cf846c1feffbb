import type { Pixel } from "../model.ts";

const MOST_PIXELS = 260e6;
/** Pixels for each byte: Deflate and LZW shrink a plain picture by little more than this. */
export const MOST_COMPRESSION = 1500;

export interface Box {
  top: number;
  left: number;
  height: number;
  width: number;
}

/** 0 is red, 1 green, 2 blue. "all" is grey, or the whole mosaic of a RAW photo. */
export type Plane = number | "all";

/** The sRGB curve, or the power of a pixel's value that gives the light: 1 is linear. */
export type StandardCurve = "srgb" | number;

export interface Photo {
  width: number;
  height: number;
  /** The value of a saturated pixel. */
  whiteLevel: number;
  /** The lower value at which the camera says that its sensor clips, if it does. */
  clipLevel?: number;
  /** The tone curve that the file says it has. */
  statedCurve?: StandardCurve | null;
  /** True for RAW photos: values are linear in the light, and each pixel has one colour. */
  mosaic: boolean;
  /** Row by row; NaN at the sites of a mosaic that have another colour. The box must lie inside. */
  read(plane: Plane, box: Box): Float32Array;
}

/** A header's size is believed only as far as the file's bytes could hold it. */
export function assertPlausibleSize(width: number, height: number, mostForItsBytes: number): void {
  if (!(width >= 1 && height >= 1)) throw new Error("its header gives no size");
  if (width * height > MOST_PIXELS)
    throw new Error(`it has ${width} × ${height} pixels, and the limit is ${MOST_PIXELS / 1e6} million`);
  if (width * height > mostForItsBytes) throw new Error(`it is too short for ${width} × ${height} pixels`);
}

export function whiteLevelOf(bits: number): number {
  if (bits !== 8 && bits !== 16) throw new Error(`it has ${bits} bits for each value, and only 8 and 16 are read`);
  return 2 ** bits - 1;
}

/** The part of a box that lies in the photo. */
export function clipBox({ top, left, height, width }: Box, photo: { width: number; height: number }): Box {
  const within = (value: number, end: number): number => Math.min(Math.max(value, 0), end);
  const [first, leftmost] = [within(top, photo.height), within(left, photo.width)];
  return {
    top: first,
    left: leftmost,
    height: within(top + height, photo.height) - first,
    width: within(left + width, photo.width) - leftmost,
  };
}

/** An LED's box: it reaches the radius up and to the left, and one pixel less down and to the right. */
export function boxAround({ row, column }: Pixel, radius: number, photo: { width: number; height: number }): Box {
  return clipBox({ top: row - radius, left: column - radius, height: 2 * radius, width: 2 * radius }, photo);
}

export interface Raster {
  data: ArrayLike<number>;
  width: number;
  /** Values for each pixel. With fewer than three, the first is grey. */
  channels: number;
}

export function readRaster({ data, width, channels }: Raster, plane: Plane, box: Box): Float32Array {
  const values = new Float32Array(box.height * box.width);
  const mixes = plane === "all" && channels >= 3;
  const offset = plane === "all" || channels < 3 ? 0 : plane;
  for (let row = 0, to = 0; row < box.height; row++) {
    let from = ((box.top + row) * width + box.left) * channels + offset;
    const end = to + box.width;
    if (!mixes) for (; to < end; from += channels) values[to++] = data[from];
    for (; to < end; from += channels)
      values[to++] = Math.trunc(0.2989 * data[from] + 0.587 * data[from + 1] + 0.114 * data[from + 2]);
  }
  return values;
}

export function rasterPhoto(raster: Raster, height: number, whiteLevel: number): Photo {
  if (raster.data.length < raster.width * height * raster.channels) throw new Error("it is cut off");
  return {
    width: raster.width,
    height,
    whiteLevel,
    mosaic: false,
    read: (plane, box) => readRaster(raster, plane, box),
  };
}

/** The photo after so many quarter turns clockwise. */
export function rotated(photo: Photo, turns: number): Photo {
  if (turns === 0) return photo;
  const read: Photo["read"] = (plane, { top, left, height, width }) => {
    const stored = photo.read(plane, { top: photo.height - left - width, left: top, height: width, width: height });
    const values = new Float32Array(stored.length);
    for (let row = 0, to = 0; row < height; row++) {
      for (let column = width - 1; column >= 0; column--) values[to++] = stored[column * height + row];
    }
    return values;
  };
  return rotated({ ...photo, width: photo.height, height: photo.width, read }, turns - 1);
}
