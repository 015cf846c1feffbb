// From a pixel's value back to the light that fell on it.
import { readDelimited } from "../../../io/delimited.ts";
import { InputError } from "../../../io/errors.ts";
import { refuseLostRows, requireNumbers } from "../../files/table.ts";
import type { Photo, StandardCurve } from "../pixels.ts";

export interface MeasuredCurve {
  file: string;
  /** Rising pixel values, and the light of each: one list for all channels, or one for each. */
  values: number[];
  lights: number[][];
}

/** "auto" is the curve that each photo states, or else a linear one. */
export type ToneCurve = "auto" | StandardCurve | MeasuredCurve;

/** The table must reach this share of white: the rest is extrapolated. */
const LEAST_REACH = 0.5;

export function readMeasuredCurve(path: string): Omit<MeasuredCurve, "file"> {
  const fail = (cause: string): never => {
    throw new InputError(`${path} is no tone curve: ${cause}.`, { file: path });
  };
  const table = readDelimited(path);
  const row = "a pixel value and the light that gives it";
  refuseLostRows(table, path, row);
  if (table.columns.length !== 2 && table.columns.length !== 4)
    fail("it needs a column of pixel values, then one of light, or one each for red, green and blue");
  requireNumbers(table, path, [...table.columns.keys()], row);
  const order = [...table.columns[0].keys()].sort((a, b) => table.columns[0][a] - table.columns[0][b]);
  const [values, ...lights] = table.columns.map((column) => order.map((at) => column[at]));
  const rises = (list: number[]): boolean => list.every((value, k) => (k === 0 ? value >= 0 : value > list[k - 1]));
  if (values.length < 3) fail("it needs three rows or more");
  if (!rises(values) || !lights.every(rises))
    fail("the light must rise with the pixel value, and neither may be negative");
  return { values, lights };
}

/** RAW photos are linear whatever is set. */
export function curveFor(photo: Photo, curve: ToneCurve): Exclude<ToneCurve, "auto"> {
  return photo.mosaic ? 1 : curve === "auto" ? (photo.statedCurve ?? 1) : curve;
}

/** The light of every pixel value, scaled so that white stays white. Null for a linear curve. */
export function lightTable(curve: Exclude<ToneCurve, "auto">, channel: number, white: number): Float32Array | null {
  if (curve === 1) return null;
  const lightOf =
    curve === "srgb"
      ? (share: number) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4)
      : typeof curve === "number"
        ? (share: number) => share ** curve
        : interpolated(curve, channel, white);
  const scale = white / lightOf(1);
  return Float32Array.from({ length: white + 1 }, (_, value) => scale * lightOf(value / white));
}

/** By a power law between the points, which follows a camera's curve closely even if they are few. */
function interpolated(
  { file, values, lights }: MeasuredCurve,
  channel: number,
  white: number,
): (share: number) => number {
  const highest = values[values.length - 1];
  const unit = highest <= 1 ? 1 : white;
  if (highest < LEAST_REACH * unit || highest > unit)
    throw new InputError(`${file} has pixel values up to ${highest}, but the photos' white is ${white}.`, { file });
  const light = lights[channel] ?? lights[0];
  const [shares, all] =
    values[0] > 0
      ? [
          [0, ...values],
          [0, ...light],
        ]
      : [values, light];
  return (share) => {
    const value = share * unit;
    const next = shares.findIndex((each) => each > value);
    const k = next < 0 ? shares.length - 1 : next;
    const [x0, x1, y0, y1] = [shares[k - 1], shares[k], all[k - 1], all[k]];
    if (x0 === 0 || y0 === 0) return y0 + ((y1 - y0) * (value - x0)) / (x1 - x0);
    return y0 * (value / x0) ** (Math.log(y1 / y0) / Math.log(x1 / x0));
  };
}
