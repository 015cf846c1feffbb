// An LED that fades into the noise says that there is at least so much smoke, and no more than that.
import { noiseAlongStrip } from "./noise-curve.ts";
import { type Readings, rowOf } from "./readings.ts";
import { FLAG, type ReadingSeries, type Solution, type View } from "./series.ts";
import { ascending, median, sum } from "./statistics.ts";

/** A reading is at the floor below this many times its noise. */
const FLOOR_SIGNAL_TO_NOISE = 3;
const IMAGES_FOR_NOISE = 48;
/** Dark LEDs have faded if the LED beside them has this share of the floor's depth. Otherwise they are hidden or off. */
const NEARLY_FADED = 0.75;

/** Laid out like the readings: the least optical depth of each one that has faded, and 0 for the others. */
export function fadedDepths({ views }: ReadingSeries, readings: Readings): Float64Array | null {
  const { images, rays, measured } = readings;
  let bounds: Float64Array | null = null;
  let first = 0;
  for (const view of views) {
    const strip = ascending(view.paths.ledHeights).map((ray) => first + ray);
    first += view.paths.rays;
    const floors = floorTransmissions(view, strip, readings);
    let wasFading = false;
    for (let image = 0; image < images; image++) {
      const row = rowOf(measured, image, rays);
      const found: [number, number][] = reachesFloor(row, floors) ? fadedInImage(row, strip, floors, wasFading) : [];
      for (const [ray, depth] of found) (bounds ??= new Float64Array(measured.length))[image * rays + ray] = depth;
      wasFading = found.length > 0 || isNearFloor(row, strip, floors);
    }
  }
  return bounds;
}

function reachesFloor(transmissions: Float64Array, floors: Float64Array): boolean {
  for (let ray = 0; ray < floors.length; ray++) if (transmissions[ray] < floors[ray]) return true;
  return false;
}

function isNearFloor(transmissions: Float64Array, strip: readonly number[], floors: Float64Array): boolean {
  const ray = strip[strip.length >> 1];
  return transmissions[ray] > 0 && transmissions[ray] < Math.sqrt(floors[ray]);
}

/** For each of the view's rays, the transmission at the floor. NaN for the rays of other views. */
function floorTransmissions(view: View, strip: readonly number[], readings: Readings): Float64Array {
  const { images, rays, measured, references } = readings;
  const sampled = Math.min(images, IMAGES_FOR_NOISE);
  const depths = new Float64Array(sampled * rays);
  for (let k = 0; k < sampled; k++) {
    const start = Math.floor((k * images) / sampled) * rays;
    for (const ray of strip) depths[k * rays + ray] = -Math.log(measured[start + ray]);
  }
  const floor = noiseAlongStrip(depths, references, strip).intensityAt(FLOOR_SIGNAL_TO_NOISE + (view.pedestal ?? 0));
  const floors = new Float64Array(rays).fill(NaN);
  // An LED that is at the floor in clear air says nothing about smoke.
  for (const ray of strip) if (floor < references[ray] / 2) floors[ray] = floor / references[ray];
  return floors;
}

/** The rays of one image that have faded, each with its least depth. */
function fadedInImage(
  transmissions: Float64Array,
  strip: readonly number[],
  floors: Float64Array,
  wasFading: boolean,
): [ray: number, depth: number][] {
  const rays = strip.filter((ray) => Number.isFinite(transmissions[ray] + floors[ray]));
  // Noise lifts single readings over the floor, so each LED is judged with its neighbours.
  const levels = rays.map((_, k) => median(rays.slice(Math.max(k - 2, 0), k + 3).map((ray) => transmissions[ray])));
  const faded: [number, number][] = [];
  for (let start = 0, end = 0; start < rays.length; start = ++end) {
    while (end < rays.length && levels[end] < floors[rays[end]]) end++;
    if (end === start) continue;
    const run = rays.slice(start, end);
    const floorDepth = -Math.log(median(run.map((ray) => floors[ray])));
    const beside = [start - 1, end].filter((k) => k in levels).map((k) => -Math.log(levels[k]));
    const depth = beside.length > 0 ? Math.max(...beside) : wasFading ? floorDepth : 0;
    if (depth > NEARLY_FADED * floorDepth) for (const ray of run) faded.push([ray, Math.min(depth, floorDepth)]);
  }
  return faded;
}

/** Flags the faded readings of the views that ask for it, so that no solver takes their noise for a signal. */
export function leaveOutFaded({ views }: ReadingSeries, { flags, rays }: Readings, bounds: Float64Array): void {
  const isLeftOut = views.flatMap((view) => Array<boolean>(view.paths.rays).fill(view.leavesOutFaded ?? false));
  bounds.forEach((bound, at) => {
    if (bound > 0 && isLeftOut[at % rays]) flags[at] = FLAG.dark;
  });
}

/**
 * Marks the layers whose own LEDs have mostly faded, and those that only faded rays cross. The latter get the least
 * mean extinction that darkens those rays, in place of a value from smoothing. Their intervals lose their upper ends.
 */
export function markLowerBounds(
  { views }: ReadingSeries,
  readings: Readings,
  bounds: Float64Array,
  solution: Solution,
): void {
  const { images, rays, layers, paths } = readings;
  const ownLayers = views.flatMap(
    ({
      paths: {
        ledHeights,
        layers: { bottom, top },
      },
    }) =>
      Array.from(ledHeights, (height) =>
        Math.min(Math.floor(((height - bottom) / (top - bottom)) * layers), layers - 1),
      ),
  );
  for (let image = 0; image < images; image++) {
    const depths = rowOf(bounds, image, rays);
    if (!depths.some(Boolean)) continue;
    const [values, informed] = [rowOf(solution.coefficients, image, layers), rowOf(solution.informed, image, layers)];
    const votes = new Int32Array(layers);
    const least = new Float64Array(layers).fill(NaN);
    for (let ray = 0; ray < rays; ray++) {
      if (depths[ray] === 0) {
        if (solution.flags[image * rays + ray] === FLAG.used) votes[ownLayers[ray]]--;
        continue;
      }
      votes[ownLayers[ray]]++;
      const lengths = rowOf(paths.values, ray, layers);
      const bound = depths[ray] / sum(lengths);
      for (let layer = paths.starts[ray]; layer < paths.ends[ray]; layer++)
        if (!informed[layer]) least[layer] = Math.max(least[layer] || 0, bound);
    }
    for (let layer = 0, at = image * layers; layer < layers; layer++, at++) {
      const isUnseen = !Number.isNaN(least[layer]);
      if (!isUnseen && votes[layer] <= 0) continue;
      solution.atLeast[at] = 1;
      if (isUnseen) values[layer] = least[layer];
      if (!solution.interval) continue;
      if (isUnseen) solution.interval.lower[at] = least[layer];
      solution.interval.upper[at] = Infinity;
    }
  }
}
