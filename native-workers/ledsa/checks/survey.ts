// Looks at a camera's photos: the settings of all, and in a sample, where the LEDs are and what each extraction reads.
import type { WorkOptions } from "../../field/model.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import type { Camera } from "../analysis/camera.ts";
import type { Image } from "../model.ts";
import type { Calibration } from "../photos/corrected/calibration.ts";
import { LinearPhoto } from "../photos/corrected/linear-photo.ts";
import { motionOf, shiftAt } from "../photos/corrected/tracking.ts";
import { type BoxReading, classicReadings, correctedReadings } from "../photos/extract.ts";
import { openPhoto } from "../photos/photo.ts";
import type { Photo } from "../photos/pixels.ts";
import { photoSeries } from "../photos/series.ts";
import { calibrationOf, correctionOf, extractionOf } from "../pipeline/steps/extraction.ts";
import { Workspace } from "../pipeline/steps/workspace.ts";
import { type Finding, skipped } from "./finding.ts";
import { checkExposures, checkMovement, lastStillTime, type Sighting } from "./photos.ts";

const MOST_PHOTOS = 12;

export interface ReadBothWays {
  classic: BoxReading;
  corrected: BoxReading;
}

/** One photo as both extractions read it: by channel number, then by LED ID. */
export interface Sample {
  image: Image;
  /** A box's background may be off by this much through rounding and compression. */
  rounding: number;
  readings: Map<number, Map<number, ReadBothWays>>;
}

export interface Survey {
  findings: Finding[];
  /** Both null without a photo that can be read. */
  calibration: Calibration | null;
  kind: Pick<Photo, "mosaic" | "statedCurve"> | null;
  /** The first is of the reference image. Empty if the extraction is corrected already. */
  samples: Sample[];
  /** After this time, LEDs have moved in boxes that did not follow them. */
  stillUntil: number;
}

export async function surveyPhotos(
  camera: Camera,
  referenceName: string,
  channels: readonly number[],
  { onProgress }: WorkOptions,
): Promise<Survey> {
  const survey: Survey = { findings: [], calibration: null, kind: null, samples: [], stillUntil: Infinity };
  const cannot = (message: string): Survey => ({
    ...survey,
    findings: [...survey.findings, skipped("movement", message, "Point img_directory in config.ini at the photos.")],
  });
  try {
    const { photos } = photoSeries(camera.folder);
    if (photos.length === 0) return cannot("A moved camera shows only in the photos, which cannot be reached.");
    const reference = photos.find(({ name }) => name.toLowerCase() === referenceName.toLowerCase()) ?? photos[0];
    survey.findings.push(...checkExposures(photos, reference.exposure));

    const space = new Workspace(camera, {});
    const isClassic = camera.config.values.extraction === "classic";
    const [classic, corrected] = [extractionOf(space, "classic"), extractionOf(space, "corrected")];
    const correction = correctionOf(space);
    const calibration = (survey.calibration = await calibrationOf(space, corrected, correction));
    const ends = calibration.strips.flatMap(({ spots }) => [spots[0], spots[spots.length - 1]]);
    const sample = new Set([reference, ...evenSample(photos, MOST_PHOTOS)]);
    const sightings: Sighting[] = [];
    for (const [done, image] of [...sample].entries()) {
      onProgress?.({ done, total: sample.size, label: "Looking at the photos" });
      try {
        const photo = await openPhoto(image.path, corrected);
        survey.kind ??= { mosaic: photo.mosaic, statedCurve: photo.statedCurve };
        const linear = new LinearPhoto(photo, correction.toneCurve);
        const read = isClassic ? correctedReadings(linear, channels, corrected, calibration) : null;
        const motion = read ? read.motion : motionOf(linear, calibration.strips, corrected.radius);
        sightings.push({ image, shifts: motion && ends.map((end) => shiftAt(motion, end)) });
        if (!read) continue;
        const plain = classicReadings(
          classic.clipAtBlack && photo.mosaic ? clippedAtBlack(photo) : photo,
          channels,
          classic,
        );
        const byId = (k: number): Map<number, ReadBothWays> =>
          new Map(
            classic.leds.map(({ id }, led) => [id, { classic: plain[k][led], corrected: read.readings[k][led] }]),
          );
        const rounding = photo.whiteLevel < 256 ? linear.stepAt(0, 0) * (2 * classic.radius) ** 2 : 0;
        survey.samples.push({ image, rounding, readings: new Map(channels.map((channel, k) => [channel, byId(k)])) });
      } catch (error) {
        // The extraction names a damaged photo, and the check of the times shows its gap.
        if (!isBadInput(error)) throw error;
      }
    }
    sightings.sort((a, b) => a.image.id - b.image.id);
    survey.findings.push(...checkMovement(sightings, corrected.radius, !isClassic));
    if (isClassic) survey.stillUntil = lastStillTime(sightings, corrected.radius);
    return survey;
  } catch (error) {
    if (error instanceof InputError) return cannot(error.message);
    throw error;
  }
}

/** Saves decoding a RAW photo a second time. */
function clippedAtBlack(photo: Photo): Photo {
  return { ...photo, read: (plane, box) => photo.read(plane, box).map((value) => Math.max(Math.trunc(value), 0)) };
}

/** With the first and the last. */
function evenSample<T>(items: readonly T[], most: number): T[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, k) => items[Math.round((k * (items.length - 1)) / (most - 1))]);
}
