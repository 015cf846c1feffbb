// Where the LEDs are in a photo, to a fraction of a pixel. Groups of spots are summed, so faint LEDs still show.
import type { Pixel } from "../../model.ts";
import { median, MEDIAN_TO_DEVIATION, quantile, sum } from "../../solvers/statistics.ts";
import { distance, nearestTo } from "../search.ts";
import { boxAbout, type LinearPhoto, type Patch } from "./linear-photo.ts";

const MOST_GROUPS = 8;
const LEDS_IN_GROUP = 10;
/** In box radii. */
const SEARCH_REACH = 2;
/** A group is seen if its summed spot is this many times the noise around it. */
const LEAST_CONTRAST = 6;
const MOST_CONTRAST = 100;
/** A group's error in pixels is about this, over its contrast. */
const ERROR_AT_UNIT_CONTRAST = 3;
/** An overexposed spot has a flat top, over which the window moves slowly. */
const CENTRING_ROUNDS = 20;
/** Neighbouring LEDs that differ this much more than they did may have been mistaken for each other. */
const ROUGH_PATTERN = 0.03;

const STILL: Pixel = { row: 0, column: 0 };

/** An LED as it was in the photo that the others are compared with. */
export interface Spot extends Pixel {
  /** Its light near its centre. */
  flux: number;
}

export interface TrackedStrip {
  /** In their order along the strip. */
  spots: Spot[];
  /** The channel in which it is brightest. */
  channel: number;
  /** The standard deviation, in pixels, of the window in which a spot's centre is sought. */
  window: number;
}

/** A shift, and a turn by a small angle about a pivot. */
export interface Motion {
  shift: Pixel;
  pivot: Pixel;
  angle: number;
}

export function shiftAt({ shift, pivot, angle }: Motion, { row, column }: Pixel): Pixel {
  return { row: shift.row - angle * (column - pivot.column), column: shift.column + angle * (row - pivot.row) };
}

interface Sighting {
  group: TrackedStrip;
  shift: Pixel;
  contrast: number;
  fluxes: number[];
}

/** How the picture has moved since the spots were noted. Null if the LEDs cannot be seen. */
export function motionOf(photo: LinearPhoto, strips: readonly TrackedStrip[], radius: number): Motion | null {
  const seen = groupsOf(strips)
    .map((group) => ({ group, ...summedPeaks(photo, group, SEARCH_REACH * radius) }))
    .filter(({ contrast, peaks }) => contrast > LEAST_CONTRAST && peaks.length > 0);
  if (seen.length === 0) return null;
  // The neighbours make peaks too. The clearest group chooses, so that all follow the same one.
  const clearest = seen.reduce((best, each) => (each.contrast > best.contrast ? each : best));
  const seed = nearestTo(STILL, clearest.peaks);
  const sightingsAt = (steps: number): Sighting[] =>
    seen.map(({ group, peaks, contrast }) => {
      const [peak, step] = [nearestTo(seed, peaks), stepOf(group.spots, clearest.group.spots)];
      const start = { row: peak.row + steps * step.row, column: peak.column + steps * step.column };
      return { group, contrast: Math.min(contrast, MOST_CONTRAST), ...centred(photo, group, start) };
    });
  // A slip by one LED shows in that each LED has its neighbour's brightness.
  const nearest = sightingsAt(0);
  const roughness = roughnessOf(nearest);
  const slipped =
    roughness > ROUGH_PATTERN && [-1, 1].map(sightingsAt).find((each) => roughnessOf(each) < 0.4 * roughness);
  return rigidMotion(slipped || nearest);
}

/** Runs of neighbours, spread over the strips and along them. */
function groupsOf(strips: readonly TrackedStrip[]): TrackedStrip[] {
  const count = Math.min(MOST_GROUPS, Math.ceil(sum(strips.map(({ spots }) => spots.length)) / LEDS_IN_GROUP) + 1);
  return Array.from({ length: count }, (_, k) => {
    const strip = strips[Math.floor((k * Math.max(strips.length, count)) / count) % strips.length];
    const first = Math.round((Math.max(strip.spots.length - LEDS_IN_GROUP, 0) * k) / (count - 1));
    return { ...strip, spots: strip.spots.slice(first, first + LEDS_IN_GROUP) };
  });
}

/** From one LED to the next, in the sense in which `like` runs. */
function stepOf(spots: readonly Pixel[], like: readonly Pixel[]): Pixel {
  const [own, other] = [spots, like].map((some) => ({
    row: median(some.slice(1).map(({ row }, k) => row - some[k].row)) || 0,
    column: median(some.slice(1).map(({ column }, k) => column - some[k].column)) || 0,
  }));
  const sense = Math.sign(own.row * other.row + own.column * other.column);
  return { row: sense * own.row, column: sense * own.column };
}

/** The whole-pixel offsets at which the sum of a group's surroundings has a spot. */
function summedPeaks(
  photo: LinearPhoto,
  { spots, channel }: TrackedStrip,
  reach: number,
): { peaks: Pixel[]; contrast: number } {
  const side = 2 * reach + 1;
  const [sums, counts] = [new Float64Array(side * side), new Float64Array(side * side)];
  for (const { row, column } of spots) {
    const { values } = photo.light(channel, boxAbout(row, column, reach));
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      sums[at] += values[at];
      counts[at]++;
    }
  }
  // Blurring both closes the gaps of a mosaic.
  const weights = blurred(counts, side);
  const stack = blurred(sums, side).map((total, at) => total / weights[at]);
  const background = median(stack);
  const top = quantile(stack, 1) - background;
  const noise = MEDIAN_TO_DEVIATION * median(stack.map((value) => Math.abs(value - background)));
  const peaks: Pixel[] = [];
  for (let at = 0; at < stack.length; at++) {
    const value = stack[at];
    if (!(value - background > top / 2)) continue;
    if ([1, side - 1, side, side + 1].some((step) => stack[at - step] > value || stack[at + step] > value)) continue;
    peaks.push({ row: Math.floor(at / side) - reach, column: (at % side) - reach });
  }
  return { peaks, contrast: top / noise };
}

/** By 1 2 1 in both directions. The outermost pixels become NaN. */
function blurred(values: Float64Array, side: number): Float64Array {
  const result = new Float64Array(values.length).fill(NaN);
  const across = (at: number): number => values[at - 1] + 2 * values[at] + values[at + 1];
  for (let row = 1; row < side - 1; row++)
    for (let at = row * side + 1; at < (row + 1) * side - 1; at++)
      result[at] = across(at - side) + 2 * across(at) + across(at + side);
  return result;
}

/** The common shift, near `start`, that puts a window on the centre of each spot, and the light in each window. */
export function centred(
  photo: LinearPhoto,
  { spots, channel, window }: { spots: readonly Pixel[]; channel: number; window: number },
  start: Pixel = STILL,
  mayReadAgain = true,
): { shift: Pixel; fluxes: number[] } {
  const reach = Math.ceil(3 * window) + 1;
  const patches = spots.map(({ row, column }) =>
    photo.light(channel, boxAbout(row + start.row, column + start.column, reach)),
  );
  const levels = patches.map(borderLevel);
  let shift = start;
  let fluxes: number[] = [];
  for (let round = 0; round < CENTRING_ROUNDS; round++) {
    const moments = spots.map(({ row, column }, k) =>
      momentsOf(patches[k], levels[k], row + shift.row, column + shift.column, window),
    );
    fluxes = moments.map(([flux]) => flux);
    const [down, across] = [1, 2].map((axis) => sum(moments.map((each) => each[axis])) / sum(fluxes));
    // The window holds the centre back, so each step goes a little further than it says.
    const next = { row: shift.row + 1.25 * down, column: shift.column + 1.25 * across };
    if (!(sum(fluxes) > 0 && distance(next, start) < 2 * window)) break;
    shift = next;
    if (Math.hypot(down, across) < 0.005) break;
  }
  // The window may have moved to the edge of what was read.
  return mayReadAgain && distance(shift, start) > 1.5
    ? centred(photo, { spots, channel, window }, shift, false)
    : { shift, fluxes };
}

/** The level of the darkest of a patch's four sides, two pixels deep. */
function borderLevel({ values, width, height }: Patch): number {
  const sideMean = (first: number, step: number, count: number, inward: number): number => {
    let [total, sites] = [0, 0];
    for (let k = 0; k < 2 * count; k++) {
      const value = values[first + (k >> 1) * step + (k & 1) * inward];
      if (Number.isNaN(value)) continue;
      total += value;
      sites++;
    }
    return sites > 0 ? total / sites : Infinity;
  };
  const level = Math.min(
    sideMean(0, 1, width, width),
    sideMean((height - 1) * width, 1, width, -width),
    sideMean(0, width, height, 1),
    sideMean(width - 1, width, height, -1),
  );
  return level < Infinity ? level : 0;
}

/** The light above `level` in a Gaussian window, and its first moments about the window's centre. */
function momentsOf(
  { values, top, left, width, height }: Patch,
  level: number,
  row: number,
  column: number,
  window: number,
): number[] {
  const bell = (offset: number): number => Math.exp(-0.5 * (offset / window) ** 2);
  const columnWeights: number[] = [];
  for (let x = 0; x < width; x++) columnWeights.push(bell(left + x - column));
  let [flux, down, across] = [0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    let rowFlux = 0;
    let rowMoment = 0;
    for (let x = 0; x < width; x++, at++) {
      const light = columnWeights[x] * (values[at] - level);
      if (Number.isNaN(light)) continue;
      rowFlux += light;
      rowMoment += light * x;
    }
    const weight = bell(top + y - row);
    flux += weight * rowFlux;
    down += weight * rowFlux * (top + y - row);
    across += weight * (rowMoment + rowFlux * (left - column));
  }
  return [flux, down, across];
}

/** How much the transmission jumps from LED to LED, in the smoothest third of the groups. */
function roughnessOf(sightings: readonly Sighting[]): number {
  const ofGroups = sightings.map(({ group: { spots }, fluxes }) => {
    const logs = fluxes.map((flux, k) => Math.log(flux / spots[k].flux));
    return median(logs.slice(2).map((value, k) => Math.abs(value - 2 * logs[k + 1] + logs[k])));
  });
  return quantile(ofGroups, 1 / 3);
}

/** By weighted least squares. A group that disagrees with the rest has followed something else, and is left out. */
function rigidMotion(sightings: readonly Sighting[]): Motion {
  const weights = sightings.map(({ contrast }) => (contrast / ERROR_AT_UNIT_CONTRAST) ** 2);
  const meanOf = (pixels: readonly Pixel[]): Pixel => ({
    row: sum(pixels.map(({ row }, k) => weights[k] * row)) / sum(weights),
    column: sum(pixels.map(({ column }, k) => weights[k] * column)) / sum(weights),
  });
  const places = sightings.map(({ group: { spots } }) => spots[spots.length >> 1]);
  const [pivot, shift] = [meanOf(places), meanOf(sightings.map((each) => each.shift))];
  // A turn of a milliradian counts as usual. This keeps groups that lie close together from making one up.
  let [turn, inertia] = [0, 1e6];
  sightings.forEach((each, k) => {
    const [down, across] = [places[k].row - pivot.row, places[k].column - pivot.column];
    turn += weights[k] * (down * (each.shift.column - shift.column) - across * (each.shift.row - shift.row));
    inertia += weights[k] * (down ** 2 + across ** 2);
  });
  const motion = { shift, pivot, angle: turn / inertia };
  const misses = sightings.map(
    (each, k) => distance(each.shift, shiftAt(motion, places[k])) - 3 / Math.sqrt(weights[k]),
  );
  const worst = misses.indexOf(Math.max(...misses));
  return misses[worst] > 1 && sightings.length > 2 ? rigidMotion(sightings.toSpliced(worst, 1)) : motion;
}
