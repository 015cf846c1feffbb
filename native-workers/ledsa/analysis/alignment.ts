// Stacking: which images of several cameras count as simultaneous. Nothing is interpolated.
import { basename } from "node:path";
import { nearestIndex } from "../../field/grid/axis.ts";
import { InputError } from "../../io/errors.ts";
import type { Image, Measurement, Observations } from "../model.ts";

/** Times are kept to a tenth of a millisecond, so a difference that equals the tolerance may exceed it by rounding. */
const ROUNDING = 1e-9;

/** The first camera's images for which every other has one within the tolerance, and the nearest of each. */
export function alignImages(measurements: readonly Measurement[], tolerance: number, file: string): number[][] {
  const [first, ...others] = measurements.map(({ images }) => images);
  const matches = [[...first.keys()], ...others.map((images) => nearestRows(images, first))];
  const isCommon = first.map(({ time }, i) =>
    others.every((images, camera) => Math.abs(images[matches[camera + 1][i]].time - time) <= tolerance + ROUNDING),
  );
  if (isCommon.includes(true)) return matches.map((rows) => rows.filter((_, i) => isCommon[i]));
  const ranges = measurements.map(({ folder, images }) => `${basename(folder)} covers ${range(images)}`);
  throw new InputError(
    `${file}: the cameras have no images within time_sync_tolerance = ${tolerance} s of each other (${ranges.join("; ")}). ` +
      "Raise the tolerance, or check their clock offsets and start times.",
    { file },
  );
}

function nearestRows(images: readonly Image[], wanted: readonly Image[]): number[] {
  const sorted = [...images.keys()].sort((a, b) => images[a].time - images[b].time);
  const rows = sorted.filter((row, i) => i === 0 || images[row].time > images[sorted[i - 1]].time);
  const times = rows.map((row) => images[row].time);
  return wanted.map(({ time }) => rows[nearestIndex(times, time)]);
}

function range(images: readonly Pick<Image, "time">[]): string {
  const times = Float64Array.from(images, ({ time }) => time).sort();
  return `${times[0].toFixed(1)} s to ${times[times.length - 1].toFixed(1)} s`;
}

export function alignmentFileName(array: number): string {
  return `time_alignment_led_array_${array}.txt`;
}

export function alignmentReport(
  { measurements, rows, times }: Observations,
  array: number,
  cameraNumbers: number[],
  tolerance: number,
): string {
  const cameras = measurements.map(({ folder, images, array: own }, i) => {
    const used = new Set(rows[i]).size;
    const share = ((100 * used) / images.length).toFixed(1);
    return `sim ${cameraNumbers[i]}: ${basename(folder)}, array ${own}, ${range(images)}, ${used}/${images.length} images used (${share} %)`;
  });
  const line = (cells: (string | number)[]): string => cells.map((cell) => String(cell).padStart(13)).join("");
  const table = Array.from(times, (time, k) => {
    const chosen = measurements.map(({ images }, i) => images[rows[i][k]]);
    return line([
      time.toFixed(2),
      ...chosen.flatMap((image) => [image.id, image.time.toFixed(2), (image.time - time).toFixed(2)]),
    ]);
  });
  return [
    `Time alignment of joint array ${array}`,
    `Tolerance: ${tolerance} s`,
    `Common images: ${times.length}, ${range(Array.from(times, (time) => ({ time })))}`,
    "",
    ...cameras,
    "",
    line(["time [s]", ...cameraNumbers.flatMap((number) => [`sim${number} img_id`, "time [s]", "offset [s]"])]),
    ...table,
    "",
  ].join("\n");
}
