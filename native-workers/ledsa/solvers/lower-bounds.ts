// What lost and faded rays mean for the layers: which are only lower bounds, and which were not measured.
import { EDGE_THICKNESS } from "./fading.ts";
import { layerBorders } from "./paths.ts";
import { type EndingRay, provenExtinction } from "./proven-extinction.ts";
import { type Readings, rowOf } from "./readings.ts";
import { FLAG, type ReadingSeries, type Solution } from "./series.ts";
import { sum } from "./statistics.ts";

/** Shares of a layer's thickness. A ray that ends on a border may pass it by a rounding error. */
const SLIVER = 0.001;
/** A layer is a lower bound if only faded rays reach more of it than this, and unmeasured if only lost ones do. */
const MOST_FADED = 0.1;
const MOST_LOST = 0.25;

/** For each layer, the largest share of its thickness that the chosen rays of one camera span. */
function spannedShares({ views }: ReadingSeries, isChosen: (ray: number) => boolean): Float64Array {
  const borders = layerBorders(views[0].paths.layers);
  const shares = new Float64Array(borders.length - 1);
  let first = 0;
  for (const { paths } of views) {
    let [low, high] = [Infinity, -Infinity];
    for (let ray = 0; ray < paths.rays; ray++) {
      if (!isChosen(first + ray)) continue;
      low = Math.min(low, paths.startHeights[ray], paths.ledHeights[ray]);
      high = Math.max(high, paths.startHeights[ray], paths.ledHeights[ray]);
    }
    first += paths.rays;
    for (let layer = 0; layer < shares.length; layer++) {
      const overlap = Math.min(high, borders[layer + 1]) - Math.max(low, borders[layer]);
      shares[layer] = Math.max(shares[layer], overlap / (borders[layer + 1] - borders[layer]));
    }
  }
  return shares;
}

/** The layer in which each ray ends. An LED on a border belongs to the layer that its ray comes through. */
function ownLayers({ views }: ReadingSeries): number[] {
  const { count, bottom, top } = views[0].paths.layers;
  return views.flatMap(({ paths: { ledHeights, startHeights } }) =>
    Array.from(ledHeights, (height, ray) => {
      const place = ((height - bottom) / (top - bottom)) * count - SLIVER * Math.sign(height - startHeights[ray]);
      return Math.min(Math.max(Math.floor(place), 0), count - 1);
    }),
  );
}

/**
 * Marks the layers whose own LEDs have mostly faded, and those with a part that only faded rays cross. A layer that is
 * hardly seen at all gets the least mean extinction that darkens those rays, in place of a value from smoothing. The
 * intervals of all marked layers lose their upper ends. `bounds` holds the least depth of each faded reading. Answers
 * with 1 for each marked layer that kept its fitted value.
 */
export function markLowerBounds(
  series: ReadingSeries,
  { images, rays, layers, paths }: Readings,
  bounds: Float64Array,
  solution: Solution,
): Uint8Array {
  const own = ownLayers(series);
  const isFitted = new Uint8Array(images * layers);
  for (let image = 0; image < images; image++) {
    const depths = rowOf(bounds, image, rays);
    if (!depths.some(Boolean)) continue;
    const flags = rowOf(solution.flags, image, rays);
    const seen = spannedShares(series, (ray) => flags[ray] === FLAG.used);
    const reached = spannedShares(series, (ray) => flags[ray] === FLAG.used || depths[ray] > 0);
    const votes = new Int32Array(layers);
    const least = new Float64Array(layers);
    for (let ray = 0; ray < rays; ray++) {
      if (depths[ray] === 0) {
        if (flags[ray] === FLAG.used) votes[own[ray]]--;
        continue;
      }
      votes[own[ray]]++;
      const bound = depths[ray] / sum(rowOf(paths.values, ray, layers));
      for (let layer = paths.starts[ray]; layer < paths.ends[ray]; layer++)
        if (layer === own[ray] || reached[layer] > SLIVER) least[layer] = Math.max(least[layer], bound);
    }
    for (let layer = 0, at = image * layers; layer < layers; layer++, at++) {
      const isPartlyFaded = reached[layer] - seen[layer] > MOST_FADED;
      const isUnseen = least[layer] > 0 && (!solution.informed[at] || (isPartlyFaded && seen[layer] < MOST_FADED));
      if (!isUnseen && !isPartlyFaded && votes[layer] <= 0) continue;
      solution.atLeast[at] = 1;
      if (isUnseen) solution.coefficients[at] = least[layer];
      else isFitted[at] = 1;
      if (!solution.interval) continue;
      if (isUnseen) solution.interval.lower[at] = least[layer];
      solution.interval.upper[at] = Infinity;
    }
  }
  return isFitted;
}

/**
 * The linear and the nonlinear fit spread the little that is seen of a layer over all of it, and overshoot under a sharp
 * edge. So a marked layer that is still partly seen gets no more than its own LEDs prove.
 */
export function capLowerBounds(
  series: ReadingSeries,
  { images, rays, layers, measured }: Readings,
  bounds: Float64Array,
  isFitted: Uint8Array,
  solution: Solution,
): void {
  const own = ownLayers(series);
  const { bottom, top } = series.views[0].paths.layers;
  for (let image = 0; image < images; image++) {
    const marks = rowOf(isFitted, image, layers);
    if (!marks.includes(1)) continue;
    const [depths, flags] = [rowOf(bounds, image, rays), rowOf(solution.flags, image, rays)];
    const proven = new Float64Array(layers);
    let first = 0;
    for (const { paths } of series.views) {
      const ending = Array.from(marks, (): EndingRay[] => []);
      let floor = 0;
      for (let led = 0, ray = first; led < paths.rays; led++, ray++) {
        const isFaded = depths[ray] > 0;
        if (!isFaded && flags[ray] !== FLAG.used) continue;
        const transmission = isFaded ? Math.exp(-depths[ray]) : measured[image * rays + ray];
        if (isFaded) floor = Math.max(floor, transmission);
        const [length, rise] = [
          sum(rowOf(paths.lengths, led, layers)),
          paths.ledHeights[led] - paths.startHeights[led],
        ];
        ending[own[ray]].push({ length, rise, transmission, isFaded });
      }
      first += paths.rays;
      ending.forEach((some, layer) => {
        proven[layer] = Math.max(proven[layer], provenExtinction(some, (top - bottom) / layers, floor));
      });
    }
    for (let layer = 0, at = image * layers; layer < layers; layer++, at++)
      if (isFitted[at]) solution.coefficients[at] = Math.min(solution.coefficients[at], proven[layer]);
  }
}

/** On a coarse strip, dense smoke can pass for LEDs that fail. So the rest of their layer does not speak for it. */
export function markPartlyLost(series: ReadingSeries, { images, rays, layers }: Readings, solution: Solution): void {
  const isCoarse = series.views.some(
    ({ paths: { ledHeights } }) =>
      Math.max(...ledHeights) - Math.min(...ledHeights) > EDGE_THICKNESS * (ledHeights.length - 1),
  );
  if (!isCoarse) return;
  const reached = spannedShares(series, () => true);
  const allUsed = new Uint8Array(rays).fill(FLAG.used);
  for (let image = 0; image < images; image++) {
    const flags = rowOf(solution.flags, image, rays);
    if (Buffer.compare(flags, allUsed) === 0) continue;
    const seen = spannedShares(series, (ray) => flags[ray] === FLAG.used);
    for (let layer = 0, at = image * layers; layer < layers; layer++, at++)
      if (!solution.atLeast[at] && reached[layer] - seen[layer] > MOST_LOST) solution.informed[at] = 0;
  }
}
