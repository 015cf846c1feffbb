// Step 1: the LEDs in a photo, numbered exactly as LEDSA numbers them, since configurations refer to these IDs.
import type { WorkOptions } from "../../field/model.ts";
import type { Pixel, SearchArea } from "../model.ts";
import { type Box, boxAround, type Photo, type Plane } from "./pixels.ts";

const LEVELS = 65536;
const BAND_ROWS = 128;
/** So many of the brightest pixels may be faulty. */
const HOT_PIXELS = 10;
/** The share of a mosaic's sites that each colour has. */
const BAYER_SHARES = [0.25, 0.5, 0.25];
/** A colour whose brightest spots stand less than so many noise widths above the background shows no LEDs. */
const LEAST_CONTRAST = 25;
const BALANCED_PEAK = 30_000;

export interface Picture {
  values: Uint16Array;
  width: number;
  height: number;
}

/** Sites of other colours, and values below black, are 0. */
export function wholePlane(photo: Photo, plane: Plane, { onProgress }: WorkOptions = {}): Picture {
  const { width, height } = photo;
  const values = new Uint16Array(width * height);
  for (let top = 0; top < height; top += BAND_ROWS) {
    onProgress?.({ done: top, total: height, label: "Searching for LEDs" });
    const band = photo.read(plane, { top, left: 0, width, height: Math.min(BAND_ROWS, height - top) });
    for (let i = 0, start = top * width; i < band.length; i++) if (band[i] > 0) values[start + i] = band[i];
  }
  return { values, width, height };
}

/** The level of the background and of the brightest spots, and the width of the background's noise. */
export function levelsOf({ values }: Picture, siteShare = 1): { background: number; peak: number; noise: number } {
  const counts = histogram(values);
  const at = (share: number): number => percentileOf(counts, values.length, 100 * (1 - siteShare * (1 - share)));
  const background = at(0.5);
  const peak = percentileOf(counts, values.length, 100 * Math.max(0, 1 - HOT_PIXELS / values.length));
  return { background, peak, noise: Math.max(at(0.84) - background, 1) };
}

/** The picture that a search looks at, for a value of the setting `channel`. */
export function searchPicture(photo: Photo, channel: string, options?: WorkOptions): Picture {
  if (channel === "each") return balancedPicture(photo, options);
  return wholePlane(photo, channel === "all" ? channel : Number(channel), options);
}

/** At each pixel the brightest colour, each scaled to its own brightest spots, so that a dim strip shows beside bright ones. */
function balancedPicture(photo: Photo, options?: WorkOptions): Picture {
  const { width, height, mosaic } = photo;
  const values = new Uint16Array(width * height);
  for (const [channel, siteShare] of BAYER_SHARES.entries()) {
    const plane = wholePlane(photo, channel, options);
    const { background, peak, noise } = levelsOf(plane, mosaic ? siteShare : 1);
    if (peak - background < LEAST_CONTRAST * noise) continue;
    const gain = BALANCED_PEAK / (peak - background);
    for (let i = 0; i < values.length; i++) {
      const level = Math.min((plane.values[i] - background) * gain, LEVELS - 1);
      if (level > values[i]) values[i] = level;
    }
  }
  return { values, width, height };
}

export function histogram(values: Uint16Array): Uint32Array {
  const counts = new Uint32Array(LEVELS);
  for (let i = 0; i < values.length; i++) counts[values[i]]++;
  return counts;
}

/** With linear interpolation between ranks, as in NumPy. */
export function percentileOf(counts: Uint32Array, total: number, percentile: number): number {
  const ranked = (rank: number): number => {
    let below = 0;
    return counts.findIndex((count) => (below += count) > Math.min(rank, total - 1));
  };
  const rank = ((total - 1) * percentile) / 100;
  const [low, high] = [ranked(Math.floor(rank)), ranked(Math.floor(rank) + 1)];
  return low + (high - low) * (rank % 1);
}

function blank({ values, width }: Picture, box: Box): void {
  for (let row = box.top; row < box.top + box.height; row++)
    values.fill(0, row * width + box.left, row * width + box.left + box.width);
}

/** The brightest pixel is an LED and its box is blanked, again and again. Uses up the picture. */
export function searchByBrightness(picture: Picture, radius: number, percentile: number, most: number): SearchArea[] {
  const { values, width } = picture;
  const counts = histogram(values);
  const threshold = percentileOf(counts, values.length, percentile);
  // A counting sort: brightest first, and in reading order among equals.
  const next = new Uint32Array(LEVELS);
  let total = 0;
  for (let level = LEVELS - 1; level > threshold; level--) [next[level], total] = [total, total + counts[level]];
  const order = new Uint32Array(total);
  for (let i = 0; i < values.length; i++) if (values[i] > threshold) order[next[values[i]]++] = i;
  const found: SearchArea[] = [];
  for (let i = 0; i < total && found.length < most; i++) {
    if (values[order[i]] === 0) continue;
    const area = { id: found.length, row: Math.floor(order[i] / width), column: order[i] % width };
    found.push(area);
    blank(picture, boxAround(area, radius, picture));
  }
  return found;
}

/** The search of LEDSA 0.9.0, which scans in reading order. */
export function searchByScanning(picture: Picture, radius: number, factor: number, most: number): SearchArea[] {
  const { values, width, height } = picture;
  const counts = histogram(values);
  const mean = counts.reduce((sum, count, level) => sum + count * level, 0) / values.length;
  const threshold = factor * (counts.findLastIndex((count) => count > 0) - mean);
  const unseen = { ...picture, values: values.slice() };
  const found: SearchArea[] = [];
  for (let row = radius; row < height - radius; row++) {
    for (let column = radius; column < width - radius && found.length < most; column++) {
      if (unseen.values[row * width + column] <= threshold) continue;
      found.push({
        id: found.length,
        ...brightestIn(picture, boxAround({ row, column }, Math.max(1, radius >> 1), picture)),
      });
      blank(unseen, boxAround({ row, column }, radius, picture));
    }
  }
  return found;
}

function brightestIn({ values, width }: Picture, box: Box): Pixel {
  let best = { row: box.top, column: box.left };
  for (let row = box.top; row < box.top + box.height; row++) {
    for (let column = box.left; column < box.left + box.width; column++) {
      if (values[row * width + column] > values[best.row * width + best.column]) best = { row, column };
    }
  }
  return best;
}

export function distance(a: Pixel, b: Pixel): number {
  return Math.sqrt((a.row - b.row) ** 2 + (a.column - b.column) ** 2);
}

export function nearestTo<T extends Pixel>(pixel: Pixel, candidates: readonly T[]): T {
  return candidates.reduce((best, each) => (distance(pixel, each) < distance(pixel, best) ? each : best));
}

/**
 * Gives the LEDs of a new search the IDs that an earlier one gave to the same places, so that the IDs in the
 * configuration keep their meaning. If most places are new, the numbering is too.
 */
export function keepNumbering(
  found: readonly SearchArea[],
  earlier: readonly SearchArea[],
  radius: number,
): SearchArea[] {
  const matches = found.map((area) => {
    const match = nearestTo(area, earlier);
    return distance(area, match) <= radius && nearestTo(match, found) === area ? match.id : null;
  });
  if (2 * matches.filter((id) => id !== null).length < Math.min(found.length, earlier.length)) return [...found];
  let fresh = earlier.reduce((highest, { id }) => Math.max(highest, id), 0);
  return found.map((area, i) => ({ ...area, id: matches[i] ?? ++fresh })).sort((a, b) => a.id - b.id);
}

/**
 * Gives each of these IDs to the LED at its place, whatever number the search gave it. Where no LED lies within the
 * radius, nobody has the ID, so that a setting which names it fails and does not pass to another LED.
 */
export function pinNumbering(found: readonly SearchArea[], pins: readonly SearchArea[], radius: number): SearchArea[] {
  if (found.length === 0 || pins.length === 0) return [...found];
  const pinned = new Map(
    pins.flatMap((pin) => {
      const nearest = nearestTo(pin, found);
      return distance(pin, nearest) <= radius ? [[nearest, pin.id] as const] : [];
    }),
  );
  const reserved = new Set(pins.map(({ id }) => id));
  const freed = [...pinned.keys()].map(({ id }) => id).filter((id) => !reserved.has(id));
  let highest = [...found, ...pins].reduce((most, { id }) => Math.max(most, id), 0);
  const idOf = (area: SearchArea): number =>
    pinned.get(area) ?? (reserved.has(area.id) ? (freed.shift() ?? ++highest) : area.id);
  return found.map((area) => ({ ...area, id: idOf(area) })).sort((a, b) => a.id - b.id);
}
