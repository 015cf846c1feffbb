// What the app tells of an experiment before it is solved. Nothing is written to its folder.
import { basename } from "node:path";
import type { WorkOptions } from "../../native-workers/field/model.ts";
import { isAllowed } from "../../native-workers/io/access.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { alignmentReport } from "../../native-workers/ledsa/analysis/alignment.ts";
import { wantedReferences } from "../../native-workers/ledsa/analysis/measure.ts";
import { Experiment, type ExperimentCamera, openExperiment } from "../../native-workers/ledsa/experiment.ts";
import { findNamed } from "../../native-workers/ledsa/locate.ts";
import { PhotoFolder } from "../../native-workers/ledsa/photos/folder.ts";
import { stripPositions } from "../../native-workers/ledsa/photos/positions.ts";
import { photoSeries } from "../../native-workers/ledsa/photos/series.ts";
import { findLeds } from "../../native-workers/ledsa/setup/leds.ts";
import { readLedsaSettings } from "../../native-workers/ledsa/setup/settings.ts";
import { pathLengths } from "../../native-workers/ledsa/solvers/paths.ts";
import { reportIn, storedChecks } from "../../native-workers/ledsa/pipeline/checking.ts";
import { ledsaStatus, Status } from "../../native-workers/ledsa/pipeline/status.ts";
import type { Alignment, ExperimentState, Obstacle, Photos, SideView } from "../../preload/contract/ledsa.ts";

type Strips = SideView["cameras"][number]["arrays"];

function obstacleOf(error: unknown): Obstacle {
  if (!(error instanceof InputError)) throw error;
  const { message, file, setting } = error;
  return { message, setting, outside: file && !isAllowed(file) ? file : null };
}

function photoObstacle({ folder, config }: ExperimentCamera): Obstacle | null {
  try {
    findNamed(folder, config.need("img_directory"));
  } catch (error) {
    return obstacleOf(error);
  }
  const { path, absence } = new PhotoFolder(folder, config);
  return path ? null : { message: absence, outside: null };
}

export async function stateOf(folder: string): Promise<ExperimentState> {
  const state: ExperimentState = {
    ...readLedsaSettings(folder),
    steps: [],
    obstacle: null,
    cameras: [],
    arrays: [],
    checks: null,
  };
  try {
    const experiment = new Experiment(folder);
    state.cameras = experiment.cameras.map((camera) => ({
      folder: camera.folder,
      name: basename(camera.folder),
      position: camera.viewpoint.values.camera_position,
      photos: photoObstacle(camera),
    }));
    if (state.problems.length > 0) return state;
    experiment.assertArraysExist();
    state.steps = await ledsaStatus(folder, { quick: true });
    await experiment.prepare();
    state.arrays = experiment.arrays;
    const checks = storedChecks(experiment, experiment.outputFolder);
    const isRead = state.steps.every(({ step, state }) => step === "coefficients" || state !== "stale");
    state.checks = checks && { report: reportIn(checks), isCurrent: isRead && checks.isCurrent };
  } catch (error) {
    state.obstacle = obstacleOf(error);
  }
  return state;
}

export function photosOf(folder: string): Photos {
  const { photos, skipped } = photoSeries(folder);
  const [camera] = new Experiment(folder).cameras;
  const { wanted, keyOf } = wantedReferences(camera, camera.viewpoint);
  return {
    photos: photos.map(({ id, name, time }) => ({ id, name, time, isReference: wanted.has(keyOf({ id, name })) })),
    skipped,
  };
}

/** Where the next run will put the LEDs. */
async function plannedStrips({ folder, config }: ExperimentCamera, options: WorkOptions): Promise<Strips> {
  const { led_array_edge_indices: ends, led_array_edge_coordinates: surveyed, led_spacing } = config.values;
  if (!ends || !surveyed) return [];
  const { leds, problem } = await findLeds(folder, options);
  if (problem) throw new InputError(problem);
  return ends.slice(0, surveyed.length).map((ids, array) => {
    const [first, last] = ids.flatMap((id) => leds.filter((led) => led.id === id));
    const strip = leds.filter((led) => led.array === array);
    const placed = stripPositions(strip, [first, last], surveyed[array], led_spacing);
    if (placed) return { array, ids: strip.map(({ id, analysisId }) => analysisId ?? id), leds: placed };
    throw new InputError(
      `The LEDs of array ${array} are not at equal steps. Check them, or set the positions between the ends to pixels.`,
    );
  });
}

async function stripsOf(experiment: Experiment, camera: ExperimentCamera, options: WorkOptions): Promise<Strips> {
  const steps = new Status(experiment, true).steps(camera, []);
  if (steps.find(({ step }) => step === "coordinates")?.state !== "done") return plannedStrips(camera, options);
  const members = experiment.arrays.flatMap((joint) => experiment.members(joint).map((each) => ({ ...each, joint })));
  return members
    .filter((member) => member.camera === camera)
    .map(({ array, joint }) => {
      const leds = camera.leds(array);
      return { array: joint, ids: leds.map(({ id }) => id), leds: leds.map(({ position }) => position) };
    });
}

export async function sideViewOf(folder: string, options: WorkOptions): Promise<SideView> {
  const experiment = await openExperiment(folder);
  const { domain_bounds: bounds, num_layers: count } = experiment.settings;
  const view: SideView = { cameras: [], borders: bounds && experiment.borders(), problem: null };
  for (const camera of experiment.cameras) {
    const { camera_position: position, pane_distance: paneDistance } = camera.viewpoint.values;
    let arrays: Strips = [];
    try {
      arrays = await stripsOf(experiment, camera, options);
      for (const { array, ids, leds } of arrays) {
        if (!position || !bounds) break;
        const layers = { count, bottom: bounds[0], top: bounds[1] };
        pathLengths(position, leds, layers, { paneDistance, ledIds: ids, file: `Array ${array}` });
      }
    } catch (error) {
      view.problem ??= obstacleOf(error).message;
    }
    view.cameras.push({ name: basename(camera.folder), position, pane: paneDistance ?? 0, arrays });
  }
  return view;
}

export async function alignmentOf(folder: string, array: number): Promise<Alignment> {
  const experiment = await openExperiment(folder);
  const observations = experiment.observations({ array, channel: experiment.settings.camera_channels[0] });
  const { measurements, rows, times } = observations;
  const numbers = experiment.members(array).map(({ camera }) => camera.number);
  return {
    times,
    cameras: measurements.map(({ folder: own, images }, i) => ({
      name: basename(own),
      offsets: times.map((time, k) => images[rows[i][k]].time - time),
    })),
    report: alignmentReport(observations, array, numbers, experiment.tolerance),
  };
}
