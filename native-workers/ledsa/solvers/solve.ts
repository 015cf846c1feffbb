import type { WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { totalInterval } from "./budget.ts";
import { screenDarkReadings } from "./fading.ts";
import { type ImageSolver, linearSolver } from "./linear.ts";
import { capLowerBounds, markLowerBounds, markPartlyLost } from "./lower-bounds.ts";
import { nonlinearSolver } from "./nonlinear.ts";
import type { RayMatrix } from "./ray-matrix.ts";
import { type Readings, readingsOf, rowOf } from "./readings.ts";
import { fitRobust } from "./robust/robust.ts";
import { DEFAULT_BUDGET, FLAG, type ReadingSeries, type Solution, type SolverSettings } from "./series.ts";

type Fit = Omit<Solution, "informed" | "atLeast">;

const IMAGES_PER_REPORT = 64;

/** The extinction coefficients of a series of images. The same input always gives the same bytes. */
export function solve(series: ReadingSeries, settings: SolverSettings, options: WorkOptions = {}): Solution {
  const readings = readingsOf(series);
  const bounds = screenDarkReadings(series, readings);
  const fitted = fit(series, readings, settings, options);
  const informed = informedLayers(readings, fitted.flags);
  const solution: Solution = { ...fitted, informed, atLeast: new Uint8Array(informed.length) };
  if (bounds) {
    const isFitted = markLowerBounds(series, readings, bounds, solution);
    if (settings.solver !== "robust") capLowerBounds(series, readings, bounds, isFitted, solution);
  }
  markPartlyLost(series, readings, solution);
  if (settings.solver === "robust" && solution.interval) {
    const { budget = DEFAULT_BUDGET } = settings;
    solution.totalInterval = totalInterval(series, solution.coefficients, solution.interval, budget);
  }
  return solution;
}

function fit(series: ReadingSeries, readings: Readings, settings: SolverSettings, options: WorkOptions): Fit {
  switch (settings.solver) {
    case "linear":
      requireAtLeast(0, "lambda_reg", settings.lambda);
      return fitEachImage(readings, linearSolver(readings.paths, settings.lambda), options);
    case "nonlinear":
      requireAtLeast(0, "weighting_curvature", settings.weightingCurvature);
      requireAtLeast(-Infinity, "weighting_preference", settings.weightingPreference);
      requireAtLeast(1, "num_iterations", settings.iterations);
      return fitEachImage(readings, nonlinearSolver(readings.paths, settings), options);
    case "robust":
      requireAtLeast(0, "The scale uncertainty", settings.scaleUncertainty ?? 0);
      for (const [name, value] of Object.entries(settings.budget ?? {}))
        requireAtLeast(0, `The budget's ${name}`, value);
      return fitRobust(series, readings, settings, options);
  }
}

function requireAtLeast(least: number, name: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${name} must be a number, not ${value}.`);
  if (value < least) throw new InputError(`${name} must be ${least} or more, not ${value}.`);
}

function fitEachImage(readings: Readings, solveImage: ImageSolver, { onProgress }: WorkOptions): Fit {
  const { images, rays, layers, paths, measured, flags, references } = readings;
  const coefficients = new Float64Array(images * layers).fill(NaN);
  const fitted = new Float64Array(images * rays).fill(NaN);
  const allUsed = new Uint8Array(rays).fill(FLAG.used);
  for (let image = 0; image < images; image++) {
    if (image % IMAGES_PER_REPORT === 0) onProgress?.({ done: image, total: images, label: "Solving" });
    const imageFlags = rowOf(flags, image, rays);
    if (!imageFlags.includes(FLAG.used)) continue;
    const sigma = rowOf(coefficients, image, layers);
    sigma.set(solveImage(rowOf(measured, image, rays), imageFlags));
    if (Buffer.compare(imageFlags, allUsed) !== 0) fillLostLayers(sigma, paths, imageFlags);
    transmit(sigma, paths, rowOf(fitted, image, rays));
  }
  return { coefficients, fitted, flags, measured, references };
}

function transmit(sigma: Float64Array, paths: RayMatrix, transmissions: Float64Array): void {
  paths.times(sigma, transmissions);
  for (let ray = 0; ray < transmissions.length; ray++) transmissions[ray] = Math.exp(-transmissions[ray]);
}

/**
 * Smoothing would continue the noisy slope of the last layers into those whose LEDs have all gone dark. They take the
 * value of the nearest layer that has kept half of its rays instead.
 */
function fillLostLayers(sigma: Float64Array, paths: RayMatrix, flags: Uint8Array): void {
  const [all, kept] = [0, 1].map(() => new Float64Array(sigma.length));
  const used = new Float64Array(flags.length).fill(1);
  paths.transposedTimes(used, all);
  for (let ray = 0; ray < used.length; ray++) if (flags[ray] !== FLAG.used) used[ray] = 0;
  paths.transposedTimes(used, kept);
  const sound = [...sigma.keys()].filter((layer) => kept[layer] > all[layer] / 2);
  for (let layer = 0; sound.length > 0 && layer < sigma.length; layer++) {
    if (kept[layer] > 0 || all[layer] === 0) continue;
    sigma[layer] =
      sigma[sound.reduce((best, other) => (Math.abs(other - layer) < Math.abs(best - layer) ? other : best))];
  }
}

function informedLayers({ images, rays, layers, paths }: Readings, flags: Uint8Array): Uint8Array {
  const informed = new Uint8Array(images * layers);
  for (let image = 0; image < images; image++) {
    const isRepeat = image > 0 && Buffer.compare(rowOf(flags, image, rays), rowOf(flags, image - 1, rays)) === 0;
    if (isRepeat) informed.copyWithin(image * layers, (image - 1) * layers, image * layers);
    else
      rowOf(flags, image, rays).forEach((flag, ray) => {
        if (flag === FLAG.used) rowOf(informed, image, layers).fill(1, paths.starts[ray], paths.ends[ray]);
      });
  }
  return informed;
}
