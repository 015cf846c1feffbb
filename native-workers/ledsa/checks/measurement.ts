// The checks of one array in one channel. A fault has many signs, so the checks that find a cause go first, and the
// signs that it explains are not reported as further faults.
import type { Camera } from "../analysis/camera.ts";
import { uncorrected } from "../analysis/measure.ts";
import { SUM } from "../files/intensities.ts";
import type { Measurement } from "../model.ts";
import { rowOf } from "../solvers/readings.ts";
import { median } from "../solvers/statistics.ts";
import { checkBrightness } from "./brightness.ts";
import { type Change, changeOf, checkBackground, USE_CORRECTED } from "./extraction.ts";
import { type Check, type Finding, percent, skipped } from "./finding.ts";
import { checkLeds, checkPedestal } from "./leds.ts";
import { checkClosing, checkShadows } from "./references.ts";
import { checkCores, checkSaturation } from "./saturation.ts";
import { stripOf } from "./strip.ts";
import type { Survey } from "./survey.ts";

/** Sums that grow by this share against their brightest pixels hold more than the LEDs' light. */
const MOST_SWELLING = 0.08;

export interface Checked {
  findings: Finding[];
  /** What a corrected extraction would change, and the checks whose findings it would mend. */
  change: Change | null;
  mended: Check[];
}

/** `isCurved` says that the photos' tone curve is ignored. */
export function checkMeasurement(
  camera: Camera,
  measurement: Measurement,
  property: string,
  { calibration, samples, stillUntil }: Survey,
  isCurved: boolean,
): Checked {
  const strip = stripOf(measurement);
  const isSubtracted = uncorrected(property).startsWith("farbg");
  const saturation = checkSaturation(
    strip,
    inReferences(camera, measurement, "max_col_val"),
    calibration?.white ?? null,
  );
  const background = checkBackground(strip, samples, isSubtracted);
  const closing = checkClosing(strip);
  const pedestals =
    isSubtracted || strip.isCorrected || background.length > 0
      ? null
      : inReferences(camera, measurement, "farbg_pedestal");
  const isSaturated = saturation.some(({ severity }) => severity === "error");

  const still = stillUntil < Infinity ? stripOf(until(measurement, stillUntil)) : strip;
  const ofLeds = checkLeds(still, strip);
  let ofBands = checkBrightness(still, {
    hasBackground: background.length > 0,
    isDistorted: isSaturated || isCurved || still !== strip,
    isDriftKnown: closing.findings.length > 0,
  });
  if (samples.length === 0 && !strip.isCorrected)
    ofBands = [
      ...withSwelling(camera, measurement, ofBands),
      skipped(
        "background",
        "Only strong background light shows without the photos.",
        "Point img_directory in config.ini at the photos.",
      ),
    ];

  const isSpoilt = ofLeds.some(({ check, severity }) => check === "blocked" && severity === "error");
  const mended: [Check, boolean][] = [
    ["background", background.length > 0],
    ["saturation", saturation.some(({ severity }) => severity !== "skipped")],
    ["blocked", isSpoilt && strip.hasShadowedReferences],
    ["drift", closing.isMended],
  ];
  return {
    findings: [
      ...saturation,
      ...(strip.isCorrected && calibration
        ? checkCores(strip, calibration, camera.config.values.search_area_radius)
        : []),
      ...background,
      ...checkShadows(strip),
      ...closing.findings,
      ...ofLeds,
      ...ofBands,
      ...(pedestals
        ? checkPedestal(
            strip,
            strip.heights.map((_, led) => median(pedestals.map((row) => row[led]))),
          )
        : []),
    ],
    change: samples.length > 1 ? changeOf(strip, samples, isSubtracted) : null,
    mended: mended.flatMap(([check, isMended]) => (isMended ? [check] : [])),
  };
}

/** The images up to a time, and at least up to the last reference. */
function until(measurement: Measurement, time: number): Measurement {
  const { images, leds, intensities, referenceRows } = measurement;
  const count =
    Math.max(
      images.findLastIndex((image) => image.time <= time),
      ...referenceRows,
    ) + 1;
  return { ...measurement, images: images.slice(0, count), intensities: intensities.subarray(0, count * leds.length) };
}

/** Without the photos, background light still shows: it adds to a box's sum far more than to its brightest pixel. */
function withSwelling(camera: Camera, { channel, array, referenceRows }: Measurement, findings: Finding[]): Finding[] {
  const isSign = ({ check, severity }: Finding): boolean =>
    ["drift", "exposure"].includes(check) && severity !== "skipped";
  if (!findings.some(isSign)) return findings;
  const [sums, peaks] = [SUM, "max_col_val"].map((column) => camera.readings(channel, array, column));
  if (!sums || sums.values.length !== peaks?.values.length) return findings;
  const ratios = sums.values.map((sum, at) => (peaks.values[at] > 0 ? sum / peaks.values[at] : NaN));
  const reference = rowOf(ratios, referenceRows[0], sums.leds.length);
  const swellings = sums.images.map((_, row) =>
    median(rowOf(ratios, row, sums.leds.length).map((ratio, led) => ratio / reference[led] - 1)),
  );
  const swelling = swellings.reduce((most, each) => (each > most ? each : most), 0);
  if (swelling < MOST_SWELLING) return findings;
  const finding: Finding = {
    check: "background",
    severity: "warning",
    message: `The boxes hold up to ${percent(swelling)} more light than their brightest pixels account for. Background light, such as the glow of flames, does that, and smoke will seem thinner.`,
    remedy: `${USE_CORRECTED}, which subtracts it. That needs the photos.`,
  };
  return [finding, ...findings.filter((each) => !isSign(each))];
}

/** Another column of the intensity files, for the measurement's LEDs: a row for each reference image. */
function inReferences(camera: Camera, measurement: Measurement, column: string): Float64Array[] | null {
  const readings = camera.readings(measurement.channel, measurement.array, column);
  if (!readings) return null;
  const names = new Set(measurement.referenceRows.map((row) => measurement.images[row].name));
  const ids = new Set(measurement.leds.map(({ id }) => id));
  return readings.images.flatMap(({ name }, row) =>
    names.has(name)
      ? [rowOf(readings.values, row, readings.leds.length).filter((_, led) => ids.has(readings.leds[led].id))]
      : [],
  );
}
