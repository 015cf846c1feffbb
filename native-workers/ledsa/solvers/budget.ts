// The total interval: the statistical one, widened by errors that leave no trace in the photos.
import { rowOf } from "./readings.ts";
import type { Budget, Interval, ReadingSeries } from "./series.ts";
import { mean, quantile, sum } from "./statistics.ts";

const NORMAL_95 = 1.96;
/** The height in metres over which an error in the LEDs' light is taken to change by its own size. */
const LIGHT_ERROR_HEIGHT = 0.5;

/** Each layer's height above the nearest camera. Its value is a slope of the rays' depths times this, so errors grow with it. */
export function layerLevers({ views }: ReadingSeries): Float64Array {
  const { count, bottom, top } = views[0].paths.layers;
  const thickness = (top - bottom) / count;
  return Float64Array.from({ length: count }, (_, layer) => {
    const rises = views.map(({ paths }) => bottom + (layer + 0.5) * thickness - mean(paths.startHeights));
    return rises.reduce((nearest, rise) => (Math.abs(rise) < Math.abs(nearest) ? rise : nearest));
  });
}

/** How many times more an error in the light of some LEDs moves a layer than the same error in all of them. */
export const localErrorGain = (lever: number): number => Math.hypot(1, lever / LIGHT_ERROR_HEIGHT);

/** `coefficients` and the intervals have a row of layers for each image. See docs/ledsa-methods.md. */
export function totalInterval(
  series: ReadingSeries,
  coefficients: Float64Array,
  { lower, upper }: Interval,
  budget: Budget,
): Interval {
  const { views } = series;
  const { count: layers, bottom, top } = views[0].paths.layers;
  const thickness = (top - bottom) / layers;
  const rayLength = mean(views.map(({ paths }) => sum(paths.lengths) / paths.rays));
  const levers = layerLevers(series);
  const densest = quantile(coefficients, 0.99) || Infinity;
  const total = { lower: lower.slice(), upper: upper.slice() };
  for (let image = 0; image < coefficients.length / layers; image++) {
    const values = rowOf(coefficients, image, layers);
    for (let layer = 0, at = image * layers; layer < layers; layer++, at++) {
      // A reference image is clear by definition.
      if (upper[at] === 0) continue;
      const [below, above] = [Math.max(layer - 1, 0), Math.min(layer + 1, layers - 1)];
      const slope = (values[above] - values[below]) / ((above - below) * thickness) || 0;
      const value = values[layer];
      const deviation = Math.hypot(
        budget.layering * Math.max(value, mean(values) || 0),
        budget.height * slope,
        (budget.heat * (value + levers[layer] * slope)) / densest / rayLength,
        (budget.light * localErrorGain(levers[layer])) / rayLength,
      );
      total.lower[at] = Math.max(value - Math.hypot(value - lower[at], NORMAL_95 * deviation), 0);
      total.upper[at] = value + Math.hypot(upper[at] - value, NORMAL_95 * deviation);
    }
  }
  return total;
}
