import { EXPERIMENT_IMAGES_FILE, IMAGES_FILE, imagesText, readImages } from "../../files/images.ts";
import { digestValue } from "../../files/stamp.ts";
import { secondsOfDay } from "../../photos/clock.ts";
import { noCaptureTimes, tidyTime, type Timeline, timelineOf } from "../../photos/series.ts";
import type { Outputs, StepRecord } from "./ledger.ts";
import type { Step, Workspace } from "./workspace.ts";

const PHOTOS = "photos' times";

/** Seconds; nearly an hour is what a wrong time zone leaves. */
const FAR_FROM_START = 3000;

export const TIMES: Step = {
  name: "times",
  exists: ({ camera }) => camera.find(IMAGES_FILE) !== null,

  basis(space) {
    const line = timeline(space);
    return {
      ...space.settings(
        "first_img_experiment_id",
        "last_img_experiment_id",
        "first_img_analysis_id",
        "last_img_analysis_id",
        "num_skip_imgs",
        "ref_img_experiment_ids",
      ),
      ...space.settings(
        "date",
        "start_time",
        "exif_time_infront_real_time",
        "time_ref_img_id",
        "time_ref_img_time",
        "img_interval",
      ),
      [PHOTOS]: line ? digestValue(tables(line)) : undefined,
    };
  },

  outputs(space) {
    const line = timeline(space);
    if (!line || line.analysed.photos.length === 0) throw noCaptureTimes(space.config, space.photos);
    return tables(line);
  },
};

export function timeline(space: Workspace): Timeline | null {
  const { folder, config, photos } = space;
  if (!space.hasPhotos || !photos.all().every(({ name }) => space.mayRead(name))) return null;
  return timelineOf(folder, config, photos);
}

/** Doubts about 0 s. They hold for as long as the settings do, so every run repeats them. */
export function warnOfZero(space: Workspace): void {
  const { config, options } = space;
  const line = timeline(space);
  const first = line?.all.photos[0];
  if (!first) return;
  const file = config.ini.path;
  const [lost] = line.all.skipped;
  if (Math.abs(first.time) > FAR_FROM_START) {
    const message = `${first.name} was taken ${(first.time / 3600).toFixed(1)} hours from the start. Check date, start_time and the clock offset in ${file}.`;
    options.warn({ file, message });
  } else if (config.values.start_time === null && lost?.id === 1 && first.time === 0) {
    const message = `Times count from ${first.name}, since the first photo, ${lost.name}, gives no time. Set start_time in [DEFAULT] of ${file} to keep the true start.`;
    options.warn({ file, message });
  }
}

function tables({ all, analysed, zero }: Timeline): Outputs {
  return {
    [EXPERIMENT_IMAGES_FILE]: imagesText(all.photos, zero, "Count"),
    [IMAGES_FILE]: imagesText(analysed.photos, zero, "ID"),
  };
}

/**
 * What to record for a table that was there before us. LEDSA drops fractions of a second, which does no harm, but it
 * also leaves out the clock offset and the first analysed photo, and such a table is stale.
 */
export function recordOfForeignTable(space: Workspace): StepRecord {
  const photos =
    space.ledger.state.steps.times?.[PHOTOS] === undefined && TIMES.exists(space)
      ? timeline(space)?.analysed.photos
      : undefined;
  if (!photos) return {};
  const images = space.camera.images();
  const agrees =
    images.length === photos.length &&
    images.every(
      ({ id, name, time }, i) => id === photos[i].id && name === photos[i].name && Math.abs(time - photos[i].time) < 1,
    );
  return agrees ? {} : { [PHOTOS]: null };
}

/** Without the photos, a new start time or clock offset can still shift the tables. Null after any other change. */
export function shiftedTables(space: Workspace): Outputs | null {
  const [before, now] = [space.ledger.state.steps.times, space.config.values];
  const changes = space.changes(TIMES);
  const isShift =
    changes.length > 0 && changes.every((key) => key === "start_time" || key === "exif_time_infront_real_time");
  if (!isShift || typeof before.start_time !== "string" || now.start_time === null || now.time_ref_img_time !== null)
    return null;
  const zero = secondsOfDay(now.start_time);
  const shift =
    secondsOfDay(before.start_time) +
    Number(before.exif_time_infront_real_time) -
    zero -
    (now.exif_time_infront_real_time ?? 0);
  const shifted = (name: string, idName: "ID" | "Count"): Outputs => {
    const path = space.camera.find(name);
    return path
      ? {
          [name]: imagesText(
            readImages(path).map((image) => ({ ...image, time: tidyTime(image.time + shift) })),
            zero,
            idName,
          ),
        }
      : {};
  };
  return { ...shifted(EXPERIMENT_IMAGES_FILE, "Count"), ...shifted(IMAGES_FILE, "ID") };
}
