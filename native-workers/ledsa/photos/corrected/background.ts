// The light in an LED's box that is not the LED's own, from two bands on either side of its strip.
import { principalAxis } from "../../files/leds.ts";
import type { Pixel } from "../../model.ts";
import { mean, median, MEDIAN_TO_DEVIATION, sum } from "../../solvers/statistics.ts";
import type { Box } from "../pixels.ts";
import { boxAbout, type Patch } from "./linear-photo.ts";

/** In box radii from the strip: the near band lies between the first two, and the far band between the last two. */
const BAND_EDGES = [1.3, 1.9, 2.5];
const [NEAR_SQUARE, FAR_SQUARE] = [0, 1].map(
  (k) => (BAND_EDGES[k + 1] ** 3 - BAND_EDGES[k] ** 3) / 3 / (BAND_EDGES[k + 1] - BAND_EDGES[k]),
);
/** A parabola across the strip rises by this many times the bands' difference, from their mean to the box. */
const RISE_TO_BOX = ((NEAR_SQUARE + FAR_SQUARE) / 2 - 1 / 3) / (FAR_SQUARE - NEAR_SQUARE);
/** A band that is this many standard deviations above its neighbours along the strip holds a reflection. */
const STRAY_DEVIATIONS = 6;
/** How well the scattered light in a box is known, as a share of it. The shape of its halo is assumed. */
export const SCATTER_ERROR = 0.3;
const SCATTER_DEVIATIONS = 2;
/** In box radii. */
const HALO_WIDTHS = [1, 2, 4];
const NOISE_DEVIATIONS = 3.7;
const RUN_LENGTHS = [1, 4, 12];
const FEWEST_FITTED = 16;
/** The mean depth of normal noise below 0, over the standard deviation of what clipping leaves of it. */
const CLIPPED_NOISE_DEPTH = 1.37;

/** The patch about an LED that holds its box and its bands. */
export interface Surroundings {
  /** Whether the strip runs more down the photo than across it. */
  isUpright: boolean;
  /** Pixels from the patch's middle to its ends, along the strip and to the side. */
  along: number;
  aside: number;
  /** `BAND_EDGES` in pixels. */
  edges: number[];
  /** 1 at the pixels that are too near another LED; null if there are none. */
  excluded: Uint8Array | null;
}

/** For each LED of a strip. `leds` are those of all strips. */
export function surroundingsOf(
  strip: readonly Pixel[],
  leds: readonly Pixel[],
  radius: number,
  pitch: number,
): Surroundings[] {
  const [down, across] = strip.length > 1 ? principalAxis(strip.map(({ row, column }) => [row, column])) : [1, 0];
  const isUpright = Math.abs(down) >= Math.abs(across);
  const edges = BAND_EDGES.map((edge, k) => Math.max(edge * radius, radius + 1.5 + 2 * k));
  const [along, aside] = [radius + pitch, Math.ceil(edges[2]) + 1];
  const [rows, columns] = isUpright ? [along, aside] : [aside, along];
  return strip.map((led) => {
    let excluded: Uint8Array | null = null;
    for (const other of leds) {
      const [row, column] = [other.row - Math.round(led.row), other.column - Math.round(led.column)];
      const isInLine = Math.abs(isUpright ? column : row) < radius / 3;
      if (isInLine || Math.abs(row) > rows + edges[0] || Math.abs(column) > columns + edges[0]) continue;
      excluded ??= new Uint8Array((2 * rows + 1) * (2 * columns + 1));
      for (let y = -rows, at = 0; y <= rows; y++)
        for (let x = -columns; x <= columns; x++, at++)
          if ((y - row) ** 2 + (x - column) ** 2 < edges[0] ** 2) excluded[at] = 1;
    }
    return { isUpright, along, aside, edges, excluded };
  });
}

export function surroundingBox({ row, column }: Pixel, { isUpright, along, aside }: Surroundings): Box {
  return isUpright ? boxAbout(row, column, along, aside) : boxAbout(row, column, aside, along);
}

/** The near and the far band of one side, then those of the other. NaN for a band without a pixel. */
export interface Bands {
  means: number[];
  /** The share of each band's pixels that are 0. */
  zeros: number[];
  /** The standard deviation of all their pixels. */
  spread: number;
}

/** The bands' edges fade over one pitch, so that they follow the LED by fractions of a pixel. */
export function bandsAbout(
  { values, top, left, width }: Patch,
  centre: Pixel,
  surroundings: Surroundings,
  pitch: number,
): Bands {
  const { isUpright, along, aside, edges, excluded } = surroundings;
  const [lineStep, pixelStep] = isUpright ? [1, width] : [width, 1];
  const origin = isUpright ? centre.column - left : centre.row - top;
  const within = (reach: number, edge: number): number => Math.min(Math.max((edge - reach) / pitch + 0.5, 0), 1);
  const [totals, zeros, sites] = [0, 1, 2].map(() => [0, 0, 0, 0]);
  let squares = 0;
  for (let line = 0; line <= 2 * aside; line++) {
    const reach = Math.abs(line - origin);
    const near = within(reach, edges[1]) - within(reach, edges[0]);
    const far = within(reach, edges[2]) - within(reach, edges[1]);
    if (near + far === 0) continue;
    let total = 0;
    let square = 0;
    let black = 0;
    let count = 0;
    // The patch reaches one pitch beyond the box at either end.
    for (let k = pitch, at = line * lineStep + pitch * pixelStep; k <= 2 * along - pitch; k++, at += pixelStep) {
      const value = values[at];
      if (Number.isNaN(value) || (excluded !== null && excluded[at] === 1)) continue;
      total += value;
      square += value * value;
      if (value === 0) black++;
      count++;
    }
    squares += (near + far) * square;
    for (let band = line > origin ? 0 : 2, weight = near, k = 0; k < 2; k++, band++, weight = far) {
      totals[band] += weight * total;
      zeros[band] += weight * black;
      sites[band] += weight * count;
    }
  }
  return {
    means: totals.map((total, band) => total / sites[band]),
    zeros: zeros.map((count, band) => count / sites[band]),
    spread: Math.sqrt(Math.max(squares / sum(sites) - (sum(totals) / sum(sites)) ** 2, 0)),
  };
}

/**
 * A file that cannot hold negative values lifts the noise of dark pixels, but not of the LED's. This is how far below
 * black a pixel of 0 was on average: what brings bands of clipped noise back to 0.
 */
export function depthBelowBlack(bands: readonly Bands[]): number {
  const ofLeds = bands.map(({ means, zeros, spread }) =>
    Math.min((means[1] + means[3]) / (zeros[1] + zeros[3]), CLIPPED_NOISE_DEPTH * spread),
  );
  return Math.max(median(ofLeds), 0) || 0;
}

export interface Background {
  /** For each LED: the mean of its bands, and by how much the near ones exceed the far ones. */
  levels: number[];
  slopes: number[];
  /** The standard deviation of a level, from how the two sides differ. NaN without both. */
  noise: number;
}

/** From the means of each LED's bands in turn. */
export function backgroundAlong(bands: readonly number[][]): Background {
  const cleaned = [0, 1, 2, 3].map((band) => withoutStrays(bands.map((led) => led[band])));
  const meanOf = (values: number[]): number => {
    const known = values.filter(Number.isFinite);
    return sum(known) / known.length;
  };
  const imbalances = bands.map((_, led) => (cleaned[0][led] + cleaned[1][led] - cleaned[2][led] - cleaned[3][led]) / 4);
  const steps = imbalances.slice(1).map((imbalance, k) => Math.abs(imbalance - imbalances[k]));
  return {
    noise: (MEDIAN_TO_DEVIATION * median(steps)) / Math.SQRT2,
    levels: bands.map((_, led) => meanOf(cleaned.map((band) => band[led])) || 0),
    slopes: bands.map((_, led) => meanOf([0, 2].map((near) => cleaned[near][led] - cleaned[near + 1][led]))),
  };
}

/**
 * The bands' noise would add to every LED's. So where an even background and a share of each LED's own light explain
 * the levels to within that noise, this gives those two in their place.
 */
export function withoutNoise({ levels, noise }: Background, sums: readonly number[]): number[] {
  const [level, middle] = [mean(levels), mean(sums)];
  const share =
    sum(sums.map((each, led) => (each - middle) * levels[led])) / sum(sums.map((each) => (each - middle) ** 2));
  const fitted = sums.map((each) => level + share * (each - middle));
  const misses = levels.map((each, led) => (each - fitted[led]) / noise);
  // Runs of neighbours show a faint, wide patch of light that single LEDs do not.
  const totals = [0];
  for (const miss of misses) totals.push(totals[totals.length - 1] + miss);
  const isNoise = RUN_LENGTHS.every((length) =>
    misses
      .slice(length - 1)
      .every((_, first) => Math.abs(totals[first + length] - totals[first]) < NOISE_DEVIATIONS * Math.sqrt(length)),
  );
  return isNoise && levels.length >= FEWEST_FITTED ? fitted : levels;
}

/** A level that stands out above the LEDs on both sides of it takes their mean. */
function withoutStrays(levels: readonly number[]): number[] {
  const bends = levels.map((level, k) => Math.abs(level - (levels[k - 1] + levels[k + 1]) / 2));
  const limit = STRAY_DEVIATIONS * MEDIAN_TO_DEVIATION * median(bends);
  return levels.map((level, k) => {
    // A reflection may reach the bands of two LEDs.
    const [before, after] = [levels[k - 2], levels[k + 2]];
    return level - Math.max(before, after) > limit + Math.abs(before - after) ? (before + after) / 2 : level;
  });
}

/** The slope that the LEDs' own halos make in clear air, for each unit of their signal. */
export function haloSlope(slopes: readonly number[], signals: readonly number[]): number {
  return median(slopes.map((slope, led) => slope / signals[led])) || 0;
}

/**
 * Smoke scatters light forward into a wide halo, which is brighter in the box than in the bands. This gives the
 * difference for each LED. Such light goes with signal × optical depth and reaches the neighbours too, so an LED at
 * the end of a strip has less of it. One factor and one reach are fitted for the whole strip.
 */
export function scatteredExcess(
  slopes: readonly number[],
  signals: readonly number[],
  clear: { signals: readonly number[]; haloSlope: number },
  { spots, radius }: { spots: readonly Pixel[]; radius: number },
): number[] {
  const sources = signals.map((signal, led) =>
    signal > 0 ? signal * Math.max(Math.log(clear.signals[led] / signal), 0) || 0 : 0,
  );
  const excesses = slopes.map((slope, led) => slope - clear.haloSlope * signals[led]);
  const used = [...sources.keys()].filter((led) => Number.isFinite(excesses[led]));
  const fits = HALO_WIDTHS.map((width) => {
    const shapes = spreadAlong(spots, sources, width * radius);
    const square = sum(used.map((led) => shapes[led] ** 2));
    const factor = sum(used.map((led) => shapes[led] * excesses[led])) / square;
    return { shapes, square, factor, misfit: sum(used.map((led) => (excesses[led] - factor * shapes[led]) ** 2)) };
  });
  const { shapes, square, factor, misfit } = fits.reduce((best, each) => (each.misfit < best.misfit ? each : best));
  const variance = misfit / (used.length - 1) / square;
  // A factor that noise could explain would only add that noise to every LED.
  const kept = factor > 0 ? factor * Math.max(1 - (SCATTER_DEVIATIONS ** 2 * variance) / factor ** 2, 0) || 0 : 0;
  return shapes.map((shape) => RISE_TO_BOX * kept * shape);
}

/** What reaches each spot of a strip, if each source spreads as a Gaussian of this many pixels. */
function spreadAlong(spots: readonly Pixel[], sources: readonly number[], width: number): number[] {
  const reached = [...sources];
  for (let a = 0; a < spots.length; a++) {
    for (let b = a + 1; b < spots.length; b++) {
      const square = ((spots[a].row - spots[b].row) ** 2 + (spots[a].column - spots[b].column) ** 2) / width ** 2;
      if (square > 9) break;
      const share = Math.exp(-square / 2);
      reached[a] += share * sources[b];
      reached[b] += share * sources[a];
    }
  }
  return reached;
}
