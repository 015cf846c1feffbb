// Hands an experiment's observations and settings to the solvers.
import type { WorkOptions } from "../../field/model.ts";
import { budgetOf, type SolvingSettings } from "../config/settings.ts";
import type { Measurement, Observations } from "../model.ts";
import { JPEG_FILES } from "../photos/photo.ts";
import { type Paths, pathLengths } from "../solvers/paths.ts";
import {
  DEFAULT_BUDGET,
  type ReadingSeries,
  type Solution,
  type SolverSettings,
  type View,
} from "../solvers/series.ts";
import { solve } from "../solvers/solve.ts";
import { lossUncertainty } from "./closing-references.ts";
import { pickRows } from "./measure.ts";

/** JPEG compression moves all LEDs alike by about this optical depth, and by this share of their own. From simulations. */
const COMPRESSION_ERROR = 0.004;

/** Only what the chosen solver uses, so that the others' settings leave its results up to date. */
export function solverSettings(settings: SolvingSettings, solver = settings.solver): SolverSettings {
  if (solver === "linear") return { solver, lambda: settings.lambda_reg };
  if (solver === "robust") {
    const budget = budgetOf(settings);
    // Results from before there was a budget stay up to date under the default one.
    return JSON.stringify(budget) === JSON.stringify(DEFAULT_BUDGET) ? { solver } : { solver, budget };
  }
  const { weighting_curvature, weighting_preference, num_iterations } = settings;
  return {
    solver,
    weightingCurvature: weighting_curvature,
    weightingPreference: weighting_preference,
    iterations: num_iterations,
  };
}

/** `file` is named if the camera or an LED lies outside the layers. */
export function pathsOf({ camera, leds, paneDistance }: Measurement, borders: Float64Array, file?: string): Paths {
  const layers = { count: borders.length - 1, bottom: borders[0], top: borders[borders.length - 1] };
  return pathLengths(
    camera,
    leds.map(({ position }) => position),
    layers,
    { paneDistance, ledIds: leds.map(({ id }) => id), file },
  );
}

export function seriesOf({ measurements, rows, times, borders }: Observations, file?: string): ReadingSeries {
  const views = measurements.map((measurement, i): View => {
    const { images, leds, intensities, referenceRows } = measurement;
    const pick = (chosen: number[]): View["reference"] => ({
      times: chosen.map((row) => images[row].time),
      intensities: pickRows(intensities, leds.length, chosen),
    });
    const paths = pathsOf(measurement, borders, file);
    return { paths, ...pick(rows[i]), reference: pick(referenceRows), ...knownErrors(measurement, rows[i]) };
  });
  return { times, views };
}

function knownErrors(measurement: Measurement, rows: readonly number[]): Partial<View> {
  const { images, isCorrected, pedestal, closing, backgroundErrors } = measurement;
  const compression = isCorrected && JPEG_FILES.test(images[0].name) ? COMPRESSION_ERROR : 0;
  const depthErrors = rows.map((row) =>
    Math.hypot(compression, closing ? lossUncertainty(closing, images[row].time) : 0),
  );
  const localErrors = backgroundErrors && rows.map((row) => backgroundErrors[row]);
  return { pedestal, leavesOutFaded: isCorrected, depthErrors, localErrors, scaleError: compression };
}

export function solveObservations(
  observations: Observations,
  settings: SolvingSettings,
  options?: WorkOptions,
): Solution {
  return solve(seriesOf(observations), solverSettings(settings), options);
}
