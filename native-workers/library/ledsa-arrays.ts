// LEDSA's mathematics on plain arrays, for those who bring their own intensities. Layers count from the bottom.
import type { WorkOptions } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { solverSettings } from "../ledsa/analysis/solve.ts";
import { assertKnownKeys, Config } from "../ledsa/config/config.ts";
import { Ini } from "../ledsa/config/ini.ts";
import { ANALYSIS_SETTINGS, type BUDGET_SETTINGS, type SolvingSettings } from "../ledsa/config/settings.ts";
import { layerBorders, pathLengths, type Paths } from "../ledsa/solvers/paths.ts";
import { rowOf } from "../ledsa/solvers/readings.ts";
import type { Interval, View } from "../ledsa/solvers/series.ts";
import { solve } from "../ledsa/solvers/solve.ts";

type Numbers = ArrayLike<number>;

export interface LedsaGeometry {
  /** x, y and z in metres, with z upwards. */
  camera: Numbers;
  leds: readonly Numbers[];
  /** Horizontal layers of equal thickness. */
  layers: { count: number; bottom: number; top: number };
  /** So many metres at the start of each ray are free of smoke. */
  paneDistance?: number;
}

/** What one camera saw. */
export interface LedsaReadings extends LedsaGeometry {
  /** For each image, a value for each LED. NaN is missing. */
  intensities: readonly Numbers[];
  /** The same for images of clear air. Without them, `intensities` are transmissions. */
  references?: readonly Numbers[];
  /** Seconds, for the reference images. By default they lead up to the first image. */
  referenceTimes?: Numbers;
}

type SolverKey = "solver" | "lambda_reg" | "weighting_curvature" | "weighting_preference" | "num_iterations";

/** By the keys of config_analysis.ini, and with its defaults. */
export type LedsaSolverSettings = Partial<Pick<SolvingSettings, SolverKey | keyof typeof BUDGET_SETTINGS>>;

export interface SolveLedsaOptions extends LedsaSolverSettings, WorkOptions {
  /** Seconds, one for each image; by default they are 1 s apart. Only the robust solver uses them. */
  times?: Numbers;
}

/** Each list has a row for each image. */
export interface LedsaSolution {
  /** The heights of the layers' faces. */
  borders: Float64Array;
  /** 1/m. NaN for an image without a usable LED. */
  coefficients: Float64Array[];
  /** 0 where no usable ray crosses the layer. */
  informed: Uint8Array[];
  /** 1 where the value is only a lower bound. */
  atLeast: Uint8Array[];
  /** 95% intervals, of the robust solver: the statistical one, and that with the budget. */
  interval: { lower: Float64Array[]; upper: Float64Array[] } | null;
  totalInterval: LedsaSolution["interval"];
  /** For each LED, camera by camera: 0 used, 1 dark, 2 outlier, 3 missing. */
  flags: Uint8Array[];
  /** The transmissions that the coefficients give. */
  fitted: Float64Array[];
}

function pointOf(name: string, point: Numbers): [number, number, number] {
  const numbers = Array.from(point ?? []);
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return [numbers[0], numbers[1], numbers[2]];
  throw new InputError(`${name} must be three numbers: x, y and z.`);
}

function pathsOf({ camera, leds, layers, paneDistance }: LedsaGeometry): Paths {
  const positions = leds.map((led, id) => pointOf(`LED ${id}`, led));
  return pathLengths(pointOf("The camera", camera), positions, layers, { paneDistance });
}

function assertLength(name: string, values: Numbers, count: number, each: string): void {
  if (values?.length !== count)
    throw new InputError(`${name} must have ${count} values, one for each ${each}, not ${values?.length ?? "none"}.`);
}

function rowsOf<T extends Float64Array | Uint8Array>(values: T, count: number): T[] {
  return Array.from({ length: count }, (_, row) => rowOf(values, row, values.length / count));
}

function joined(name: string, rows: readonly Numbers[], width: number): Float64Array {
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, i) => {
    assertLength(`Row ${i} of ${name}`, row, width, "LED");
    values.set(
      Array.from(row, (value) => value ?? NaN),
      i * width,
    );
  });
  return values;
}

function settingsOf(given: LedsaSolverSettings): SolvingSettings {
  const isOwn = (key: string): boolean =>
    /^(solver|lambda_reg|num_iterations|weighting_\w+|uncertainty_\w+)$/.test(key);
  assertKnownKeys(given, [Object.fromEntries(Object.entries(ANALYSIS_SETTINGS).filter(([key]) => isOwn(key)))]);
  const config = new Config(new Ini("", "The solver's settings"), ANALYSIS_SETTINGS, given);
  config.check();
  return config.values;
}

/** For each LED, the metres of its ray in each layer. */
export function ledsaPathLengths(geometry: LedsaGeometry): Float64Array[] {
  const { lengths, rays } = pathsOf(geometry);
  return rowsOf(lengths, rays);
}

/** The forward model: each LED's transmission exp(−Σ σ·length) through layers with these coefficients. */
export function ledsaTransmissions(lengths: readonly Numbers[], coefficients: Numbers): Float64Array {
  return Float64Array.from(lengths, (ray) => {
    assertLength("The coefficients", coefficients, ray.length, "layer");
    let depth = 0;
    for (let layer = 0; layer < ray.length; layer++) depth += ray[layer] * coefficients[layer];
    return Math.exp(-depth);
  });
}

/**
 * The cost that LEDSA's nonlinear solver minimises, for N LEDs and second differences D:
 * ‖exp(−Aσ) − τ‖/N + 2N·weighting_curvature·‖Dσ‖₁ + weighting_preference·mean(σ).
 */
export function ledsaCost(
  lengths: readonly Numbers[],
  coefficients: Numbers,
  transmissions: Numbers,
  weights: Pick<LedsaSolverSettings, "weighting_curvature" | "weighting_preference"> = {},
): number {
  assertLength("The transmissions", transmissions, lengths.length, "LED");
  const { weighting_curvature, weighting_preference } = settingsOf(weights);
  const sigma = Array.from(coefficients);
  const total = (terms: number[]): number => terms.reduce((sum, term) => sum + term, 0);
  const squares = Array.from(ledsaTransmissions(lengths, sigma), (value, led) => (value - transmissions[led]) ** 2);
  const bends = sigma.slice(2).map((value, k) => Math.abs(sigma[k] - 2 * sigma[k + 1] + value));
  return (
    Math.sqrt(total(squares)) / lengths.length +
    2 * lengths.length * weighting_curvature * total(bends) +
    (weighting_preference * total(sigma)) / sigma.length
  );
}

function viewOf(readings: LedsaReadings, times: Numbers): View {
  const paths = pathsOf(readings);
  const { intensities, references = [new Float64Array(paths.rays).fill(1)] } = readings;
  const step = times.length > 1 ? times[1] - times[0] : 1;
  const referenceTimes = readings.referenceTimes ?? references.map((_, i) => times[0] - step * (references.length - i));
  assertLength("The times", times, intensities.length, "image");
  assertLength("referenceTimes", referenceTimes, references.length, "reference image");
  return {
    paths,
    intensities: joined("the intensities", intensities, paths.rays),
    reference: { times: referenceTimes, intensities: joined("the references", references, paths.rays) },
  };
}

/** The coefficients of a series of images: of one camera, or of several that took theirs at the same times. */
export function solveLedsa(
  readings: LedsaReadings | readonly LedsaReadings[],
  { times: givenTimes, onProgress, ...settings }: SolveLedsaOptions = {},
): LedsaSolution {
  const cameras = [readings].flat();
  const images = cameras.at(0)?.intensities.length ?? 0;
  if (images === 0) throw new InputError("There is no image to solve.");
  const times = givenTimes ?? Array.from({ length: images }, (_, image) => image);
  const views = cameras.map((camera) => viewOf(camera, times));
  const solution = solve({ times, views }, solverSettings(settingsOf(settings)), { onProgress });
  const bounds = (interval?: Interval): LedsaSolution["interval"] =>
    interval ? { lower: rowsOf(interval.lower, images), upper: rowsOf(interval.upper, images) } : null;
  return {
    borders: layerBorders(views[0].paths.layers),
    coefficients: rowsOf(solution.coefficients, images),
    informed: rowsOf(solution.informed, images),
    atLeast: rowsOf(solution.atLeast, images),
    interval: bounds(solution.interval),
    totalInterval: bounds(solution.totalInterval),
    flags: rowsOf(solution.flags, images),
    fitted: rowsOf(solution.fitted, images),
  };
}
