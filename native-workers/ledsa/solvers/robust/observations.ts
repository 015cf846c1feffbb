import type { RayMatrix } from "../ray-matrix.ts";
import { type Readings, rowOf } from "../readings.ts";
import { FLAG, type ReadingSeries, type View } from "../series.ts";
import { ascending, mean } from "../statistics.ts";
import type { HeightBasis } from "./basis.ts";

export interface Camera {
  view: View;
  /** Its rays are those from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  /** How much later than the series' time it took each image. */
  delays: Float64Array;
  /** 1 over the number of times that each of its images serves in the series. */
  shares: Float64Array;
  /** The time of each image since the references, where the furthest is ±1. */
  ramp: Float64Array;
}

/** A series in order of time, as optical depths. */
export interface Observations {
  /** The series' image in each place. */
  order: number[];
  times: Float64Array;
  /** Whether the image is a reference image, which holds no smoke by definition. */
  isClear: boolean[];
  cameras: Camera[];
  rays: number;
  matrix: RayMatrix;
  references: Float64Array;
  /** At `image * rays + ray`. */
  depths: Float64Array;
  flags: Uint8Array;
}

export function observationsOf(series: ReadingSeries, readings: Readings, basis: HeightBasis): Observations {
  const { images, rays, references } = readings;
  const order = ascending(series.times);
  const times = Float64Array.from(order, (image) => series.times[image]);
  const depths = new Float64Array(images * rays);
  const flags = new Uint8Array(images * rays);
  order.forEach((image, place) => {
    flags.set(rowOf(readings.flags, image, rays), place * rays);
    for (let ray = 0, at = place * rays; ray < rays; ray++, at++)
      depths[at] = flags[at] === FLAG.used ? -Math.log(readings.measured[image * rays + ray]) : NaN;
  });
  const isClear = order.map(() => false);
  let end = 0;
  const cameras = series.views.map((view): Camera => {
    const own = Float64Array.from(order, (image) => (view.times ?? series.times)[image]);
    const referenceTimes = new Set(Array.from(view.reference.times));
    own.forEach((time, place) => (isClear[place] ||= referenceTimes.has(time)));
    const origin = mean(view.reference.times);
    const span = own.reduce((furthest, time) => Math.max(furthest, Math.abs(time - origin)), 0) || 1;
    return {
      view,
      first: end,
      end: (end += view.paths.rays),
      delays: own.map((time, place) => time - times[place]),
      shares: sharesOf(own, times),
      ramp: own.map((time) => (time - origin) / span),
    };
  });
  const matrix = basis.depthMatrix(series.views.map((view) => view.paths));
  return { order, times, isClear, cameras, rays, matrix, references, depths, flags };
}

function sharesOf(own: Float64Array, times: Float64Array): Float64Array {
  const shares = new Float64Array(own.length);
  for (let start = 0, end = 1; start < own.length; start = end++) {
    while (own[end] === own[start] && times[end] !== times[start]) end++;
    shares.fill(1 / (end - start), start, end);
  }
  return shares;
}
