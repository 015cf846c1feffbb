import { rowOf } from "../readings.ts";
import { mean, median, sum } from "../statistics.ts";
import { BandMatrix } from "./band.ts";

/** The orders of the differences, in height and in time, that the prior keeps small, and their first weights. */
const DIFFERENCES: [inHeight: number, inTime: number, weight: number][] = [
  [1, 0, 100],
  [3, 0, 1000],
  [0, 2, 1e4],
  [3, 1, 1e4],
  [1, 2, 1e4],
];
/** Makes the prior proper: a standard deviation of 2 1/m for every value. */
const LEVEL_WEIGHT = 0.25;
const CLEAR_AIR_WEIGHT = 1e11;
const SMALLEST_WEIGHT = 1e-2;
const LARGEST_WEIGHT = 1e11;
/** The degrees of freedom with which a local weight is drawn to the overall one. Few let edges stand. */
const POOLING = 0.3;
/** A local weight is estimated from this share of the series on either side, but from no fewer images than this. */
const WINDOW_SHARE = 1 / 10;
const SHORTEST_WINDOW = 8;
/** Few rays reach the outermost heights, and their noise would set the weights there. These take them from further in. */
const END_PLACES = 2;
/** It also heeds the mean over all heights, or calm air that the rays barely see would seem far too certain. */
const ALL_HEIGHTS_SHARE = 0.07;
const STENCILS = [[1], [-1, 1], [1, -2, 1], [-1, 3, -3, 1]];

/** What the prior needs to know of a fit in order to choose its weights. */
export interface Moments {
  mean: Float64Array;
  /** The variance of the sum of `factors[k]` times the unknown `first + offsets[k]`. */
  variance(first: number, offsets: Int32Array, factors: Float64Array): number;
}

/** A Gaussian Markov random field on the spline's coefficients in all images, at `image * heights + height`. */
export class SmoothnessPrior {
  private readonly heights: number;
  private readonly isClear: readonly boolean[];
  private readonly penalties: Penalty[];
  /** The prior's precision. It also serves as room for the prior's covariance. */
  readonly precision: BandMatrix;

  constructor(times: Float64Array, heights: number, isClear: readonly boolean[]) {
    this.heights = heights;
    this.isClear = isClear;
    const steps = relativeSteps(times);
    this.penalties = DIFFERENCES.map((orders) => new Penalty(orders, steps, heights, isClear));
    this.precision = new BandMatrix(times.length * heights, Math.max(...DIFFERENCES.map(([z, t]) => t * heights + z)));
    this.assemble();
  }

  /**
   * One step towards the weights of the highest marginal likelihood (the Fellner–Schall update). Returns the degrees
   * of freedom that the fit used.
   */
  learn(posterior: Moments): number {
    this.precision.factorise();
    this.precision.invertFactor();
    const freedom = sum(this.penalties.map((penalty) => penalty.learn(this.precision, posterior)));
    this.assemble();
    return freedom;
  }

  private assemble(): void {
    const { precision, heights, isClear } = this;
    precision.values.fill(0);
    for (let i = 0; i < precision.size; i++)
      precision.add(i, i, isClear[Math.floor(i / heights)] ? CLEAR_AIR_WEIGHT : LEVEL_WEIGHT);
    for (const penalty of this.penalties) penalty.addTo(precision);
  }
}

/** The time to the next image over the usual one. Clocks that count whole seconds give some images the same time. */
function relativeSteps(times: Float64Array): Float64Array {
  const steps = times.subarray(1).map((time, index) => time - times[index]);
  const usual = median(steps.filter((step) => step > 0)) || 1;
  return steps.map((step) => Math.max(step / usual, 0.25));
}

/** One kind of difference, with a weight of its own at every place in height and time. */
class Penalty {
  private overall: number;
  private readonly heights: number;
  private readonly places: number;
  private readonly offsets: Int32Array;
  /** The difference's factors at each time. */
  private readonly factors: Float64Array[];
  private readonly weights: Float64Array;

  constructor(
    [inHeight, inTime, weight]: (typeof DIFFERENCES)[number],
    steps: Float64Array,
    heights: number,
    isClear: readonly boolean[],
  ) {
    this.overall = weight;
    this.heights = heights;
    this.places = heights - inHeight;
    const across = STENCILS[inHeight];
    this.offsets = Int32Array.from(STENCILS[inTime].flatMap((_, t) => across.map((_, z) => t * heights + z)));
    this.factors = Array.from({ length: Math.max(isClear.length - inTime, 0) }, (_, image) => {
      // Smoke may set in at any rate after a reference image.
      const scale = inTime === 2 && isClear[image + 1] ? 0 : 1;
      return Float64Array.from(timeFactors(inTime, steps, image).flatMap((t) => across.map((z) => scale * t * z)));
    });
    this.weights = new Float64Array(this.factors.length * this.places).fill(weight);
  }

  addTo(precision: BandMatrix): void {
    const { offsets, places, heights, weights } = this;
    this.factors.forEach((factors, image) => {
      for (let place = 0; place < places; place++) {
        const first = image * heights + place;
        for (let a = 0; a < offsets.length; a++) {
          const factor = weights[image * places + place] * factors[a];
          for (let b = 0; b <= a; b++) precision.add(first + offsets[a], first + offsets[b], factor * factors[b]);
        }
      }
    });
  }

  /** A weight becomes the degrees of freedom that the data determine nearby, over the squared differences there. */
  learn(priorCovariance: BandMatrix, posterior: Moments): number {
    const { offsets, places, heights, weights } = this;
    const freedom = new Float64Array(weights.length);
    const squares = new Float64Array(weights.length);
    this.factors.forEach((factors, image) => {
      for (let place = 0, at = image * places; place < places; place++, at++) {
        const first = image * heights + place;
        let difference = 0;
        for (let k = 0; k < offsets.length; k++) difference += factors[k] * posterior.mean[first + offsets[k]];
        const learnt = priorCovariance.quadratic(first, offsets, factors) - posterior.variance(first, offsets, factors);
        freedom[at] = Math.max(weights[at] * learnt, 0);
        squares[at] = difference * difference;
      }
    });
    const nearFreedom = sumNearby(freedom, places);
    const nearSquares = sumNearby(squares, places);
    for (let round = 0; round < 8; round++) {
      let allFreedom = 1e-3;
      let allSquares = 1e-3;
      for (let at = 0; at < weights.length; at++) {
        weights[at] = bounded((nearFreedom[at] + POOLING) / (nearSquares[at] + POOLING / this.overall));
        allFreedom += freedom[at];
        allSquares += weights[at] * squares[at];
      }
      this.overall = bounded((this.overall * allFreedom) / allSquares);
    }
    return sum(freedom);
  }
}

function bounded(weight: number): number {
  return Math.min(Math.max(weight, SMALLEST_WEIGHT), LARGEST_WEIGHT);
}

/** A derivative over uneven steps, scaled so that its square is the integral over the time that it stands for. */
function timeFactors(order: number, steps: Float64Array, image: number): number[] {
  if (order === 0) return [1];
  const before = steps[image];
  if (order === 1) return [-1 / Math.sqrt(before), 1 / Math.sqrt(before)];
  const after = steps[image + 1];
  return [1 / before, -1 / before - 1 / after, 1 / after].map((factor) => factor / Math.sqrt((before + after) / 2));
}

/** Weighted sums over the heights, mostly the adjacent ones, and over a window in time. */
function sumNearby(values: Float64Array, places: number): Float64Array {
  const fade = Math.exp(-1 / Math.max((WINDOW_SHARE * values.length) / places, SHORTEST_WINDOW));
  const shared = Float64Array.from(
    { length: values.length / places },
    (_, image) => ALL_HEIGHTS_SHARE * mean(rowOf(values, image, places)),
  );
  const across = values.map((value, at) => {
    const place = at % places;
    return (
      shared[(at - place) / places] +
      value +
      0.5 * ((place > 0 ? values[at - 1] : 0) + (place + 1 < places ? values[at + 1] : 0))
    );
  });
  const earlier = across.slice();
  const later = across.slice();
  for (let at = places; at < values.length; at++) earlier[at] += fade * earlier[at - places];
  for (let at = values.length - places - 1; at >= 0; at--) later[at] += fade * later[at + places];
  return across.map((_, at) => {
    const place = at % places;
    const from = at - place + Math.min(Math.max(place, END_PLACES), places - 1 - END_PLACES);
    return earlier[from] + later[from] - across[from];
  });
}
