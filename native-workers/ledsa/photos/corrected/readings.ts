// The corrected reading of every LED in one photo.
import type { Pixel } from "../../model.ts";
import { median, quantile } from "../../solvers/statistics.ts";
import { type Aperture, type ApertureSum, type BoxSum, boxSum, brightestPixel } from "./aperture.ts";
import {
  backgroundAlong,
  type Bands,
  bandsAbout,
  depthBelowBlack,
  haloSlope,
  scatteredExcess,
  surroundingBox,
  type Surroundings,
  withoutNoise,
} from "./background.ts";
import { coreSum, withFaintFromCores } from "./faint.ts";
import type { LinearPhoto } from "./linear-photo.ts";
import { type ClearRim, weighedSignals } from "./rim.ts";
import { type Motion, shiftAt, type TrackedStrip } from "./tracking.ts";

/** A box's noise with that of its bands, over its own. */
const WITH_BAND_NOISE = 1.35;
/** What rounding takes from the average pixel of a faint LED's box, in steps of the file's values. */
const ROUNDING_LOSS = 0.1;

interface ClearAir {
  signals: number[];
  haloSlope: number;
  boxOverCore: number[];
  rims: ClearRim[];
}

/** What holds for one channel of a strip throughout the series. */
export interface StripChannel {
  /** For each LED, the radius of the hole that leaves out its overexposed core; 0 for none. */
  holes: number[];
  profile: number[];
  /** The LEDs in clear air; null while that is being measured. */
  clear: ClearAir | null;
}

export interface CalibratedStrip extends TrackedStrip {
  ids: number[];
  surroundings: Surroundings[];
  /** By channel number. */
  channels: StripChannel[];
}

/** For each LED of a strip. */
export interface StripReadings {
  /** The LED's own light, and the background that was taken from its box. */
  signals: number[];
  backgrounds: number[];
  /** The relative standard uncertainty that the background leaves in a typical signal. Neighbouring LEDs share it. */
  backgroundError: number;
  /** The brightest pixel that was read, as it is stored. */
  peaks: number[];
  /** As calibrated, or else as this photo shows it. */
  clear: ClearAir;
}

export function movedSpots({ spots }: TrackedStrip, motion: Motion | null): Pixel[] {
  return spots.map((spot) => {
    const shift = motion && shiftAt(motion, spot);
    return shift ? { row: spot.row + shift.row, column: spot.column + shift.column } : spot;
  });
}

/** What one channel shows of one LED. */
interface Sums {
  box: ApertureSum;
  core: BoxSum;
  bands: Bands;
  peak: number;
}

/** One entry for each of `channels`. */
export function readStrip(
  photo: LinearPhoto,
  strip: CalibratedStrip,
  motion: Motion | null,
  radius: number,
  channels: readonly number[],
): StripReadings[] {
  const { pitch } = photo;
  // The channels of one box are read in turn, as a JPEG decodes them together.
  const sums = movedSpots(strip, motion).map((centre, led) =>
    channels.map((channel): Sums => {
      const { holes, profile } = strip.channels[channel];
      const aperture: Aperture = { radius, pitch, hole: holes[led], profile };
      const stored = photo.stored(channel, surroundingBox(centre, strip.surroundings[led]));
      const peak = brightestPixel(stored, centre, aperture);
      const patch = photo.toLight(channel, stored);
      return {
        box: boxSum(patch, centre, aperture),
        core: coreSum(patch, centre, radius, pitch),
        bands: bandsAbout(patch, centre, strip.surroundings[led], pitch),
        peak,
      };
    }),
  );
  return channels.map((channel, k) =>
    withoutBackground(
      sums.map((led) => led[k]),
      strip,
      channel,
      photo,
      radius,
    ),
  );
}

function withoutBackground(
  sums: readonly Sums[],
  { channels, spots }: CalibratedStrip,
  channel: number,
  linear: LinearPhoto,
  radius: number,
): StripReadings {
  const { clear, holes } = channels[channel];
  const [{ photo }, step] = [linear, linear.stepAt(channel, 0)];
  const below = photo.mosaic ? 0 : depthBelowBlack(sums.map(({ bands }) => bands));
  const background = backgroundAlong(
    sums.map(({ bands: { means, zeros } }) => means.map((mean, band) => mean - below * zeros[band])),
  );
  const { slopes } = background;
  const boxes = sums.map(({ box }) => box.sum - below * box.zeros);
  const rough = sums.map(({ box }, led) => boxes[led] - box.sites * background.levels[led]);
  const scattered = clear ? scatteredExcess(slopes, rough, clear, { spots, radius }) : rough.map(() => 0);
  const levels = scattered.some(Boolean)
    ? background.levels.map((level, led) => level + scattered[led])
    : withoutNoise(background, boxes);
  const rims = sums.map(({ box }, led) => ({
    ...box.rim,
    signal: boxes[led] - box.sites * levels[led],
    rounding: box.sites * Math.max(linear.stepAt(channel, levels[led]) - step, 0),
    scattered: box.sites * scattered[led],
  }));
  const weighed = weighedSignals(rims, clear?.rims ?? rims);
  const signals = weighed.map(({ signal }) => signal);
  const cores = sums.map(({ core }, led) => (holes[led] > 0 ? NaN : core.sum - core.sites * levels[led]));
  const sites = median(sums.map(({ box }) => box.sites));
  const pixelNoise = quantile(
    sums.map(({ bands }) => bands.spread),
    0.25,
  );
  const noise = Math.max(WITH_BAND_NOISE * pixelNoise * Math.sqrt(sites), ROUNDING_LOSS * step * sites);
  return {
    signals: clear
      ? withFaintFromCores(
          signals,
          cores.map((core, led) => core * clear.boxOverCore[led]),
          noise,
          photo.whiteLevel < 256,
        )
      : signals,
    backgrounds: sums.map(({ box }, led) => box.sites * levels[led]),
    backgroundError: median(weighed.map(({ signal, error }) => (signal > 10 * noise ? error / signal : NaN))) || 0,
    peaks: sums.map(({ peak }) => peak),
    clear: clear ?? {
      signals,
      haloSlope: haloSlope(slopes, rough),
      boxOverCore: signals.map((signal, led) => (signal > 0 && cores[led] > 0 ? signal / cores[led] : NaN)),
      rims,
    },
  };
}
