import { FLOOR_VARIANCE, type NoiseCurve } from "./noise-curve.ts";
import { median } from "./statistics.ts";

/** A step between neighbours is an edge beyond this many standard deviations, and this many times the steps nearby. */
const EDGE_DEVIATIONS = 6;
const EDGE_SHARPNESS = 5;
/** The part of a strip that counts as unobstructed is at least this share of it. */
const SHORTEST_CLEAR_RUN = 0.15;

export interface Strip {
  /** The rays in order of height. */
  rays: readonly number[];
  references: Float64Array;
  noise: NoiseCurve;
  /** For each ray, how far its LED is above or below the camera, in LED spacings. */
  levers: Float64Array;
  /** As an optical depth. */
  smallestEdge: number;
}

/**
 * The rays of one image that a sharp edge cuts off from the rest of their strip: something stands in front of them, or
 * they are faulty. Smoke makes no such edge, except at the camera's own height and under a dense layer at the top.
 */
export function shadowedRays(depths: Float64Array, strip: Strip): number[] {
  const lit = strip.rays.slice(0, smokyTop(depths, strip)).filter((ray) => !Number.isNaN(depths[ray]));
  const values = lit.map((ray) => depths[ray]);
  const steps = values.slice(1).map((value, k) => value - values[k]);
  const clear = steps.map((step, k) => (isEdge(depths, strip, lit, steps, k) ? step : 0));
  // A single odd LED has two edges, of which one may just miss the limits.
  const undoes = (step: number, edge = 0): boolean => step * edge < 0 && Math.abs(step) > Math.abs(edge) / 2;
  const edges = steps.map((step, k) => (undoes(step, clear[k - 1]) || undoes(step, clear[k + 1]) ? step : clear[k]));
  // A layer three times as dense as the strip's typical smoke could make a step of 3·depth/lever.
  const isBeyondSmoke = (edge: number, k: number): boolean =>
    edge !== 0 && Math.abs(edge) * strip.levers[lit[k]] > 3 * (median(values) + Math.abs(edge));
  if (!edges.some(isBeyondSmoke)) return [];

  // Each ray's level is the sum of the edges before it; an edge that undoes most of the last ones ends a shadow.
  const shadowed: number[] = [];
  const anchor = unobstructedPlace(edges, values);
  for (const direction of [1, -1]) {
    let level = 0;
    let deepest = 0;
    for (let k = anchor + direction; k >= 0 && k < lit.length; k += direction) {
      level += edges[direction > 0 ? k - 1 : k];
      deepest = Math.max(deepest, Math.abs(level));
      if (Math.abs(level) > deepest / 2) shadowed.push(lit[k]);
      else level = deepest = 0;
    }
  }
  return shadowed;
}

/**
 * The place from which each LED is clearly dimmer than the one below, up to the top or into the noise. That is a layer
 * of smoke: behind an obstacle, all LEDs lose alike. The strip's length if there is none.
 */
function smokyTop(depths: Float64Array, { rays, references, noise, levers, smallestEdge }: Strip): number {
  const isStrong = (ray: number): boolean =>
    noise.relativeVariance(Math.exp(depths[ray]) / references[ray]) < FLOOR_VARIANCE;
  const stepTo = (k: number): number => depths[rays[k]] - depths[rays[k - 1]];
  const last = rays.findLastIndex(isStrong);
  let start = last + 1;
  while (start > 1 && stepTo(start - 1) > smallestEdge && levers[rays[start - 1]] > levers[rays[start - 2]]) start--;
  const steps = Array.from({ length: last + 1 - start }, (_, k) => stepTo(start + k));
  const endsDark = last < rays.length - 1;
  // One step at the very top may be a faulty LED. A shadow's edge is followed by far smaller steps.
  const keepsRising =
    steps.length > (endsDark ? 0 : 1) && steps[steps.length - 1] > Math.max(...steps) / EDGE_SHARPNESS;
  return keepsRising ? start : rays.length;
}

function isEdge(depths: Float64Array, strip: Strip, lit: number[], steps: number[], k: number): boolean {
  const size = Math.abs(steps[k]);
  if (size < strip.smallestEdge) return false;
  const [ray, next] = [lit[k], lit[k + 1]];
  const brighter = Math.min(depths[ray], depths[next]);
  const variance = 2 * strip.noise.relativeVariance(Math.exp(brighter) / strip.references[ray]);
  if (Math.expm1(-size) ** 2 < EDGE_DEVIATIONS ** 2 * variance) return false;
  const gap = strip.rays.indexOf(next) - strip.rays.indexOf(ray);
  return size > EDGE_SHARPNESS * gap * median(steps.slice(Math.max(k - 4, 0), k + 5).map(Math.abs));
}

/** A place in the brightest long run between edges that is no brighter than clear air, or else in the longest run. */
function unobstructedPlace(edges: readonly number[], depths: readonly number[]): number {
  const runs: { middle: number; length: number; level: number }[] = [];
  for (let k = 0, start = 0, level = 0; k <= edges.length; k++) {
    if (edges[k] === 0) continue;
    runs.push({ middle: (start + k) >> 1, length: k + 1 - start, level });
    [start, level] = [k + 1, level + edges[k]];
  }
  const long = runs.filter(
    ({ length, middle }) => length >= SHORTEST_CLEAR_RUN * depths.length && depths[middle] > -0.1,
  );
  return (long.sort((a, b) => a.level - b.level)[0] ?? runs.sort((a, b) => b.length - a.length)[0]).middle;
}

/** Levers for `Strip`, from the heights of the LEDs and of the rays' starts. */
export function leversOf(ledHeights: Float64Array, startHeights: Float64Array): Float64Array {
  const spacing = (Math.max(...ledHeights) - Math.min(...ledHeights)) / (ledHeights.length - 1) || Infinity;
  return ledHeights.map((height, ray) => Math.abs(height - startHeights[ray]) / spacing);
}
