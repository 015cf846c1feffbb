import { NonNegativeSolver } from "./non-negative.ts";
import { mean, median, MEDIAN_TO_DEVIATION } from "./statistics.ts";

/** No reading is trusted beyond this relative noise: LEDSA's tables keep five digits. */
const SMALLEST_NOISE = 5e-5;
/** The relative variance at the noise floor, where a signal is 3 times its noise. */
export const FLOOR_VARIANCE = 1 / 9;
const BINS_PER_E_FOLD = 4;

/** The relative variance of an intensity I: flicker + shot/I + read/I². */
export class NoiseCurve {
  private readonly bins = new Map<number, { logs: number[]; sizes: number[] }>();
  private terms = [1e-4, 0, 0];

  /** Notes one relative error, seen at an intensity of exp(`logIntensity`). */
  add(logIntensity: number, error: number): void {
    if (!Number.isFinite(logIntensity + error)) return;
    const key = Math.round(logIntensity * BINS_PER_E_FOLD);
    let bin = this.bins.get(key);
    if (!bin) this.bins.set(key, (bin = { logs: [], sizes: [] }));
    bin.logs.push(logIntensity);
    bin.sizes.push(Math.abs(error));
  }

  /** Fits the errors noted since the last fit, by their medians, which outliers do not move. */
  fit(): this {
    const points = [...this.bins.values()].map(({ logs, sizes }) => ({
      inverse: Math.exp(-mean(logs)),
      variance: Math.max(MEDIAN_TO_DEVIATION * median(sizes), SMALLEST_NOISE) ** 2,
      count: sizes.length,
    }));
    this.bins.clear();
    if (points.length === 0) return this;
    const solver = new NonNegativeSolver(3);
    for (let round = 0; round < 5; round++) {
      const right = new Float64Array(3);
      solver.matrix.fill(0);
      for (const { inverse, variance, count } of points) {
        const expected = round === 0 ? variance : this.relativeVariance(inverse);
        // A bin of few readings may hold nothing but outliers.
        const weight = (round === 0 && count < 10 ? 1e-6 : Math.min(count, 500)) / expected ** 2;
        for (let a = 0; a < 3; a++) {
          right[a] += weight * inverse ** a * Math.min(variance, 4 * expected);
          for (let b = 0; b < 3; b++) solver.matrix[a * 3 + b] += weight * inverse ** (a + b);
        }
      }
      solver.matrixChanged();
      this.terms = [...solver.solve(right)];
    }
    return this;
  }

  /** The intensity that is so many times its noise. Infinity if none is. */
  intensityAt(signalToNoise: number): number {
    const [flicker, shot, read] = this.terms;
    const room = signalToNoise ** -2 - flicker;
    return room > 0 ? (shot + Math.sqrt(shot * shot + 4 * room * read)) / (2 * room) : Infinity;
  }

  /** At an intensity of 1/`inverse`. */
  relativeVariance(inverse: number): number {
    const { terms } = this;
    return Math.max(terms[0] + inverse * (terms[1] + inverse * terms[2]), SMALLEST_NOISE ** 2);
  }
}

/**
 * The noise of optical depths before any fit. Smoke changes little from one LED to the next, so what sets an LED apart
 * from its two neighbours is noise. `strip` lists the rays in order; `depths` has `references.length` in each image.
 */
export function noiseAlongStrip(depths: Float64Array, references: Float64Array, strip: readonly number[]): NoiseCurve {
  const curve = new NoiseCurve();
  const logReferences = references.map(Math.log);
  for (let base = 0; base < depths.length; base += references.length) {
    for (let k = 1; k + 1 < strip.length; k++) {
      const [before, own, after] = [depths[base + strip[k - 1]], depths[base + strip[k]], depths[base + strip[k + 1]]];
      curve.add(logReferences[strip[k]] - (before + own + after) / 3, (before - 2 * own + after) / Math.sqrt(6));
    }
  }
  return curve.fit();
}
