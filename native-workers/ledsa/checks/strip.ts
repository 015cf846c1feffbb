// One camera's readings of one array in one channel, prepared for the checks.
import { shadowedReferences } from "../analysis/reference-shadows.ts";
import type { Measurement } from "../model.ts";
import { darkRays, fadingStrip, type RayCourse } from "../solvers/fading.ts";
import { FLOOR_VARIANCE, type NoiseCurve, noiseAlongStrip } from "../solvers/noise-curve.ts";
import { isLit, rowOf } from "../solvers/readings.ts";
import { leversOf, shadowedRays } from "../solvers/shadows.ts";
import { ascending, median } from "../solvers/statistics.ts";

/** An LED is blocked when it is this far off its neighbours, as an optical depth: about 20%. */
const SMALLEST_SHADOW = 0.2;
/** A signal of this many times its noise cannot fade to nothing by the next LED or image. */
const STRONG = 10;

export const STATE = { good: 0, blocked: 1, faint: 2, missing: 3 } as const;

export interface Strip extends Measurement {
  times: number[];
  heights: Float64Array;
  /** The LEDs' places from the bottom up. */
  order: number[];
  /** Optical depths against each LED's median in the unshadowed references, laid out like the intensities. NaN if dark. */
  depths: Float64Array;
  medians: Float64Array;
  noise: NoiseCurve;
  /** A `STATE` for each reading. */
  states: Uint8Array;
  /** Whether something hides LEDs in reference readings that are still among the intensities. */
  hasShadowedReferences: boolean;
  /** The places of the images in which LEDs went dark at once, and are taken to lie behind dense smoke. */
  blackouts: number[];
}

export function stripOf(measurement: Measurement): Strip {
  const { leds, images, intensities, referenceRows, camera } = measurement;
  const count = leds.length;
  const heights = Float64Array.from(leds, ({ position }) => position[2]);
  const order = ascending(heights);
  const shadowed = new Set(shadowedReferences(intensities, leds, referenceRows));
  const medians = heights.map((_, led) => {
    const places = referenceRows.map((row) => row * count + led).filter((at) => !shadowed.has(at));
    return median(places.map((at) => intensities[at]).filter(isLit));
  });
  const depths = intensities.map((value, at) => (isLit(value) ? -Math.log(value / medians[at % count]) : NaN));
  const noise = noiseAlongStrip(depths, medians, order);
  const states = new Uint8Array(depths.length);
  const strip: Strip = {
    ...measurement,
    times: images.map(({ time }) => time),
    heights,
    order,
    depths,
    medians,
    noise,
    states,
    hasShadowedReferences: shadowed.size > 0,
    blackouts: [],
  };
  const levers = leversOf(
    heights,
    heights.map(() => camera[2]),
  );
  const shape = { rays: order, references: medians, noise, levers, smallestEdge: SMALLEST_SHADOW };
  for (let image = 0; image < images.length; image++) {
    markUnlit(strip, image);
    const own = rowOf(states, image, count);
    const clearOfFloor = rowOf(depths, image, count).map((depth, led) => (own[led] === STATE.good ? depth : NaN));
    for (const led of shadowedRays(clearOfFloor, shape)) own[led] = STATE.blocked;
  }
  // What the solvers take for smoke is not blocked, and what they take for an outage has not faded.
  const courseOf = (led: number): RayCourse => ({
    start: camera[2],
    end: heights[led],
    length: Math.hypot(...leds[led].position.map((value, axis) => value - camera[axis])) - measurement.paneDistance,
  });
  const fading = fadingStrip(order, medians, noise, { ...measurement, courseOf });
  const transmissions = intensities.map((value, at) => value / medians[at % count]);
  for (const [image, { faded, out, isBlackout }] of darkRays(transmissions, fading)) {
    for (const led of faded.keys()) states[image * count + led] = STATE.faint;
    for (const led of out) states[image * count + led] = STATE.blocked;
    if (isBlackout) strip.blackouts.push(image);
  }
  for (const at of shadowed) states[at] = STATE.blocked;
  return strip;
}

/** A run of LEDs at the noise floor has faded in smoke, unless a strong LED stands right beside it. */
function markUnlit({ intensities, depths, noise, order, states, pedestal = 0 }: Strip, image: number): void {
  const floorVariance = (FLOOR_VARIANCE ** -0.5 + pedestal) ** -2;
  const base = image * order.length;
  const varianceAt = (at: number): number =>
    Number.isNaN(depths[at]) ? NaN : noise.relativeVariance(1 / intensities[at]);
  for (let start = 0, end = 0; start < order.length; start = ++end) {
    while (end < order.length && !(varianceAt(base + order[end]) < floorVariance)) end++;
    const isWholeStrip = end - start === order.length;
    const beside = isWholeStrip
      ? order.map((led) => base - order.length + led)
      : [start - 1, end].map((k) => base + order[k]);
    const isSudden = beside.some(
      (at) => at >= 0 && (varianceAt(at) < (STRONG + pedestal) ** -2 || (isWholeStrip && states[at] === STATE.blocked)),
    );
    for (const led of order.slice(start, end)) {
      if (Number.isNaN(intensities[base + led])) states[base + led] = STATE.missing;
      else states[base + led] = isSudden ? STATE.blocked : STATE.faint;
    }
  }
}

export interface Band {
  name: string;
  /** The median optical depth of its unobstructed LEDs in each image. */
  depths: number[];
  /** The standard deviation of that median in each image. */
  deviations: number[];
}

/** The LEDs' places in up to six parts, from the bottom up. */
export function stripParts({ order }: Strip): number[][] {
  const count = Math.min(Math.ceil(order.length / 5), 6);
  return Array.from({ length: count }, (_, k) =>
    order.slice((k * order.length) / count, ((k + 1) * order.length) / count),
  );
}

export function bandsOf(strip: Strip): Band[] {
  const { order, heights, depths, states, times, medians, noise } = strip;
  return stripParts(strip).map((leds) => {
    const inImage = (image: number): number[] =>
      leds.map((led) => image * order.length + led).flatMap((at) => (states[at] === STATE.good ? [depths[at]] : []));
    const reference = median(leds.map((led) => medians[led]));
    const levels = times
      .map((_, image) => inImage(image))
      .map((values) => (values.length > leds.length / 2 ? median(values) : NaN));
    return {
      name: `${heights[leds[0]].toFixed(2)}–${heights[leds[leds.length - 1]].toFixed(2)} m`,
      depths: levels,
      deviations: levels.map((depth) =>
        Math.sqrt(((Math.PI / 2) * noise.relativeVariance(Math.exp(depth) / reference)) / leds.length),
      ),
    };
  });
}

interface Occurrences {
  /** How many LEDs have the state in each image, and the places of the images in which some do. */
  counts: number[];
  rows: number[];
  /** IDs. */
  leds: number[];
  images: number[];
}

export function where(
  { states, leds, images }: Strip,
  state: number,
  except: ReadonlySet<number> = new Set(),
): Occurrences {
  const counts = images.map(() => 0);
  const places = new Set<number>();
  states.forEach((each, at) => {
    if (each !== state || except.has(at % leds.length)) return;
    counts[Math.floor(at / leds.length)]++;
    places.add(at % leds.length);
  });
  const rows = [...counts.keys()].filter((row) => counts[row] > 0);
  return {
    counts,
    rows,
    leds: [...places].sort((a, b) => a - b).map((place) => leds[place].id),
    images: rows.map((row) => images[row].id),
  };
}
