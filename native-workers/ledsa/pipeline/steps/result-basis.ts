// Digests of everything that decides a result, and of nothing else.
import { readBytes } from "../../../io/binary-file.ts";
import { digestOf } from "../../../io/fact-cache.ts";
import { COLOUR_MATRIX_FILE, readMixing } from "../../analysis/colour.ts";
import { sourceChannels } from "../../analysis/measure.ts";
import { robustPositions } from "../../analysis/perspective.ts";
import { solverSettings } from "../../analysis/solve.ts";
import type { SolverName } from "../../config/settings.ts";
import type { Experiment } from "../../experiment.ts";
import { digestValue } from "../../files/stamp.ts";
import type { Selection } from "../../model.ts";
import { crosstalkError } from "../../solvers/crosstalk.ts";
import type { SolverSettings } from "../../solvers/series.ts";

/** The channels whose intensities the configured results need. */
export function neededChannels({ settings }: Experiment): number[] {
  const channels = settings.reference_property.flatMap((property) =>
    settings.camera_channels.flatMap((channel) => sourceChannels({ channel, property }, settings)),
  );
  return [...new Set(channels)].sort();
}

/** Where a colour matrix shows crosstalk that is left uncorrected, the robust solver's intervals allow for it. */
export function solverFor(experiment: Experiment, selection: Required<Selection>, solver: SolverName): SolverSettings {
  const { settings } = experiment;
  const { channel, array } = selection;
  if (solver !== "robust" || sourceChannels(selection, settings).length > 1) return solverSettings(settings, solver);
  const errors = experiment.members(array).flatMap(({ camera }) => {
    const matrix = settings.cc_channels.length === 3 && camera.find(COLOUR_MATRIX_FILE);
    return matrix ? [crosstalkError(readMixing(matrix, [0, 1, 2])[channel], channel)] : [];
  });
  const scaleBias = errors.reduce((total, each) => total + each.scaleBias / errors.length, 0);
  const scaleUncertainty = Math.max(0, ...errors.map((each) => each.scaleUncertainty));
  return { ...solverSettings(settings, solver), solver, scaleBias, scaleUncertainty };
}

export function settingsDigest(experiment: Experiment, selection: Required<Selection>, solver: SolverName): string {
  const { settings, tolerance } = experiment;
  const views = experiment.members(selection.array).map(({ camera: { viewpoint, config }, array }) => {
    const { camera_position, pane_distance, excluded_leds, ref_img_indices, num_ref_images } = viewpoint.values;
    const { closing_ref_img_indices: closing, find_closing_refs: findsClosing } = viewpoint.values;
    return [
      array,
      camera_position,
      pane_distance,
      excluded_leds,
      ref_img_indices ?? config.values.ref_img_experiment_ids ?? num_ref_images,
      // Only where they apply, so that results from before these settings stay up to date.
      ...(closing || config.values.extraction === "corrected"
        ? [closing ?? findsClosing, config.values.extraction]
        : []),
    ];
  });
  const averaging = settings.average_images && settings.n_summarize;
  return digestValue([
    solverFor(experiment, selection, solver),
    settings.num_layers,
    settings.domain_bounds,
    averaging,
    tolerance,
    sourceChannels(selection, settings),
    views,
  ]);
}

export function dataDigest(experiment: Experiment, selection: Required<Selection> & { solver?: string }): string {
  const channels = sourceChannels(selection, experiment.settings);
  const reduction = experiment.reductionFile(selection.channel);
  const cameras = experiment
    .members(selection.array)
    .map(({ camera, array }) => [
      camera.leds(array),
      camera.images(),
      channels.map((channel) => camera.channel(channel).digest(camera.images())),
      camera.digest(channels === experiment.settings.cc_channels ? COLOUR_MATRIX_FILE : null),
      ...robustPositions(camera, selection.solver ?? "").values(),
    ]);
  return digestValue([cameras, reduction && digestOf(readBytes(reduction))]);
}
