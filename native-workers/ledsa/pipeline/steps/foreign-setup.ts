// LEDSA does not record which settings its LED positions and times were made from. These are the signs that config.ini
// was edited since.
import { fileStatus } from "../../../io/folders.ts";
import { unlessBadInput } from "../../bad-input.ts";
import { IMAGES_FILE, readStartTime } from "../../files/images.ts";
import { COORDINATES_FILE } from "../../files/leds.ts";
import { listResults } from "../../files/result-list.ts";
import { secondsOfDay } from "../../photos/clock.ts";
import { ledPositions } from "./coordinates.ts";
import { contradictsSearch } from "./foreign-search.ts";
import type { Workspace } from "./workspace.ts";

/** Metres. */
const SAME_PLACE = 0.001;
/** Seconds. LEDSA drops the fractions of its clock times. */
const SAME_START = 1.5;
const DAY = 86400;
/** Milliseconds. The files of a copied folder get their dates within about this time. */
const COPYING_TIME = 60_000;

/** The first sign, as a clause that continues "since", or null. */
export function editSinceLedsa(space: Workspace): string | null {
  for (const signOf of [otherEnds, otherSpacing, otherLeds, otherStart, otherPhotos, otherBoxes, laterSave]) {
    const sign = unlessBadInput(() => signOf(space));
    if (sign) return sign;
  }
  return null;
}

/** The files are kept, since they may be corrected by hand. */
export function warnOfEdits(space: Workspace): void {
  const sign = editSinceLedsa(space);
  if (!sign) return;
  const file = space.config.ini.path;
  const message = `LEDSA's files may not fit ${file}, since ${sign}. They are used as they are. To make them again, repeat the steps with -s1, -s2, -s3_fast and -coord.`;
  space.options.warn({ file, message });
}

const isForeign = ({ camera, ledger }: Workspace, name: string): boolean =>
  camera.find(name) !== null && !ledger.state.files[name]?.length;

const isNear = (a: readonly number[], b: readonly number[]): boolean =>
  Math.hypot(...a.map((value, axis) => value - b[axis])) < SAME_PLACE;

function otherEnds(space: Workspace): string | null {
  if (!isForeign(space, COORDINATES_FILE)) return null;
  const { led_array_edge_coordinates: surveyed, led_array_edge_indices, ignore_led_indices } = space.config.values;
  const leds = space.camera.coordinates();
  const isMet = (ends: number[], strip: number, end: number): boolean =>
    Boolean(ignore_led_indices?.includes(led_array_edge_indices?.[strip]?.[end] ?? NaN)) ||
    leds.some(({ position }) => isNear(position, ends.slice(3 * end)));
  const strips = surveyed?.flatMap((ends, strip) => (isMet(ends, strip, 0) && isMet(ends, strip, 1) ? [] : [strip]));
  return strips?.length
    ? `array ${strips.join(", ")} does not end at led_array_edge_coordinates in ${COORDINATES_FILE}`
    : null;
}

function otherSpacing(space: Workspace): string | null {
  if (space.config.values.led_spacing === "pixels" || !isForeign(space, COORDINATES_FILE)) return null;
  const wanted = unlessBadInput(() => ledPositions(space));
  const leds = space.camera.coordinates();
  const moved = leds.filter(({ id, position }) => !isNear(position, wanted?.get(id) ?? position));
  // A few LEDs may have been corrected by hand.
  return moved.length > leds.length / 4 ? `the LEDs in ${COORDINATES_FILE} are not placed as led_spacing says` : null;
}

function otherLeds(space: Workspace): string | null {
  if (contradictsSearch(space)) return `a search with these settings gives other LEDs than ${COORDINATES_FILE} lists`;
  const { camera, config } = space;
  const count = isForeign(space, COORDINATES_FILE) ? camera.strips().size : 0;
  const ends = config.values.led_array_edge_indices?.length ?? count;
  return count > 0 && ends !== count
    ? `led_array_edge_indices has ${ends} arrays, and LEDSA's files have ${count}`
    : null;
}

/** With the photos, the step that lists them tells. A few may have been unreadable. */
function otherPhotos(space: Workspace): string | null {
  if (space.hasPhotos || !isForeign(space, IMAGES_FILE)) return null;
  const namesOf = (images: readonly { name: string }[]): string[] => images.map(({ name }) => name.toLowerCase());
  const [listed, planned] = [namesOf(space.camera.images()), namesOf(space.photos.analysed())];
  const isPlanned = new Set(planned);
  const fits =
    listed.every((name) => isPlanned.has(name)) &&
    listed[0] === planned[0] &&
    listed.at(-1) === planned.at(-1) &&
    listed.length > 0.75 * planned.length;
  return fits ? null : `${IMAGES_FILE} lists other photos than the settings choose`;
}

/** With the photos, such intensities are extracted again. */
function otherBoxes(space: Workspace): string | null {
  const { camera, config } = space;
  if (space.hasPhotos) return null;
  const [facts] = [0, 1, 2].flatMap((channel) =>
    camera
      .channel(channel)
      .facts(camera.images().slice(0, 1))
      .filter((each) => each && !each.basis),
  );
  if (!facts) return null;
  const { search_area_radius: radius, num_skip_leds: skipped } = config.values;
  if (facts.boxSize && Math.abs(facts.boxSize / (2 * radius) ** 2 - 1) > 0.01)
    return "the intensities were not summed over boxes of search_area_radius";
  const leds = [...camera.arrays().values()].flat().filter((id) => id % (skipped + 1) === 0);
  return leds.length > 0 && leds.length !== facts.rows
    ? "the intensities are not of the LEDs that num_skip_leds leaves"
    : null;
}

/** With the photos, the times are worked out again and compared. */
function otherStart(space: Workspace): string | null {
  const { start_time: start, exif_time_infront_real_time: offset } = space.config.values;
  const path = space.camera.find(IMAGES_FILE);
  if (!path || start === null || space.hasPhotos || !isForeign(space, IMAGES_FILE)) return null;
  const gap = readStartTime(path) - secondsOfDay(start);
  const isOff = (seconds: number): boolean => Math.abs(seconds - DAY * Math.round(seconds / DAY)) > SAME_START;
  return isOff(gap) && isOff(gap - (offset ?? 0)) ? `the times in ${IMAGES_FILE} do not count from start_time` : null;
}

/** Once the ledger holds the settings, they tell of every change. */
function laterSave({ camera, config, folder, ledger }: Workspace): string | null {
  if (Object.keys(ledger.state.steps).length > 0) return null;
  const written = [
    camera.find(COORDINATES_FILE),
    camera.find(IMAGES_FILE),
    ...listResults(folder).map(({ path }) => path),
  ];
  const dates = written.flatMap((path) => (path ? (fileStatus(path)?.modified ?? []) : []));
  const saved = fileStatus(config.ini.path)?.modified ?? 0;
  return dates.length > 0 && saved > Math.max(...dates) + COPYING_TIME ? "config.ini was saved after LEDSA ran" : null;
}
