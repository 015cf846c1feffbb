// Checks that need the photos themselves: a moved camera, and the exposure that they record.
import type { Image, Pixel } from "../model.ts";
import type { Exposure } from "../photos/exif.ts";
import { boxAround, type Photo } from "../photos/pixels.ts";
import { distance, nearestTo } from "../photos/search.ts";
import { median, MEDIAN_TO_DEVIATION } from "../solvers/statistics.ts";
import { curve, type Finding, numbered, seconds, skipped, TIME } from "./finding.ts";

const MOST_SHIFT = 1;
/** How many box radii around each LED are searched. */
const REACH = 3;
const SPOT_CONTRAST = 10;

const MIDDLE: Pixel = { row: 0, column: 0 };

/** Where a group of LEDs lies in a photo, relative to their search areas. Null if they cannot be seen. */
export function offsetOf(photo: Photo, leds: readonly Pixel[], radius: number): Pixel | null {
  // The sum of their surroundings shows one clear spot even when each LED is faint.
  const reach = REACH * radius;
  const side = 2 * reach;
  const stack = new Float64Array(side * side);
  for (const led of leds) {
    const box = boxAround(led, reach, photo);
    if (box.width < side || box.height < side) continue;
    photo.read("all", box).forEach((value, at) => (stack[at] += value || 0));
  }
  const background = median(stack);
  const top = stack.reduce((most, value) => Math.max(most, value)) - background;
  const noise = MEDIAN_TO_DEVIATION * median(stack.map((value) => Math.abs(value - background)));
  if (!(top > SPOT_CONTRAST * noise)) return null;
  const bright = [...stack.keys()]
    .map((at) => ({
      row: Math.floor(at / side) - reach,
      column: (at % side) - reach,
      weight: stack[at] - background - top / 2,
    }))
    .filter(({ weight }) => weight > 0);
  if (bright.length === 0) return null;
  // The neighbouring LEDs make spots as well: follow the one nearest to the middle.
  let centre: Pixel = nearestTo(MIDDLE, bright);
  for (let round = 0; round < 4; round++) {
    const near = bright.filter((pixel) => distance(pixel, centre) <= Math.max(radius, 2));
    const total = near.reduce((sum, { weight }) => sum + weight, 0);
    const middle = (axis: keyof Pixel): number =>
      near.reduce((sum, pixel) => sum + pixel.weight * pixel[axis], 0) / total;
    centre = { row: middle("row"), column: middle("column") };
  }
  return centre;
}

export interface Sighting {
  image: Image;
  /** For each group of LEDs. */
  offsets: (Pixel | null)[];
}

/** Shifts count from where a group was first seen, or from its search areas if it was far off them even then. */
export function checkMovement(sightings: readonly Sighting[], radius: number): Finding[] {
  const originOf = (group: number): Pixel => {
    const first = sightings.find(({ offsets }) => offsets[group])?.offsets[group];
    return first && distance(first, MIDDLE) <= radius / 2 ? first : MIDDLE;
  };
  const shifts = sightings.map(({ offsets }) => {
    const sizes = offsets.flatMap((offset, group) => (offset ? [distance(offset, originOf(group))] : []));
    // One group may be blocked; a camera that moves or turns shifts at least two.
    return sizes.sort((a, b) => b - a)[Math.min(1, sizes.length - 1)] ?? NaN;
  });
  const seen = shifts.filter(Number.isFinite).length;
  if (seen < 2)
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
  return [
    {
      check: "movement",
      severity: largest > radius / 2 ? "error" : "warning",
      message: `The LEDs have shifted by up to ${largest.toFixed(1)} pixels, first seen at ${seconds(moved[0].time)}. The camera has moved, and light that leaves a box counts as smoke.`,
      remedy:
        "Raise search_area_radius if the LEDs' spacing allows, or analyse only the photos on one side of the move.",
      images: moved.map(({ id }) => id),
      evidence: {
        x: TIME,
        y: { name: "Shift", unit: "px" },
        style: "line",
        series: [
          curve(
            "LEDs",
            sightings.map(({ image }) => image.time),
            shifts,
          ),
        ],
        limits: [MOST_SHIFT],
      },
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
