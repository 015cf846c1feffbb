import type { Vec3 } from "../model.ts";
import type { ExtremePlace } from "./places.ts";

/** Of the finite values. Without any, all but the count are NaN. */
export interface Statistics {
  /** Values; for points, the points. */
  count: number;
  min: number;
  max: number;
  mean: number;
  /** Of the whole population: divided by the count. */
  std: number;
  minAt?: ExtremePlace;
  maxAt?: ExtremePlace;
  /** Fields only: weighted by the length, area or volume that each value stands for. */
  weightedMean?: number;
  /** Of a measured field, if some values are only lower bounds: how many. The maximum and the means then are too. */
  lowerBounds?: number;
  /** With `lowerBounds`: whether the minimum is one of them. */
  minIsLowerBound?: boolean;
  /** The mean position of points or vertices. */
  centroid?: Vec3;
  vertices?: number;
  triangles?: number;
}

/** What is kept of some finite numbers, from which their statistics follow. */
export interface Moments {
  count: number;
  min: number;
  max: number;
  mean: number;
  /** The sum of squared distances from the mean. */
  squares: number;
  weight: number;
  weightedMean: number;
  minAt?: ExtremePlace;
  maxAt?: ExtremePlace;
}

export const NO_MOMENTS: Readonly<Moments> = {
  count: 0,
  min: Infinity,
  max: -Infinity,
  mean: 0,
  squares: 0,
  weight: 0,
  weightedMean: 0,
};

/** `lead` is how much more extreme the second value is. */
function placeOf(a: ExtremePlace | undefined, b: ExtremePlace | undefined, lead: number): ExtremePlace | undefined {
  return lead > 0 || (lead === 0 && a && b && b.frame < a.frame) ? b : a;
}

/** With the places of its extremes, which `locate` finds from their values. */
export function located(moments: Moments, locate: (value: number) => ExtremePlace): Moments {
  return moments.weight > 0 ? { ...moments, minAt: locate(moments.min), maxAt: locate(moments.max) } : moments;
}

/** Of both sets together, by the pairwise update of Chan, Golub and LeVeque. */
export function combine(a: Moments, b: Moments): Moments {
  const count = a.count + b.count;
  const weight = a.weight + b.weight;
  const share = b.count > 0 ? b.count / count : 0;
  const step = b.mean - a.mean;
  return {
    count,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    minAt: placeOf(a.minAt, b.minAt, a.min - b.min),
    maxAt: placeOf(a.maxAt, b.maxAt, b.max - a.max),
    mean: a.mean + step * share,
    squares: a.squares + b.squares + step * a.count * share * step,
    weight,
    weightedMean: a.weightedMean + (b.weightedMean - a.weightedMean) * (b.weight > 0 ? b.weight / weight : 0),
  };
}

/**
 * Leaves out what is not finite. A value with a positive weight counts in everything; one with a negative weight only
 * in the extremes and, by the weight's size, in the weighted mean; one with a weight of 0 in nothing.
 */
export function momentsOf(values: ArrayLike<number>, weights?: ArrayLike<number>): Moments {
  let { count, min, max, weight } = NO_MOMENTS;
  let [base, sum, weightedSum] = [NaN, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const own = weights ? weights[i] : 1;
    if (own === 0 || !Number.isFinite(value)) continue;
    if (Number.isNaN(base)) base = value;
    if (value < min) min = value;
    if (value > max) max = value;
    weight += Math.abs(own);
    weightedSum += Math.abs(own) * (value - base);
    if (own < 0) continue;
    count++;
    sum += value - base;
  }
  if (weight === 0) return NO_MOMENTS;
  const mean = count > 0 ? base + sum / count : 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    if ((!weights || weights[i] > 0) && Number.isFinite(values[i])) squares += (values[i] - mean) ** 2;
  }
  return { count, min, max, mean, squares, weight, weightedMean: base + weightedSum / weight };
}
