// Gathers what the quality checks need from an experiment, and runs them. Nothing is written.
import { basename } from "node:path";
import type { WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { uncorrected } from "../analysis/measure.ts";
import { seriesOf } from "../analysis/solve.ts";
import type { Experiment, ExperimentCamera } from "../experiment.ts";
import type { Measurement, Selection } from "../model.ts";
import { checkCameras } from "./cameras.ts";
import { checkExtraction } from "./extraction.ts";
import { type Check, type CheckReport, type Finding, skipped } from "./finding.ts";
import { type Checked, checkMeasurement } from "./measurement.ts";
import { checkPositions } from "./positions.ts";
import { reportOf } from "./report.ts";
import { type Survey, surveyPhotos } from "./survey.ts";
import { checkTimes } from "./timing.ts";
import { checkToneCurve } from "./tone-curve.ts";

const STRIP_CHECKS: Check[] = [
  "saturation",
  "drift",
  "blocked",
  "flicker",
  "exposure",
  "reference-smoke",
  "noise-floor",
  "background",
];

/** What a corrected extraction allows for, by the check that reports it. */
const MENDED: Partial<Record<Check, string>> = {
  background: "the background light",
  "tone-curve": "the tone curve",
  movement: "the camera's movement",
  saturation: "the overexposure",
  blocked: "the shadow in the references",
  drift: "the light that is lost by the end",
};

/** Needs the intensities, and no result. It uses the photos too where they can be reached. */
export async function checkExperiment(experiment: Experiment, { onProgress }: WorkOptions = {}): Promise<CheckReport> {
  const [property] = experiment.settings.reference_property;
  const selections = experiment.selections.filter((selection) => selection.property === property);
  const findings: Finding[] = [];
  for (const camera of experiment.cameras) {
    const own = selections.flatMap((selection) =>
      experiment
        .members(selection.array)
        .flatMap(({ camera: member, array }) => (member === camera ? [{ ...selection, array }] : [])),
    );
    const found = await checkCamera(camera, own, { onProgress });
    findings.push(
      ...found.map((finding) => (experiment.stacked ? { ...finding, camera: nameOf(experiment, camera) } : finding)),
    );
  }
  for (const [done, selection] of selections.entries()) {
    onProgress?.({ done, total: selections.length, label: "Comparing cameras" });
    findings.push(...compareCameras(experiment, selection));
  }
  return reportOf(findings);
}

function nameOf({ cameras }: Experiment, { folder, number }: ExperimentCamera): string {
  const isUnique = cameras.filter((other) => basename(other.folder) === basename(folder)).length === 1;
  return isUnique ? basename(folder) : `simulation_${number}`;
}

async function checkCamera(
  camera: ExperimentCamera,
  selections: Required<Selection>[],
  options: WorkOptions,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const checked: Checked[] = [];
  let survey: Survey | undefined;
  for (const [done, selection] of selections.entries()) {
    options.onProgress?.({ done, total: selections.length, label: "Checking intensities" });
    const { array, channel, property } = selection;
    let measurement: Measurement;
    try {
      measurement = camera.measure(selection);
    } catch (error) {
      findings.push(...skippedFor(error, STRIP_CHECKS).map((finding) => ({ ...finding, array, channels: [channel] })));
      continue;
    }
    if (!survey) {
      const { name } = measurement.images[measurement.referenceRows[0]];
      survey = await surveyPhotos(camera, name, [...new Set(selections.map((each) => each.channel))], options);
      findings.push(
        ...survey.findings,
        ...checkPositions(camera),
        ...checkToneCurve(camera.config.values, name, survey.kind),
        ...checkTimes(camera.readings(channel, array, uncorrected(property))?.images ?? []),
      );
    }
    const isCurved = findings.some(({ check, severity }) => check === "tone-curve" && severity === "error");
    const found = checkMeasurement(camera, measurement, property, survey, isCurved);
    checked.push(found);
    findings.push(...found.findings.map((finding) => ({ ...finding, array, channels: [channel] })));
  }
  if (survey)
    return camera.config.values.extraction === "classic"
      ? [...findings, ...checkClassic(findings, checked, survey)]
      : findings;
  const unread = (check: Check): Finding =>
    skipped(check, "No intensities could be read.", "Set up the LED arrays first.");
  return [
    ...findings,
    ...[
      ...(selections.length > 0 ? [] : STRIP_CHECKS),
      ...(["movement", "time-gaps", "tone-curve", "extraction", "positions"] as const),
    ].map(unread),
  ];
}

function checkClassic(findings: readonly Finding[], checked: readonly Checked[], { samples }: Survey): Finding[] {
  const ofCamera = findings.filter(
    ({ check, severity }) =>
      (check === "tone-curve" && severity === "error") || (check === "movement" && severity !== "skipped"),
  );
  const mended = new Set([...ofCamera.map(({ check }) => check), ...checked.flatMap((each) => each.mended)]);
  return checkExtraction(
    checked.flatMap(({ change }) => change ?? []),
    [...mended].flatMap((check) => MENDED[check] ?? []),
    samples.length > 1,
  );
}

function compareCameras(experiment: Experiment, selection: Required<Selection>): Finding[] {
  const names = experiment.members(selection.array).map(({ camera }) => nameOf(experiment, camera));
  let findings: Finding[];
  try {
    findings =
      names.length > 1
        ? checkCameras(seriesOf(experiment.observations(selection), experiment.config.ini.path), names)
        : [
            skipped(
              "cameras",
              "There is no second camera to compare with.",
              "Stack two cameras to check one against the other.",
            ),
          ];
  } catch (error) {
    findings = skippedFor(error, ["cameras"]);
  }
  return findings.map((finding) => ({ ...finding, array: selection.array, channels: [selection.channel] }));
}

/** One array or channel that cannot be read does not stop the checks of the others. */
function skippedFor(error: unknown, checks: readonly Check[]): Finding[] {
  if (!(error instanceof InputError)) throw error;
  return checks.map((check) => ({
    ...skipped(check, error.message, "Correct this and check again."),
    cause: "bad-input",
  }));
}
