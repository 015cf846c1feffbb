import type { WorkOptions } from "../../../field/model.ts";
import { layerLevers, localErrorGain } from "../budget.ts";
import type { RayMatrix } from "../ray-matrix.ts";
import { type Readings, rowOf } from "../readings.ts";
import { FLAG, type RobustSettings, type ReadingSeries, type Solution } from "../series.ts";
import { mean } from "../statistics.ts";
import { HeightBasis } from "./basis.ts";
import { type Brightening, brighteningOf, meanRayLength } from "./brightening.ts";
import { type Observations, observationsOf } from "./observations.ts";
import { Posterior } from "./posterior.ts";
import { SmoothnessPrior } from "./prior.ts";
import { layerProfile, withoutNegatives } from "./profiles.ts";
import { layerVariances, sharpnessOf } from "./sharpness.ts";
import { Weighing } from "./weighing.ts";

/** A fixed number keeps the time linear in the images. Twice as many change the error by little. */
const ROUNDS = 10;
const BRIGHTENING_ROUND = 7;
const NORMAL_95 = 1.96;
/** The posterior's own intervals hold 95 to 99% of simulated truths. This factor centres them nearer 95%. */
const CALIBRATION = 0.92;

interface Fit {
  observations: Observations;
  posterior: Posterior;
  weighing: Weighing;
  brightening: Brightening;
  /** In metres: an error in all optical depths, over this, is the error in all layers. */
  rayLength: number;
}

/** Fits all images at once, and learns the noise and the smoothness from them. See docs/ledsa-methods.md. */
export function fitRobust(
  series: ReadingSeries,
  readings: Readings,
  { scaleUncertainty = 0, scaleBias = 0 }: RobustSettings,
  options: WorkOptions,
): Omit<Solution, "informed" | "atLeast"> {
  const { images, rays, layers } = readings;
  const basis = new HeightBasis(series.views[0].paths.layers);
  const toLayers = basis.layerMatrix();
  const fit = learn(observationsOf(series, readings, basis), options);
  const { observations, posterior, weighing } = fit;

  const [coefficients, lower, upper] = [0, 1, 2].map(() => new Float64Array(images * layers).fill(NaN));
  const fitted = new Float64Array(images * rays).fill(NaN);
  const flags = new Uint8Array(images * rays);
  const scaleError = Math.hypot(scaleUncertainty, mean(series.views.map((view) => view.scaleError ?? 0)));
  const gains = layerLevers(series).map(localErrorGain);
  const lifts = new Float64Array(rays);
  observations.order.forEach((image, place) => {
    flags.set(rowOf(weighing.flags, place, rays), image * rays);
    if (!rowOf(flags, image, rays).includes(FLAG.used)) return;
    const { means, values, variances } = layerValues(fit, place, toLayers);
    const hinted = fit.brightening.hinted[place] / fit.rayLength;
    const shared = mean(series.views.map(({ depthErrors }) => depthErrors?.[image] ?? 0)) / fit.rayLength;
    const local = mean(series.views.map(({ localErrors }) => localErrors?.[image] ?? 0)) / fit.rayLength;
    values.forEach((value, layer) => {
      const variance = variances[layer] && variances[layer] + shared ** 2 + (local * gains[layer]) ** 2;
      const half = NORMAL_95 * Math.sqrt(variance + (scaleError * value) ** 2);
      coefficients[image * layers + layer] = value;
      const unbiased = value * (1 - scaleBias);
      lower[image * layers + layer] = Math.max(Math.min(value, unbiased) - half, 0);
      upper[image * layers + layer] = Math.max(value, unbiased) + (half && Math.hypot(half, hinted));
    });
    const transmissions = rowOf(fitted, image, rays);
    observations.matrix.times(rowOf(posterior.mean, place, basis.size), transmissions);
    readings.paths.times(
      values.map((value, layer) => value - means[layer]),
      lifts,
    );
    for (let ray = 0; ray < rays; ray++) transmissions[ray] = Math.exp(-Math.max(transmissions[ray] + lifts[ray], 0));
  });
  const { references } = weighing;
  const measured = readings.measured.map(
    (value, at) => (value * readings.references[at % rays]) / references[at % rays],
  );
  return { coefficients, interval: { lower, upper }, flags, measured, fitted, references };
}

function learn(observations: Observations, { onProgress }: WorkOptions): Fit {
  const prior = new SmoothnessPrior(observations.times, observations.matrix.columns, observations.isClear);
  const weighing = new Weighing(observations);
  const posterior = new Posterior(observations, prior.precision);
  const refine = (first: number, end: number): void => {
    for (let round = first; round < end; round++) {
      onProgress?.({ done: round, total: ROUNDS, label: "Solving" });
      if (round > 0) weighing.learn(posterior, prior.learn(posterior));
      posterior.update(prior.precision, weighing);
    }
  };
  refine(0, BRIGHTENING_ROUND);
  const brightening = brighteningOf(observations, posterior);
  weighing.brightening.set(brightening.depths);
  refine(BRIGHTENING_ROUND, ROUNDS);
  return { observations, posterior, weighing, brightening, rayLength: meanRayLength(observations.matrix) };
}

/** `means` may be negative, and `values` may not. */
function layerValues(
  { observations: { isClear, matrix, cameras }, posterior, brightening, rayLength }: Fit,
  image: number,
  toLayers: RayMatrix,
): Record<"means" | "values" | "variances", Float64Array> {
  const layers = toLayers.rows;
  const zeros = new Float64Array(layers);
  if (isClear[image]) return { means: zeros, values: zeros, variances: zeros };
  const profile = layerProfile(posterior, image, toLayers);
  const fromEdges = layerVariances(sharpnessOf(rowOf(posterior.mean, image, matrix.columns)), toLayers);
  // Where cameras drift apart, nothing says which of them has drifted.
  const apart = mean(cameras.map(({ ramp }, camera) => (posterior.shared[matrix.columns + camera] * ramp[image]) ** 2));
  const fromDrift = (brightening.deviations[image] ** 2 + apart / 2) / rayLength ** 2;
  return {
    means: profile.means,
    values: withoutNegatives(profile),
    variances: fromEdges.map(
      (fromEdge, layer) => CALIBRATION ** 2 * profile.covariance[layer * (layers + 1)] + fromEdge + fromDrift,
    ),
  };
}
