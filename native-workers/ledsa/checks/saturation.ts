import type { Calibration } from "../photos/corrected/calibration.ts";
import { cameraWhite, ceilingOf } from "../photos/corrected/white.ts";
import { median } from "../solvers/statistics.ts";
import { USE_CORRECTED } from "./extraction.ts";
import { curve, type Finding, LED_HEIGHT, numbered, percent, skipped } from "./finding.ts";
import type { Strip } from "./strip.ts";

const NEARLY_WHITE = 0.98;
const MOST_SATURATED = 0.05;
/** In box radii. */
const LARGE_HOLE = 0.6;

/** `peaks` has a row for each reference image with each LED's brightest pixel. */
export function checkSaturation(strip: Strip, peaks: Float64Array[] | null, whiteLevel: number | null): Finding[] {
  const all = peaks?.flatMap((row) => [...row].filter(Number.isFinite)) ?? [];
  if (!peaks || all.length === 0)
    return [
      skipped(
        "saturation",
        "The intensity files do not hold each LED's brightest pixel.",
        "Extract the intensities again from the photos.",
      ),
    ];
  const highest = strip.heights.map((_, led) => Math.max(...peaks.map((row) => row[led] || 0)));
  const white = whiteLevel === null ? ceilingOf(all) : cameraWhite(whiteLevel, [...highest]);
  if (white === null && peaks.length < 4)
    return [
      skipped(
        "saturation",
        "Without the photos, saturation shows only in 4 reference images or more.",
        "Point img_directory at the photos.",
      ),
    ];
  if (white === null) return [];
  const leds = strip.leds.filter((_, led) => highest[led] >= NEARLY_WHITE * white).map(({ id }) => id);
  if (leds.length === 0) return [];
  const share = leds.length / strip.leds.length;
  return [
    {
      check: "saturation",
      severity: share > MOST_SATURATED ? "error" : "warning",
      message: `The reference images are overexposed at ${numbered("LED", leds)} (${percent(share)} of the array), so smoke in front of them will seem thinner.`,
      remedy:
        share > MOST_SATURATED
          ? `${strip.isCorrected ? "Use" : `${USE_CORRECTED}, which leaves out the cores, or use`} another channel or camera. Next time, expose less.`
          : "List these LEDs under excluded_leds.",
      leds,
      evidence: {
        x: LED_HEIGHT,
        y: { name: "Brightest pixel", unit: "" },
        style: "points",
        series: [curve("Reference images", strip.heights, highest)],
        limits: [NEARLY_WHITE * white],
      },
    },
  ];
}

/** The LEDs whose overexposed cores a corrected extraction leaves out. */
export function checkCores({ leds, channel }: Strip, { strips }: Calibration, radius: number): Finding[] {
  const holes = new Map(
    strips.flatMap(({ ids, channels }) => ids.map((id, led) => [id, channels[channel].holes[led]])),
  );
  const ids = leds.map(({ id }) => id).filter((id) => holes.get(id));
  if (ids.length === 0) return [];
  const isMuch = median(leds.map(({ id }) => holes.get(id) ?? 0)) > LARGE_HOLE * radius;
  return [
    {
      check: "saturation",
      cause: "cores",
      severity: isMuch ? "warning" : "note",
      message:
        `The cores of ${numbered("LED", ids)} (${percent(ids.length / leds.length)} of the array) are at or near white, and are left out in every photo.` +
        (isMuch ? " Only their rims are left, which hot gas and blur change more." : ""),
      remedy: "Next time, expose less.",
    },
  ];
}
