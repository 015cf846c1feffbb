// What a corrected extraction learns once, from photos of clear air, and then holds for the whole series.
import { principalAxis } from "../../files/leds.ts";
import type { Pixel, SearchArea } from "../../model.ts";
import { median, sum } from "../../solvers/statistics.ts";
import { boxAround, type Photo } from "../pixels.ts";
import { distance } from "../search.ts";
import { PROFILE_STEP, profileAt } from "./aperture.ts";
import { surroundingsOf } from "./background.ts";
import { boxAbout, LinearPhoto, type Patch } from "./linear-photo.ts";
import { type CalibratedStrip, movedSpots, readStrip, type StripChannel } from "./readings.ts";
import type { ToneCurve } from "./tone-curve.ts";
import { centred, motionOf, type TrackedStrip } from "./tracking.ts";
import { cameraWhite } from "./white.ts";

/** As shares of white. In a mosaic, a spot's peak may lie between two pixels now and on one later. */
const NEAR_WHITE = { mosaic: 0.8, full: 0.93 };
const CLIPPED = 0.98;
/** In pixels: a clipped pixel spills into its neighbours. */
const BLOOM = 1;
const LEDS_FOR_COLOUR = 12;
const PROFILE_ROUNDS = 2;

export interface Correction {
  strips: SearchArea[][];
  toneCurve: ToneCurve;
}

export interface Calibration {
  strips: CalibratedStrip[];
  /** The stored value at which the camera clips. */
  white: number;
}

/** The first photo gives the LEDs' centres and their light in clear air. A core is left out if any photo overexposes it. */
export function calibrate(
  photos: readonly Photo[],
  { strips: given, toneCurve }: Correction,
  radius: number,
): Calibration {
  const linear = photos.map((photo) => new LinearPhoto(photo, toneCurve));
  const areas = given.filter((strip) => strip.length > 0).map(inOrder);
  const tracked = areas.map((strip) => spotsOf(linear[0], strip, radius));
  const views = linear.map((photo, k) => {
    const motion = k === 0 ? null : motionOf(photo, tracked, radius);
    return tracked.map((strip) => coresOf(photo, movedSpots(strip, motion), radius));
  });
  const peaks = views[views.length - 1].flat().map((cores) => Math.max(...cores.map(({ peak }) => peak)));
  const white = cameraWhite(photos[0].clipLevel ?? photos[0].whiteLevel, peaks);
  const everyLed = tracked.flatMap(({ spots }) => spots);
  const strips = tracked.map((strip, s): CalibratedStrip => {
    const channels = [0, 1, 2].map((channel): StripChannel => {
      const holes = strip.spots.map((_, led) =>
        Math.max(...views.map((view) => holeFor(view[s][led][channel], white, photos[0].mosaic, radius))),
      );
      const cores = views[0][s].map((led) => led[channel]);
      return {
        holes,
        profile: holes.some(Boolean) ? profileOf(linear[0], channel, cores, holes, radius) : [],
        clear: null,
      };
    });
    const ids = areas[s].map(({ id }) => id);
    const calibrated = {
      ...strip,
      ids,
      channels,
      surroundings: surroundingsOf(strip.spots, everyLed, radius, linear[0].pitch),
    };
    readStrip(linear[0], calibrated, null, radius, [0, 1, 2]).forEach(
      ({ clear }, channel) => (channels[channel].clear = clear),
    );
    return calibrated;
  });
  return { strips, white };
}

function inOrder(strip: readonly SearchArea[]): SearchArea[] {
  const [down, across] = strip.length > 1 ? principalAxis(strip.map(({ row, column }) => [row, column])) : [1, 0];
  return strip.toSorted((a, b) => (a.row - b.row) * down + (a.column - b.column) * across);
}

function spotsOf(photo: LinearPhoto, areas: readonly SearchArea[], radius: number): TrackedStrip {
  const pitch = median(areas.slice(1).map((area, k) => distance(area, areas[k]))) || Infinity;
  const window = Math.max(Math.min(radius / 3, pitch / 5), photo.pitch);
  const sample = areas.filter((_, k) => k % Math.ceil(areas.length / LEDS_FOR_COLOUR) === 0);
  const lights = [0, 1, 2].map((channel) =>
    sum(sample.map((area) => highestOf(photo.photo.read(channel, boxAround(area, radius, photo.photo))))),
  );
  const channel = lights.indexOf(Math.max(...lights));
  const spots = areas.map((area) => {
    const { shift, fluxes } = centred(photo, { spots: [area], channel, window });
    return { row: area.row + shift.row, column: area.column + shift.column, flux: fluxes[0] };
  });
  return { spots, channel, window };
}

function highestOf(values: Float32Array): number {
  let highest = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > highest) highest = values[at];
  return highest;
}

/** An LED's box in one channel, as it is stored. */
interface Core {
  centre: Pixel;
  patch: Patch;
  peak: number;
}

/** By LED, then by channel. */
function coresOf(photo: LinearPhoto, centres: readonly Pixel[], radius: number): Core[][] {
  return centres.map((centre) =>
    [0, 1, 2].map((channel) => {
      const patch = photo.stored(channel, boxAbout(centre.row, centre.column, radius));
      return { centre, patch, peak: highestOf(patch.values) };
    }),
  );
}

function forEachSite({ centre, patch }: Core, visit: (value: number, distance: number) => void): void {
  patch.values.forEach((value, at) => {
    const [row, column] = [patch.top + Math.floor(at / patch.width), patch.left + (at % patch.width)];
    if (!Number.isNaN(value)) visit(value, Math.hypot(row - centre.row, column - centre.column));
  });
}

/** 0 also where a hole would leave too little of the box. The checks then report the LED as saturated. */
function holeFor(core: Core, white: number, isMosaic: boolean, radius: number): number {
  const nearWhite = white * (isMosaic ? NEAR_WHITE.mosaic : NEAR_WHITE.full);
  if (core.peak < nearWhite) return 0;
  const margin = isMosaic ? 0.3 : 0;
  let hole = 0;
  forEachSite(core, (value, reach) => {
    if (value >= nearWhite) hole = Math.max(hole, reach + margin + (value >= CLIPPED * white ? BLOOM : 0.01));
  });
  return hole < radius - 1 ? hole : 0;
}

/** The shape of a strip's spots. Each LED is scaled by its light outside its hole, so that bright ones add no bumps. */
function profileOf(
  photo: LinearPhoto,
  channel: number,
  cores: readonly Core[],
  holes: readonly number[],
  radius: number,
): number[] {
  const samples = cores.map((core) => {
    const sites: [value: number, reach: number][] = [];
    const patch = photo.toLight(channel, { ...core.patch, values: core.patch.values.slice() });
    forEachSite({ ...core, patch }, (value, reach) => sites.push([value, reach]));
    const floor = median(sites.filter(([, reach]) => reach > 1.1 * radius).map(([value]) => value)) || 0;
    return sites.map(([value, reach]) => [value - floor, reach]);
  });
  let scales = cores.map(() => 1);
  let profile: number[] = [];
  for (let round = 0; round < PROFILE_ROUNDS; round++) {
    const size = Math.ceil((1.5 * (radius + 1)) / PROFILE_STEP) + 1;
    const [sums, weights] = [new Float64Array(size), new Float64Array(size)];
    samples.forEach((sites, led) => {
      for (const [value, reach] of sites) {
        const place = reach / PROFILE_STEP;
        for (let step = Math.floor(place); step <= place + 1; step++) {
          sums[step] += (1 - Math.abs(place - step)) * value;
          weights[step] += (1 - Math.abs(place - step)) * scales[led];
        }
      }
    });
    const means = Array.from(sums, (total, step) => total / weights[step]);
    // Where no pixel happened to lie, the next step outwards stands in.
    profile = means.map((_, step) => Math.max(means.slice(step).find(Number.isFinite) ?? 0, 0));
    scales = samples.map((sites, led) => {
      const outside = sites.filter(([, reach]) => reach > holes[led]);
      return (
        Math.max(
          sum(outside.map(([value]) => value)) / sum(outside.map(([, reach]) => profileAt(profile, reach))),
          0,
        ) || 0
      );
    });
  }
  const light = sum(profile.map((value, step) => 2 * Math.PI * step * PROFILE_STEP ** 2 * value));
  return profile.map((value) => (value * (2 * radius) ** 2) / light);
}
