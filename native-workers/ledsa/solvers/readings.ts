import { InputError } from "../../io/errors.ts";
import { RayMatrix } from "./ray-matrix.ts";
import { FLAG, type ReadingSeries, type View } from "./series.ts";

/** The views of a series as one system of rays. */
export interface Readings {
  images: number;
  rays: number;
  layers: number;
  paths: RayMatrix;
  references: Float64Array;
  /** Transmissions, at `image * rays + ray`. */
  measured: Float64Array;
  flags: Uint8Array;
}

/** A reference image in which an LED is dark says nothing about its brightness, and is left out of its mean. */
export function meanReferences(intensities: Float64Array, rays: number): Float64Array {
  return Float64Array.from({ length: rays }, (_, ray) => {
    let sum = 0;
    let count = 0;
    for (let at = ray; at < intensities.length; at += rays) {
      if (!isLit(intensities[at])) continue;
      sum += intensities[at];
      count++;
    }
    return sum / count;
  });
}

export function isLit(intensity: number): boolean {
  return intensity > 0 && intensity < Infinity;
}

export function readingsOf({ times, views }: ReadingSeries): Readings {
  if (views.length === 0) throw new InputError("There is no camera to solve for.");
  if (!Array.from(times).every(Number.isFinite)) throw new InputError("Every image needs a time.");
  const images = times.length;
  const layers = views[0].paths.layers.count;
  const rays = views.reduce((sum, view) => sum + view.paths.rays, 0);
  const lengths = new Float64Array(rays * layers);
  const references = new Float64Array(rays);
  const measured = new Float64Array(images * rays);
  const flags = new Uint8Array(images * rays);
  let first = 0;
  for (const view of views) {
    checkShape(view, views[0], images);
    const count = view.paths.rays;
    lengths.set(view.paths.lengths, first * layers);
    references.set(meanReferences(view.reference.intensities, count), first);
    for (let image = 0; image < images; image++) {
      for (let ray = 0; ray < count; ray++) {
        const intensity = view.intensities[image * count + ray];
        const at = image * rays + first + ray;
        measured[at] = intensity / references[first + ray];
        if (!Number.isFinite(intensity)) flags[at] = FLAG.missing;
        else if (!isLit(measured[at])) flags[at] = FLAG.dark;
      }
    }
    first += count;
  }
  return { images, rays, layers, paths: new RayMatrix(lengths, layers), references, measured, flags };
}

function checkShape({ paths, intensities, times, reference }: View, first: View, images: number): void {
  if (paths.rays === 0) throw new InputError("The array has no LED left to solve for.");
  if (reference.times.length === 0) throw new InputError("There is no reference image to compare the others with.");
  const { count, bottom, top } = first.paths.layers;
  if (paths.layers.count !== count || paths.layers.bottom !== bottom || paths.layers.top !== top)
    throw new InputError("The cameras of a stack must share the same layers.");
  if (intensities.length !== images * paths.rays || (times && times.length !== images))
    throw new InputError(`Expected the intensities of ${paths.rays} LEDs in ${images} images.`);
  if (reference.intensities.length !== reference.times.length * paths.rays)
    throw new InputError(`Expected the intensities of ${paths.rays} LEDs in each reference image.`);
}

export function rowOf<T extends Float64Array | Uint8Array>(values: T, row: number, width: number): T {
  return values.subarray(row * width, (row + 1) * width) as T;
}
