// Checks that need the photos themselves: a moved camera, and the exposure that they record.
import type { Image, Pixel } from "../model.ts";
import type { Exposure } from "../photos/exif.ts";
import { distance } from "../photos/search.ts";
import { USE_CORRECTED } from "./extraction.ts";
import { curve, type Finding, numbered, seconds, skipped, TIME } from "./finding.ts";

const MOST_SHIFT = 1;
/** In box radii: from here a shift changes what a fixed box holds, and up to there a corrected box is sure to follow. */
const FELT_SHIFT = 0.2;
const MOST_FOLLOWED = 2.5;

const STILL: Pixel = { row: 0, column: 0 };

export interface Sighting {
  image: Image;
  /** Of the ends of all strips, since the search photo. Null if the LEDs cannot be seen. */
  shifts: Pixel[] | null;
}

/** Shifts count from where the LEDs were first seen, or from their boxes if they were far off these even then. */
function largestShifts(sightings: readonly Sighting[], radius: number): number[] {
  const first = sightings.find(({ shifts }) => shifts)?.shifts ?? [];
  const origins = first.every((shift) => distance(shift, STILL) <= radius / 2) ? first : [];
  return sightings.map(({ shifts }) =>
    shifts ? Math.max(...shifts.map((shift, k) => distance(shift, origins[k] ?? STILL))) : NaN,
  );
}

/** The time of the last sighting before a shift that fixed boxes feel; Infinity if there is none. */
export function lastStillTime(sightings: readonly Sighting[], radius: number): number {
  const moved = largestShifts(sightings, radius).findIndex(
    (shift) => shift > Math.max(FELT_SHIFT * radius, MOST_SHIFT),
  );
  return moved < 0 ? Infinity : (sightings[moved - 1]?.image.time ?? -Infinity);
}

export function checkMovement(sightings: readonly Sighting[], radius: number, isFollowed: boolean): Finding[] {
  const shifts = largestShifts(sightings, radius);
  if (shifts.filter(Number.isFinite).length < 2)
    return [
      skipped("movement", "The LEDs can be seen in fewer than two photos.", "Check img_directory and the LED search."),
    ];
  const moved = sightings.filter((_, k) => shifts[k] > MOST_SHIFT).map(({ image }) => image);
  if (moved.length === 0) {
    const last = sightings[shifts.findLastIndex(Number.isFinite)];
    if (last === sightings.at(-1)) return [];
    return [
      skipped(
        "movement",
        `After ${seconds(last.image.time)} the LEDs cannot be seen in the photos.`,
        "Look at the last photos.",
      ),
    ];
  }
  const largest = Math.max(...shifts.filter(Number.isFinite));
  const seen = `The LEDs have shifted by up to ${largest.toFixed(1)} pixels, first seen at ${seconds(moved[0].time)}. The camera has moved`;
  const stillUntil = lastStillTime(sightings, radius);
  const unchecked = stillUntil < Infinity ? " Single LEDs and drift are checked only before the move." : "";
  const verdict: Pick<Finding, "severity" | "message" | "remedy"> = !isFollowed
    ? {
        severity: largest > radius / 2 ? "error" : "warning",
        message: `${seen}, and light that leaves a box counts as smoke.${unchecked}`,
        remedy: `${USE_CORRECTED}, which follows the LEDs, or analyse only the photos on one side of the move.`,
      }
    : largest > MOST_FOLLOWED * radius
      ? {
          severity: "warning",
          message: `${seen} so far that the boxes may have slipped to other LEDs.`,
          remedy: "Analyse only the photos on one side of the move.",
        }
      : {
          severity: "note",
          message: `${seen}, and the boxes follow it.`,
          remedy: "Nothing needs doing. Next time, fix the camera more firmly.",
        };
  const series = [
    curve(
      "LEDs",
      sightings.map(({ image }) => image.time),
      shifts,
    ),
  ];
  return [
    {
      check: "movement",
      ...verdict,
      images: moved.map(({ id }) => id),
      evidence: { x: TIME, y: { name: "Shift", unit: "px" }, style: "line", series, limits: [MOST_SHIFT] },
    },
  ];
}

const SETTING_NAMES = { seconds: "exposure time", fNumber: "aperture", iso: "ISO" } as const;

export function checkExposures(photos: readonly (Image & { exposure: Exposure })[], reference: Exposure): Finding[] {
  const keys = ["seconds", "fNumber", "iso"] as const;
  const ratio = (exposure: Exposure, key: keyof Exposure): number =>
    (exposure[key] ?? NaN) / (reference[key] ?? NaN) || 1;
  const differs = (exposure: Exposure, key: keyof Exposure): boolean => Math.abs(ratio(exposure, key) - 1) > 0.005;
  const changed = photos.filter(({ exposure }) => keys.some((key) => differs(exposure, key)));
  if (changed.length === 0) return [];
  const names = keys
    .filter((key) => changed.some(({ exposure }) => differs(exposure, key)))
    .map((key) => SETTING_NAMES[key]);
  const images = changed.map(({ id }) => id);
  const gains = photos.map(
    ({ exposure }) => (ratio(exposure, "seconds") * ratio(exposure, "iso")) / ratio(exposure, "fNumber") ** 2,
  );
  return [
    {
      check: "exposure",
      cause: "camera-settings",
      severity: "error",
      message: `The camera recorded another ${names.join(" and ")} for ${numbered("image", images)} than for the first reference image.`,
      remedy:
        "Analyse only the photos that share the references' settings. Next time, set exposure, aperture and ISO by hand.",
      images,
      evidence: {
        x: TIME,
        y: { name: "Exposure over the reference's", unit: "" },
        style: "line",
        series: [
          curve(
            "Photos",
            photos.map(({ time }) => time),
            gains,
          ),
        ],
        limits: [1],
      },
    },
  ];
}
