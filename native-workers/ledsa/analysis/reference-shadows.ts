// Something may stand in front of LEDs in most of the reference images. Nothing makes an LED brighter than clear air
// does, so each reading is judged against that LED's brightest, not against its usual one.
import type { Image, Led, ReferenceShadows } from "../model.ts";
import { rowOf } from "../solvers/readings.ts";
import { ascending, median, MEDIAN_TO_DEVIATION, quantile } from "../solvers/statistics.ts";

/** A shadow takes at least this share of the light, and this many standard deviations, from this many LEDs in a row. */
const LEAST_LOSS = 0.2;
const DEVIATIONS = 4;
const FEWEST_LEDS = 3;
/** Fewer LEDs may flicker, so they count as hidden only beyond this loss. */
const HIDDEN = 0.7;
/** Smoke under the ceiling thins out downwards over more LEDs than this. */
const SOFT_EDGE_LEDS = 4;
/** An image that is brighter throughout by less than this had another exposure. Beyond it, the others were dark. */
const MOST_GAIN = 3;

/** The places in `intensities` of the reference readings that lie in a shadow. */
export function shadowedReferences(intensities: Float64Array, leds: readonly Led[], rows: readonly number[]): number[] {
  const order = ascending(leds.map(({ position }) => position[2]));
  const readings = rows.map((row) => order.map((led) => rowOf(intensities, row, leds.length)[led]));
  const usual = order.map((_, k) => median(readings.map((image) => image[k])));
  const levelled = readings.map((image) => {
    const gain = quantile(
      image.map((value, k) => value / usual[k]),
      0.2,
    );
    return gain > 1 && gain < MOST_GAIN ? image.map((value) => value / gain) : image;
  });
  const brightest = order.map((_, k) =>
    quantile(
      levelled.map((image) => image[k]),
      1,
    ),
  );
  const losses = levelled.map((image) => image.map((value, k) => (brightest[k] > 0 ? 1 - value / brightest[k] : NaN)));
  const steps = losses.flatMap((image) => image.slice(1).map((loss, k) => Math.abs(loss - image[k])));
  const noise = (MEDIAN_TO_DEVIATION * median(steps)) / Math.SQRT2;
  return losses.flatMap((image, r) =>
    shadowsIn(image, noise)
      .filter((k) => image[k] > 0)
      .map((k) => rows[r] * leds.length + order[k]),
  );
}

/** The intensities with NaN for the shadowed reference readings, and which those were. Null if there are none. */
export function withoutShadows(
  { images, leds, values }: { images: readonly Image[]; leds: readonly Led[]; values: Float64Array },
  rows: readonly number[],
): { values: Float64Array; shadows: ReferenceShadows } | null {
  const places = shadowedReferences(values, leds, rows);
  if (places.length === 0) return null;
  const cleaned = values.slice();
  for (const at of places) cleaned[at] = NaN;
  const idsOf = (ids: number[]): number[] => [...new Set(ids)].sort((a, b) => a - b);
  const shadows = {
    leds: idsOf(places.map((at) => leds[at % leds.length].id)),
    images: idsOf(places.map((at) => images[Math.floor(at / leds.length)].id)),
  };
  return { values: cleaned, shadows };
}

/** `losses` runs from the bottom up. A shadow reaches as far as its edge can be told from noise, and one LED further. */
function shadowsIn(losses: readonly number[], noise: number): number[] {
  const least = Math.max(LEAST_LOSS, 2 * DEVIATIONS * noise);
  const edge = DEVIATIONS * noise + 1.5 * (median(losses.filter((loss) => loss <= least)) || 0);
  const shadowed = new Set<number>();
  for (let start = 0, end = 0; start < losses.length; start = ++end) {
    while (losses[end] > least) end++;
    const deepest = Math.max(...losses.slice(start, end));
    if (end - start < FEWEST_LEDS && !(deepest > Math.max(HIDDEN, least))) continue;
    let [low, high] = [start, end];
    while (losses[low - 1] > edge) low--;
    while (losses[high] > edge) high++;
    const partly = losses.slice(low, high).filter((loss) => loss > 0.1 * deepest && loss < 0.9 * deepest);
    if (high === losses.length && partly.length > SOFT_EDGE_LEDS) continue;
    for (let k = Math.max(low - 1, 0); k < Math.min(high + 1, losses.length); k++) shadowed.add(k);
  }
  return [...shadowed];
}
