// A table that LEDSA wrote has no stamp. Its heading names some of its settings, and a linear one can be solved again.
import { basename, dirname } from "node:path";
import { FactCache } from "../../io/fact-cache.ts";
import { sourceChannels, wantedReferences } from "../analysis/measure.ts";
import { seriesOf, solverSettings } from "../analysis/solve.ts";
import type { Experiment, ExperimentCamera } from "../experiment.ts";
import { IMAGES_FILE } from "../files/images.ts";
import { COORDINATES_FILE } from "../files/leds.ts";
import type { ResultFile } from "../files/result-list.ts";
import { readTimedRows, type RecordedView, type ResultHeading, risingRows } from "../files/result-table.ts";
import { digestValue } from "../files/stamp.ts";
import { rowOf } from "../solvers/readings.ts";
import { FLAG } from "../solvers/series.ts";
import { solve } from "../solvers/solve.ts";
import { dataDigest, settingsDigest } from "./steps/result-basis.ts";

/** Seconds. LEDSA rounds the times of its images to a tenth. */
export const SAME_TIME = 0.051;
/** In 1/m. Colour correction truncates to whole counts, so there a rounding error can move a value further. */
const SAME_VALUE = { plain: 1e-5, corrected: 1e-3 };
/** A spreadsheet saves numbers with an exponent to three digits. */
const SAME_SHARE = 0.006;

type Member = { camera: ExperimentCamera; array: number };

const differs = (stored: unknown, configured: unknown): boolean =>
  Boolean(stored && configured) && String(stored) !== String(configured);

/** The keys of the settings of the layers and the solver that the heading contradicts. */
export function contradictedLayers(
  { settings }: Experiment,
  { solver }: ResultFile,
  { borders, lambda }: ResultHeading,
): string[] {
  return [
    differs(borders && borders.length - 1, settings.num_layers) && "num_layers",
    differs(borders && [borders[0], borders.at(-1)], settings.domain_bounds) && "domain_bounds",
    solver === "linear" && differs(lambda, settings.lambda_reg) && "lambda_reg",
  ].filter((key) => key !== false);
}

/** Those of the cameras' settings that it contradicts, or that LEDSA cannot have applied. */
export function contradictedViews(
  experiment: Experiment,
  { array, channel }: ResultFile,
  { camera, views, correctsTemperature }: ResultHeading,
): string[] {
  const members = experiment.members(array);
  const recorded = views.flatMap(({ member }) => (member ? `${member.camera}:${member.array}` : []));
  const isCorrected = experiment.reductionFile(channel) !== null;
  const keys = [
    experiment.stacked
      ? differs(recorded.sort().join(), members.map(pairText).sort().join()) && "led_arrays"
      : differs(camera, members[0].camera.viewpoint.values.camera_position) && "camera_position",
    correctsTemperature === !isCorrected && `reduction_file_channel_${channel}`,
    ...members.flatMap((member) => {
      const view = views.find((each) => (each.member?.camera ?? 0) === member.camera.number);
      return [
        view && changedPane(member, view),
        view && changedReferences(member, view),
        excludesLeds(member),
        corrects(member),
      ];
    }),
  ];
  return [...new Set(keys.filter((key) => typeof key === "string"))];
}

const pairText = ({ camera, array }: Member): string => `${camera.number}:${array}`;

function changedPane({ camera }: Member, { paneDistance }: RecordedView): string | null {
  return paneDistance === (camera.viewpoint.values.pane_distance ?? 0) ? null : "pane_distance";
}

function changedReferences({ camera }: Member, { references }: RecordedView): string | null {
  if (references === null) return null;
  const { setting, wanted, keyOf } = wantedReferences(camera, camera.viewpoint);
  if (references === "first") return setting === "ref_img_indices" ? setting : null;
  if (setting === "ref_img_experiment_ids" && !camera.find(IMAGES_FILE)) return null;
  const ids =
    setting === "ref_img_experiment_ids"
      ? camera.images().flatMap((image) => (wanted.has(keyOf(image)) ? image.id : []))
      : [...wanted];
  return differs(references.toSorted(), ids.toSorted()) ? setting : null;
}

/** LEDSA has neither. */
function corrects({ camera }: Member): string | null {
  if (camera.config.values.extraction === "corrected") return "extraction";
  return camera.viewpoint.values.closing_ref_img_indices ? "closing_ref_img_indices" : null;
}

/** LEDSA does not know this setting. */
function excludesLeds({ camera, array }: Member): string | null {
  const excluded = camera.viewpoint.values.excluded_leds ?? [];
  if (excluded.length === 0) return null;
  const own = camera.find(COORDINATES_FILE) ? camera.arrays().get(array) : undefined;
  return (own?.some((id) => excluded.includes(id)) ?? true) ? "excluded_leds" : null;
}

export interface Recomputed {
  hasSameTimes: boolean;
  /** The largest difference beyond rounding, in 1/m; 0 if there is none. */
  difference: number;
  /** LEDSA takes a reading of zero for very dense smoke and we leave it out, so these images are not compared. */
  dark: { images: number; from: number; isAll: boolean } | null;
}

/** Holds a linear table against a new solve. The outcome is remembered until the table or its inputs change. */
export function recompute(experiment: Experiment, file: ResultFile, heading: ResultHeading): Recomputed {
  const basis = digestValue([settingsDigest(experiment, file, "linear"), dataDigest(experiment, file)]);
  const cache = new FactCache<Recomputed & { basis: string }>(dirname(file.path), "recomputed-1");
  const known = cache.get(basename(file.path));
  if (known?.basis === basis) return known;
  const outcome = experiment.withoutWarnings(() => compareWithSolve(experiment, file, heading));
  cache.set(basename(file.path), { ...outcome, basis });
  cache.save();
  return outcome;
}

function compareWithSolve(experiment: Experiment, file: ResultFile, { borders }: ResultHeading): Recomputed {
  const observations = experiment.observations(file);
  const layers = observations.borders.length - 1;
  const stored = readTimedRows(file.path, borders ? borders.length - 1 : layers, () => undefined);
  const rows = risingRows(observations.times);
  const hasSameTimes =
    rows.length === stored.times.length &&
    rows.every((row, k) => Math.abs(observations.times[row] - stored.times[k]) < SAME_TIME);
  if (!hasSameTimes) return { hasSameTimes, difference: 0, dark: null };

  const series = seriesOf(observations, experiment.config.ini.path);
  const { coefficients, flags, references } = solve(series, solverSettings(experiment.settings, "linear"));
  const allowed = sourceChannels(file, experiment.settings).length > 1 ? SAME_VALUE.corrected : SAME_VALUE.plain;
  const darkTimes: number[] = [];
  let difference = 0;
  for (const [k, row] of rows.entries()) {
    if (rowOf(flags, row, references.length).some((flag) => flag !== FLAG.used)) {
      darkTimes.push(stored.times[k]);
      continue;
    }
    for (const [layer, value] of rowOf(coefficients, row, layers).entries()) {
      const gap = Math.abs(value - stored.columns[layer][k]);
      if (gap > allowed + SAME_SHARE * value) difference = Math.max(difference, gap);
    }
  }
  const dark = darkTimes.length > 0 ? { images: darkTimes.length, from: darkTimes[0] } : null;
  return { hasSameTimes, difference, dark: dark && { ...dark, isAll: darkTimes.length === rows.length } };
}
