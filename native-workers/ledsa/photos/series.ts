// When each photo was taken, in true time and in the experiment's.
import { InputError } from "../../io/errors.ts";
import { type CameraConfig, readCameraConfig } from "../config/config.ts";
import { experimentFolder, findNamed } from "../locate.ts";
import type { Image } from "../model.ts";
import { secondsOfDay } from "./clock.ts";
import type { Exposure } from "./exif.ts";
import { photoFacts, PhotoFolder, type PlannedPhoto } from "./folder.ts";
import type { PhotoOptions } from "./photo.ts";

const DAY = 86400;

export interface TimedPhoto extends Image {
  path: string;
  exposure: Exposure;
}

export interface SkippedPhoto {
  id: number;
  name: string;
  /** A sentence that names the file. */
  reason: string;
}

export interface PhotoSeries {
  photos: TimedPhoto[];
  skipped: SkippedPhoto[];
}

export interface Timeline {
  /** The true time of day at 0 s, in seconds. */
  zero: number;
  all: PhotoSeries;
  analysed: PhotoSeries;
}

/** Seconds since 1970 in a double are only good to a microsecond. */
export function tidyTime(seconds: number): number {
  return Math.round(seconds * 1e4) / 1e4 + 0;
}

const withinHalfADay = (seconds: number): number => seconds - DAY * Math.round(seconds / DAY);

/** Null if no photo records its capture time and no interval is set. */
export function timelineOf(cameraFolder: string, config: CameraConfig, folder: PhotoFolder): Timeline | null {
  const { date, start_time, img_interval } = config.values;
  const captured = (name: string): number | null => {
    const facts = folder.facts(name);
    return typeof facts === "string" ? null : facts.captured;
  };
  const planned = [...folder.all(), ...folder.analysed()];
  const first = captured(planned.find(({ name }) => captured(name) !== null)?.name ?? "");
  const timeline = (zero: number, timeOf: (photo: PlannedPhoto) => number | null): Timeline => ({
    zero: tidyTime(((zero % DAY) + DAY) % DAY),
    all: seriesOf(folder, folder.all(), timeOf),
    analysed: seriesOf(folder, folder.analysed(), timeOf),
  });
  if (first === null) {
    if (img_interval === null) return null;
    const places = new Map(folder.all().map(({ number }, i) => [number, i * img_interval]));
    return timeline(secondsOfDay(start_time ?? "0"), ({ number }) => places.get(number) ?? null);
  }
  const ahead = clockOffset(cameraFolder, config, folder);
  let zero = first - ahead;
  if (start_time !== null) {
    const day = date ? Date.parse(date) / 1000 : null;
    // A date that was filled in from the first photo is a day out if midnight lies between that photo and the start.
    const isOwnDay = day !== null && day !== DAY * Math.floor(first / DAY);
    zero = isOwnDay ? day + secondsOfDay(start_time) : zero + withinHalfADay(secondsOfDay(start_time) - zero);
  }
  return timeline(zero, ({ name }) => {
    const time = captured(name);
    return time === null ? null : time - ahead - zero;
  });
}

function seriesOf(
  folder: PhotoFolder,
  planned: readonly PlannedPhoto[],
  timeOf: (photo: PlannedPhoto) => number | null,
): PhotoSeries {
  const series: PhotoSeries = { photos: [], skipped: [] };
  for (const photo of planned) {
    const { id, name } = photo;
    const [facts, time] = [folder.facts(name), timeOf(photo)];
    if (typeof facts === "string") series.skipped.push({ id, name, reason: facts });
    else if (time === null)
      series.skipped.push({ id, name, reason: `${folder.need(name)} is damaged or records no capture time.` });
    else series.photos.push({ id, name, time: tidyTime(time), path: folder.need(name), exposure: facts.exposure });
  }
  return series;
}

/** Seconds by which the camera's clock is ahead. */
function clockOffset(cameraFolder: string, config: CameraConfig, folder: PhotoFolder): number {
  const { exif_time_infront_real_time: given, time_ref_img_file: file, time_ref_img_id: number } = config.values;
  const key = file === null ? "time_ref_img_id" : "time_ref_img_file";
  const name = file ?? (number === null ? null : folder.name(number));
  if (given || name === null || (given === 0 && config.values.time_ref_img_time === null)) return given ?? 0;
  const elsewhere = file === null ? null : findNamed(cameraFolder, file);
  const facts = elsewhere ? photoFacts(elsewhere) : folder.facts(name);
  if (typeof facts === "string") config.fail(key, `names a photo that cannot be used: ${facts.slice(0, -1)}`);
  const captured = facts.captured ?? config.fail(key, `names ${name}, which records no capture time`);
  return withinHalfADay(captured - secondsOfDay(config.need("time_ref_img_time")));
}

/** LEDSA stopped clipping in the releases that know the far field. */
export function photoOptions(config: CameraConfig): Required<Pick<PhotoOptions, "clipAtBlack">> & { rotation: string } {
  return {
    rotation: config.values.img_rotation,
    clipAtBlack: config.values.clip_at_black ?? !config.has("farfield_distances"),
  };
}

export function noCaptureTimes(config: CameraConfig, folder: PhotoFolder): InputError {
  const [first, last] = [folder.all()[0], folder.all()[folder.all().length - 1]];
  const message = folder.all().some(({ name }) => folder.find(name))
    ? `The photos in ${folder.path} record no capture time. Set img_interval in [DEFAULT] of ${config.ini.path} to the seconds between them.`
    : `None of the photos ${first.name} to ${last.name} is in ${folder.path}. Check the first and last file number in ${config.ini.path}.`;
  return new InputError(message, { file: config.ini.path });
}

/** The photos that a camera's folder analyses, with the options to open them. Empty where they cannot be reached. */
export function photoSeries(given: string): PhotoSeries & { options: PhotoOptions } {
  const cameraFolder = experimentFolder(given);
  const config = readCameraConfig(cameraFolder);
  const folder = new PhotoFolder(cameraFolder, config);
  const timeline = folder.path ? timelineOf(cameraFolder, config, folder) : null;
  folder.save();
  return { ...(timeline?.analysed ?? { photos: [], skipped: [] }), options: photoOptions(config) };
}
