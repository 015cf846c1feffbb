// Step 3: the intensity of every LED in one photo, for all channels from one decoding.
import { InputError } from "../../io/errors.ts";
import { FARFIELD_COLUMNS, FIT_COLUMNS, intensityBody } from "../files/intensities.ts";
import type { SearchArea } from "../model.ts";
import type { Calibration, Correction } from "./corrected/calibration.ts";
import { LinearPhoto } from "./corrected/linear-photo.ts";
import { readStrip } from "./corrected/readings.ts";
import { type Motion, motionOf } from "./corrected/tracking.ts";
import { backgroundLevels, type Bands, bandsOf } from "./farfield.ts";
import { fitSpot } from "./fit.ts";
import { openPhoto } from "./photo.ts";
import { boxAround, type Photo } from "./pixels.ts";

/** All that decides the intensities, apart from the photo. */
export interface Extraction {
  /** In the order of the rows. */
  leds: (SearchArea & { array: number })[];
  radius: number;
  rotation: string;
  clipAtBlack: boolean;
  farfield: { distances: number[]; strips: SearchArea[][] } | null;
  /** Both only with `extraction = corrected`. */
  keepsFractions?: boolean;
  correction?: Correction;
}

const UNREAD: BoxReading = { sum: NaN, mean: NaN, highest: 0, pedestal: NaN };

/** The bands take long to work out, and each thread has one `Extraction` for all its photos. */
const knownBands = new WeakMap<Extraction, { size: string; bands: Bands }>();

/** By path, the photos that this thread made a calibration from, so that it need not decode them again. */
export const openedPhotos = new WeakMap<Calibration, Map<string, Photo>>();

export function extraColumns({ farfield }: Extraction, fit: boolean): string[] {
  return [...(farfield ? FARFIELD_COLUMNS : []), ...(fit ? FIT_COLUMNS : [])];
}

/** One LED's box in one channel. `pedestal` is the background in it, where that was measured. */
export interface BoxReading {
  sum: number;
  mean: number;
  highest: number;
  pedestal: number;
}

export interface ExtractedChannel {
  /** The content of its file, from the end of the first line. */
  body: string;
  backgroundError: number;
}

export async function extractIntensities(
  path: string,
  channels: readonly number[],
  extraction: Extraction,
  calibration: Calibration | null,
  fit: boolean,
): Promise<ExtractedChannel[]> {
  const opened = calibration && openedPhotos.get(calibration);
  const photo = opened?.get(path) ?? (await openPhoto(path, extraction));
  opened?.delete(path);
  const { leds, radius, farfield, correction } = extraction;
  const outside = leds.find(({ row, column }) => row < 0 || column < 0 || row >= photo.height || column >= photo.width);
  if (outside) {
    const place = `LED ${outside.id} (row ${outside.row}, column ${outside.column})`;
    throw new InputError(`${path} has ${photo.width} × ${photo.height} pixels, so ${place} lies outside it.`, {
      file: path,
    });
  }
  const corrected =
    correction &&
    calibration &&
    correctedReadings(new LinearPhoto(photo, correction.toneCurve), channels, extraction, calibration);
  const readings = corrected?.readings ?? classicReadings(photo, channels, extraction);
  return channels.map((channel, i) => {
    const rows = leds.map((led, row) => {
      const { sum, mean, highest, pedestal } = readings[i][row];
      const box = boxAround(led, radius, photo);
      const values = fit ? photo.read(channel, box) : null;
      return [
        led.id,
        led.array,
        sum,
        mean,
        highest,
        ...(farfield ? [correction ? sum : sum - pedestal, pedestal] : []),
        ...(values ? fitSpot(values, box, totals(values).highest) : []),
      ];
    });
    return {
      body: intensityBody(extraColumns(extraction, fit), rows),
      backgroundError: corrected?.backgroundErrors[i] ?? 0,
    };
  });
}

/** LEDSA's plain sums: for each channel, one for each of the extraction's LEDs. */
export function classicReadings(photo: Photo, channels: readonly number[], extraction: Extraction): BoxReading[][] {
  const levels = backgrounds(photo, channels, extraction);
  const readings = channels.map((): BoxReading[] => []);
  for (const led of extraction.leds) {
    const box = boxAround(led, extraction.radius, photo);
    channels.forEach((channel, i) => {
      const values = photo.read(channel, box);
      const { sum, highest, sites } = totals(values);
      readings[i].push({ sum, mean: sum / values.length, highest, pedestal: sites * (levels?.get(led.id)?.[i] ?? 0) });
    });
  }
  return readings;
}

/** Laid out like `classicReadings`. The sums are without their pedestals. A channel's error is that of its worst strip. */
export function correctedReadings(
  photo: LinearPhoto,
  channels: readonly number[],
  { leds, radius }: Extraction,
  { strips }: Calibration,
): { readings: BoxReading[][]; backgroundErrors: number[]; motion: Motion | null } {
  const motion = motionOf(photo, strips, radius);
  const byId = channels.map(() => new Map<number, BoxReading>());
  const backgroundErrors = channels.map(() => 0);
  for (const strip of strips) {
    readStrip(photo, strip, motion, radius, channels).forEach(({ signals, peaks, backgrounds, backgroundError }, i) => {
      backgroundErrors[i] = Math.max(backgroundErrors[i], backgroundError);
      strip.ids.forEach((id, led) => {
        const sum = signals[led];
        byId[i].set(id, {
          sum,
          mean: sum / (2 * radius) ** 2,
          highest: Math.trunc(peaks[led]),
          pedestal: backgrounds[led],
        });
      });
    });
  }
  return { backgroundErrors, readings: byId.map((each) => leds.map(({ id }) => each.get(id) ?? UNREAD)), motion };
}

function totals(values: Float32Array): { sum: number; highest: number; sites: number } {
  let [sum, highest, sites] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += values[i];
    highest = Math.max(highest, values[i]);
    sites++;
  }
  return { sum, highest, sites };
}

/** By LED ID, the level of a background pixel in each channel. */
function backgrounds(photo: Photo, channels: readonly number[], extraction: Extraction): Map<number, number[]> | null {
  const { farfield, radius } = extraction;
  if (!farfield) return null;
  const size = `${photo.width} ${photo.height}`;
  const known = knownBands.get(extraction);
  const bands = known?.size === size ? known.bands : bandsOf(farfield.strips, radius, farfield.distances, photo);
  knownBands.set(extraction, { size, bands });
  return new Map(
    farfield.strips.flatMap((strip, i) => {
      const levels = backgroundLevels(photo, bands[i], channels);
      return strip.map(({ id }, led) => [id, levels.map((channel) => channel[led])] as const);
    }),
  );
}
