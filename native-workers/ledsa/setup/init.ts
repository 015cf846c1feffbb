// Configuration files for a folder of photos, from what the photos tell.
import { join, relative, resolve } from "node:path";
import type { Warning, WorkOptions } from "../../field/model.ts";
import { isInside } from "../../io/access.ts";
import { InputError } from "../../io/errors.ts";
import { FileFinder, fileStatus, listFolder } from "../../io/folders.ts";
import { writeAtomically } from "../../io/write.ts";
import { ANALYSIS_CONFIG, assertKnownKeys, CAMERA_CONFIG, readIni } from "../config/config.ts";
import { ANALYSIS_SETTINGS, CAMERA_SETTINGS, type SettingChanges } from "../config/settings.ts";
import { template } from "../config/template.ts";
import { photoFacts } from "../photos/folder.ts";
import { highestNumber, numbersBetween, photoName, spanOf } from "../photos/numbering.ts";
import { openPhoto, PHOTO_FILES, RAW_FILES } from "../photos/photo.ts";
import { estimateSearch } from "./estimate.ts";

const DEEPEST = 2;
const USUAL_REFERENCES = 10;
const PHOTOS_TO_TRY = 5;
/** File numbers that skip this many for each photo are no counter, but a time or a serial number. */
const SPARSEST = 20;

export interface InitOptions extends WorkOptions {
  /** The photos' folder, if they are not in the experiment's or below it. */
  photos?: string;
  /** Settings that are known already. */
  settings?: SettingChanges;
}

export interface InitReport {
  /** The files that were written. One that exists is left as it is. */
  files: string[];
  photos: number;
  photoFolder: string;
  pattern: string;
  /** The keys that no photo can tell, and that are still not set. */
  missing: string[];
  warnings: Warning[];
}

interface PhotoGroup {
  folder: string;
  pattern: string;
  numbers: number[];
}

export async function initLedsa(
  given: string,
  { photos, settings = {}, onProgress }: InitOptions = {},
): Promise<InitReport> {
  assertKnownKeys(settings, [CAMERA_SETTINGS, ANALYSIS_SETTINGS]);
  const folder = resolve(given);
  const files = [CAMERA_CONFIG, ANALYSIS_CONFIG].map((name) =>
    fileStatus(folder) ? readIni(folder, name).path : join(folder, name),
  );
  if (files.every(fileStatus))
    throw new InputError(`${given} has its configuration files already. Edit them, or delete them first.`, {
      file: files[0],
    });
  const [group, ...others] = photoGroups(resolve(photos ?? folder), 0).sort(
    (a, b) =>
      b.numbers.length - a.numbers.length || Number(RAW_FILES.test(b.pattern)) - Number(RAW_FILES.test(a.pattern)),
  );
  if (!group)
    throw new InputError(`${photos ?? given} holds no numbered JPEG, PNG, TIFF or camera RAW photos.`, {
      file: resolve(photos ?? folder),
    });
  const warnings = others
    .filter(({ numbers }) => numbers.length > 1)
    .map(({ folder: file, pattern, numbers }) => ({
      file,
      message: `The ${numbers.length} photos ${join(file, pattern)} are not used.`,
    }));
  const told = await toldByPhotos(group, settings, { onProgress });
  const all: SettingChanges = {
    img_directory: `${(isInside(folder, group.folder) ? relative(folder, group.folder) || "." : group.folder).replaceAll("\\", "/")}/`,
    led_spacing: "perspective",
    extraction: "corrected",
    solver: "robust",
    camera_channels: [0, 1, 2],
    num_ref_images: Math.min(USUAL_REFERENCES, Math.ceil(group.numbers.length / 5)),
    ...told,
    ...settings,
  };
  const texts = [template(files[0], CAMERA_SETTINGS, all), template(files[1], ANALYSIS_SETTINGS, all)];
  const absent = files.filter((file) => !fileStatus(file));
  for (const file of absent) writeAtomically(file, texts[files.indexOf(file)]);
  const needed = [
    ...(told.date ? [] : (["img_interval"] as const)),
    "led_array_edge_indices",
    "led_array_edge_coordinates",
    "camera_position",
    "domain_bounds",
  ] as const;
  return {
    files: absent,
    photos: group.numbers.length,
    photoFolder: group.folder,
    pattern: group.pattern,
    missing: needed.filter((key) => !all[key]),
    warnings,
  };
}

/** Photos whose names differ only in their last number. */
function photoGroups(folder: string, depth: number): PhotoGroup[] {
  const { files, folders } = listFolder(folder);
  const parts = files
    .filter((name) => PHOTO_FILES.test(name) && !/^\.|[{}]/.test(name))
    .flatMap((name) => {
      const match = /^(.*?)(\d{1,15})(\D*\.\w+)$/.exec(name);
      return match ? [{ before: match[1], digits: match[2], after: match[3] }] : [];
    });
  const groups = Array.from(
    Map.groupBy(parts, ({ before, after }) => `${before}/${after}`.toLowerCase()).values(),
    (members) => {
      const [{ before, after }] = members;
      const widths = members.map(({ digits }) => digits.length);
      const width = widths.reduce((least, each) => Math.min(least, each));
      const isPadded =
        width > 1 &&
        width < 10 &&
        (members.some(({ digits }) => digits[0] === "0") || widths.every((each) => each === width));
      return {
        folder,
        pattern: `${before}${isPadded ? `{:0${width}d}` : "{}"}${after}`,
        numbers: members.map(({ digits }) => Number(digits)),
      };
    },
  );
  const below = depth < DEEPEST ? folders.filter((name) => !/^(\.|analysis$|plots$)/i.test(name)) : [];
  return [...groups, ...below.flatMap((name) => photoGroups(join(folder, name), depth + 1))];
}

async function toldByPhotos(
  { folder, pattern, numbers }: PhotoGroup,
  settings: SettingChanges,
  options: WorkOptions,
): Promise<SettingChanges> {
  const [first, last] = spanOf(numbers, null);
  const overflow = highestNumber(null, Math.max(first, last));
  if ((last - first + overflow) % overflow > SPARSEST * numbers.length + 100) {
    throw new InputError(
      `The numbers of the photos ${join(folder, pattern)} do not count up one by one. Rename the photos in order of capture.`,
      { file: folder },
    );
  }
  const present = new Set(numbers);
  let failure: unknown;
  for (const number of numbersBetween(first, last, null)
    .filter((each) => present.has(each))
    .slice(0, PHOTOS_TO_TRY)) {
    const path = new FileFinder(folder).find(photoName(pattern, number)) ?? join(folder, photoName(pattern, number));
    try {
      const facts = photoFacts(path);
      if (typeof facts === "string") throw new InputError(facts, { file: path });
      const rotation = String(settings.img_rotation ?? facts.rotation);
      const photo = await openPhoto(path, { rotation, whole: true });
      const [date, clock] = facts.captured === null ? [] : new Date(1000 * facts.captured).toISOString().split(/[T.]/);
      return {
        img_name_string: pattern,
        num_img_overflow: overflow,
        img_rotation: rotation,
        first_img_experiment_id: first,
        last_img_experiment_id: last,
        first_img_analysis_id: first,
        last_img_analysis_id: last,
        ref_img_id: number,
        date,
        start_time: clock,
        exif_time_infront_real_time: 0,
        ...estimateSearch(photo, options),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}
