// A LEDSA experiment held against an FDS run: ray by ray, and layer by layer.
import { formatNumber } from "../../../display/numbers.ts";
import { findShaped } from "../../../field/datasets/find-dataset.ts";
import { bracketTime } from "../../../field/time/frames.ts";
import type { Field, Run, WorkOptions } from "../../../field/model.ts";
import { VERSION } from "../../../io/bundle.ts";
import { InputError } from "../../../io/errors.ts";
import { pathsOf, seriesOf, solverSettings } from "../../../ledsa/analysis/solve.ts";
import { type Experiment, openExperiment } from "../../../ledsa/experiment.ts";
import type { Observations } from "../../../ledsa/model.ts";
import type { Solution, SolverSettings } from "../../../ledsa/solvers/series.ts";
import { solve } from "../../../ledsa/solvers/solve.ts";
import { smokeConstants } from "../../deck/of-run.ts";
import { counted, place, seconds } from "../../presenting.ts";
import { type TimeSeries, valueAt } from "../../series.ts";
import { smokeFieldsOf, smokeOf } from "../../sight/integrate.ts";
import { fileName, sourceOf, warningsAbout } from "../../study.ts";
import { selectionName } from "./present.ts";
import { placed, type SimulatedRay, type SimulatedView, simulateView } from "./simulate.ts";
import type { ArrayComparison, ExperimentComparison, ExperimentSettings, Placement } from "./model.ts";

/** Darker readings are mostly noise, and would decide a fit of logarithms. */
const LEAST_FITTED_TRANSMISSION = 0.02;
/** The share of the measured optical depths' squares that a fit must account for to be given. */
const LEAST_EXPLAINED = 0.5;
/** A fit that is further than this factor from the run's own coefficient says more of the smoke's amount than of its kind. */
const MOST_PLAUSIBLE_FACTOR = 3;

function rmsBetween(a: Float64Array, b: Float64Array): number {
  const squares = a.map((value, i) => (value - b[i]) ** 2).filter(Number.isFinite);
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
}

/** The factor on the simulated optical depths that fits the measured ones best, by least squares. NaN if no positive one fits. */
function bestFactor(measured: Float64Array, simulated: Float64Array): number {
  let [product, square, measuredSquare] = [0, 0, 0];
  measured.forEach((transmission, i) => {
    if (!(transmission >= LEAST_FITTED_TRANSMISSION && simulated[i] > 0)) return;
    product += Math.log(transmission) * Math.log(simulated[i]);
    square += Math.log(simulated[i]) ** 2;
    measuredSquare += Math.log(transmission) ** 2;
  });
  return product > 0 && product ** 2 >= LEAST_EXPLAINED * square * measuredSquare ? product / square : NaN;
}

/** Layers that no ray informs hold only what smoothing put there. They are left blank, and so are lower bounds. */
function measuredOf({ coefficients, informed, atLeast }: Solution): Float64Array {
  return coefficients.map((value, i) => (informed[i] && !atLeast[i] ? value : NaN));
}

function solveSimulated(
  { measurements, borders }: Observations,
  times: Float64Array,
  transmissions: Float64Array,
  settings: SolverSettings,
  work: WorkOptions,
): Float64Array {
  const rays = transmissions.length / times.length;
  let first = 0;
  const views = measurements.map((measurement) => {
    const [start, count] = [first, measurement.leds.length];
    first += count;
    return {
      paths: pathsOf(measurement, borders),
      intensities: transmissions.filter((_, i) => i % rays >= start && i % rays < start + count),
      reference: { times: [times[0] - 1], intensities: new Float64Array(count).fill(1) },
    };
  });
  return measuredOf(solve({ times, views }, settings, work));
}

function compareArray(
  observations: Observations,
  view: SimulatedView,
  scale: number,
  timeShift: number,
  solver: SolverSettings,
  work: WorkOptions,
): Omit<ArrayComparison, "array" | "channel" | "massExtinction" | "fittedMassExtinction"> {
  const { borders, measurements } = observations;
  const simulatedTimes = view.layers[0].times;
  const isCovered = Array.from(observations.times, (time) => bracketTime(simulatedTimes, time + timeShift) !== null);
  const covered = (table: Float64Array): Float64Array =>
    table.filter((_, i) => isCovered[Math.floor(i / (table.length / isCovered.length))]);
  const times = covered(observations.times);
  if (times.length === 0) {
    const span = (all: Float64Array): string => `${seconds(all[0])} to ${seconds(all[all.length - 1])}`;
    throw new InputError(
      `The photos span ${span(observations.times)} and the simulation ${span(simulatedTimes)}. Give a time shift that makes them meet.`,
    );
  }
  const tableOf = (columns: TimeSeries[]): Float64Array =>
    new Float64Array(times.length * columns.length).map(
      (_, i) => scale * valueAt(columns[i % columns.length], times[Math.floor(i / columns.length)] + timeShift),
    );
  const transmission = {
    measured: covered(observations.transmissions),
    simulated: tableOf(view.rays).map((depth) => Math.exp(-depth)),
  };
  const solution = solve(seriesOf(observations), solver, work);
  const bounds = covered(solution.coefficients.map((value, i) => (solution.atLeast[i] ? value : NaN)));
  const extinction = {
    measured: covered(measuredOf(solution)),
    ...(bounds.some(Number.isFinite) && { atLeast: bounds }),
    simulated: tableOf(view.layers),
    solved: solveSimulated(observations, times, transmission.simulated, solver, work),
  };
  const rms = {
    transmission: rmsBetween(transmission.simulated, transmission.measured),
    extinction: rmsBetween(extinction.simulated, extinction.measured),
    layerAssumption: rmsBetween(extinction.solved, extinction.simulated),
  };
  const leds = measurements.flatMap((measurement) => measurement.leds.map(({ id, position }) => ({ id, position })));
  return { times, photoCount: observations.times.length, leds, borders, transmission, extinction, rms };
}

function smokeField(run: Run, dataset?: string): Field {
  const field = dataset === undefined ? smokeFieldsOf(run)[0] : findShaped(run, dataset, "field");
  if (field) return field;
  throw new InputError(
    `${run.name} wrote no smoke. Add to its input file:\n  &SLCF XB=…, QUANTITY='EXTINCTION COEFFICIENT' /\nwith XB around the camera and the LEDs.`,
  );
}

function problemText(problem: NonNullable<SimulatedRay["problem"]>, rayCount = 1): string {
  if (problem === "outside") return rayCount > 1 ? "leave the data" : "leaves the data";
  return `${rayCount > 1 ? "are" : "is"} blocked by "${problem.blockedBy}"`;
}

function rayWarnings(
  array: number,
  { rays }: SimulatedView,
  { measurements: [{ camera, leds }] }: Observations,
  field: Field,
  placement: Placement,
): string[] {
  const problems = Map.groupBy(
    rays.flatMap(({ problem }) => problem ?? []),
    (problem) => problemText(problem),
  );
  if (rays.every(({ values }) => values.every(Number.isNaN))) {
    throw new InputError(
      `No ray of array ${array} can be simulated in "${field.title}": each ${[...problems.keys()].join(" or ")}. In the simulation, the camera is at ` +
        `${place(placed(camera, placement))} and the first LED at ${place(placed(leds[0].position, placement))}. Check the offset and the rotation.`,
    );
  }
  return [...problems.values()].map(
    (same) => `Array ${array}: left out ${counted(same.length, "ray")} that ${problemText(same[0], same.length)}.`,
  );
}

function droppedPhotos({ times, photoCount }: ArrayComparison, simulated: Float64Array, timeShift: number): string[] {
  if (times.length === photoCount) return [];
  return [
    `Left out ${photoCount - times.length} of ${photoCount} photos: with a time shift of ${seconds(timeShift)} they lie outside the simulation's ${seconds(simulated[0])} to ${seconds(simulated[simulated.length - 1])}. ` +
      `Those from ${seconds(times[0])} to ${seconds(times[times.length - 1])} on the experiment's clock are compared.`,
  ];
}

function boundWarnings(comparison: ArrayComparison): string[] {
  const { atLeast, simulated } = comparison.extinction;
  if (!atLeast) return [];
  const bounds = atLeast.filter(Number.isFinite);
  const below = atLeast.filter((bound, i) => simulated[i] < bound).length;
  const highest = formatNumber(
    bounds.reduce((most, bound) => Math.max(most, bound)),
    3,
  );
  return [
    `${selectionName(comparison)}: LEDs faded, so the measured extinction reaches at least ${highest} 1/m. The maps and the RMS leave out ${counted(bounds.length, "lower bound")}; the simulation lies below ${below} of them.`,
  ];
}

function fitWarnings(comparisons: ArrayComparison[], own: number): string[] {
  const advice = "Check the time shift, the placement and the soot yield.";
  return comparisons.flatMap((each) => {
    const fitted = each.fittedMassExtinction;
    if (Number.isNaN(fitted))
      return [
        `${selectionName(each)}: no mass extinction coefficient fits, since the measured smoke does not follow the simulated. ${advice}`,
      ];
    return Math.max(fitted / own, own / fitted) > MOST_PLAUSIBLE_FACTOR
      ? [
          `${selectionName(each)}: the best fit, ${formatNumber(fitted, 3)} m²/kg, is too far from the run's ${formatNumber(own)} m²/kg to be a property of the smoke. ${advice}`,
        ]
      : [];
  });
}

function chosen(what: string, available: number[], wanted = available): number[] {
  const unknown = wanted.find((each) => !available.includes(each));
  if (unknown === undefined) return wanted;
  throw new InputError(`The experiment is not set to solve ${what} ${unknown}. It has ${available.join(", ")}.`);
}

export function availableIn({ arrays, settings }: Experiment): ExperimentComparison["available"] {
  return { arrays: [...new Set(arrays)], channels: [...new Set(settings.camera_channels)] };
}

export async function compareWithExperiment(
  run: Run,
  folder: string,
  given: ExperimentSettings = {},
  work: WorkOptions = {},
): Promise<ExperimentComparison> {
  const experiment = await openExperiment(folder);
  const field = smokeField(run, given.dataset);
  const own = smokeConstants(run).massExtinction;
  const available = availableIn(experiment);
  const settings: Required<ExperimentSettings> = {
    dataset: field.id,
    offset: given.offset ?? [0, 0, 0],
    rotation: given.rotation ?? 0,
    timeShift: given.timeShift ?? 0,
    massExtinction: [0, 1, 2].map(
      (channel) => given.massExtinction?.[given.massExtinction.length === 1 ? 0 : channel] ?? own,
    ),
    arrays: chosen("array", available.arrays, given.arrays),
    channels: chosen("channel", available.channels, given.channels),
    solver: given.solver ?? experiment.settings.solver,
  };
  const solver = solverSettings(experiment.settings, settings.solver);
  const warnings: string[] = [];
  if (given.massExtinction && given.massExtinction.length > 3)
    warnings.push("Only the first three mass extinction coefficients are used: for red, green and blue.");
  const comparisons = settings.arrays.flatMap((array) => {
    let view: SimulatedView | undefined;
    return settings.channels.map((channel): ArrayComparison => {
      const observations = experiment.observations({ array, channel });
      if (!view) {
        view = simulateView(run, smokeOf(run, field), observations.measurements, observations.borders, settings, work);
        warnings.push(...rayWarnings(array, view, observations, field, settings));
      }
      const massExtinction = settings.massExtinction[channel];
      const result = compareArray(observations, view, massExtinction / own, settings.timeShift, solver, work);
      const fittedMassExtinction =
        massExtinction * bestFactor(result.transmission.measured, result.transmission.simulated);
      return { array, channel, massExtinction, ...result, fittedMassExtinction };
    });
  });
  const source = sourceOf(run, [field]);
  return {
    kind: "experiment",
    version: VERSION,
    sources: [{ path: experiment.folder, files: [fileName(experiment.config.ini.path)] }, source],
    settings,
    names: [fileName(experiment.folder), run.name],
    available,
    comparisons,
    warnings: [
      ...new Set(comparisons.flatMap((each) => droppedPhotos(each, field.times(), settings.timeShift))),
      ...comparisons.flatMap(boundWarnings),
      ...fitWarnings(comparisons, own),
      ...warnings,
      ...(field.kind === "smoke3d" ? (field.notes ?? []) : []),
      ...experiment.warnings.map(({ message }) => message),
      ...warningsAbout(run, source),
    ],
  };
}
