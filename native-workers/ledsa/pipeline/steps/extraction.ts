// How a camera's settings say that its photos are read.
import { InputError, isBadInput } from "../../../io/errors.ts";
import { findNamed } from "../../locate.ts";
import { calibrate, type Calibration, type Correction } from "../../photos/corrected/calibration.ts";
import { readMeasuredCurve, type ToneCurve } from "../../photos/corrected/tone-curve.ts";
import { type Extraction, openedPhotos } from "../../photos/extract.ts";
import { openPhoto } from "../../photos/photo.ts";
import type { Photo } from "../../photos/pixels.ts";
import { photoOptions } from "../../photos/series.ts";
import { areasByStrip } from "./coordinates.ts";
import { searchPhotoName } from "./search.ts";
import type { Workspace } from "./workspace.ts";

const PHOTOS_TO_TRY = 5;

export function extractionOf(space: Workspace, method = space.config.values.extraction): Extraction {
  const { config, camera } = space;
  const { search_area_radius: radius, num_skip_leds, farfield_distances: distances } = config.values;
  if (distances && distances[0] < radius)
    config.fail("farfield_distances", `must begin at search_area_radius = ${radius} or beyond`);
  const leds = [...areasByStrip(space, camera.arrays())].flatMap(([array, areas]) =>
    areas.map((area) => ({ ...area, array })),
  );
  const strips = distances ? [...areasByStrip(space, camera.strips()).values()] : [];
  return {
    leds: leds.filter(({ id }) => id % (num_skip_leds + 1) === 0),
    radius,
    ...photoOptions(config),
    farfield: distances && { distances, strips },
    ...(method === "corrected" && { clipAtBlack: false, keepsFractions: true, correction: correctionOf(space) }),
  };
}

export function correctionOf(space: Workspace): Correction {
  const { camera } = space;
  const strips = camera.strips().size > 0 ? camera.strips() : camera.arrays();
  return { strips: [...areasByStrip(space, strips).values()], toneCurve: toneCurveOf(space) };
}

function toneCurveOf({ config, folder }: Workspace): ToneCurve {
  const { tone_curve: choice, tone_curve_file: file } = config.values;
  if (file === null) return choice === "linear" ? 1 : choice;
  const path = findNamed(folder, file) ?? config.fail("tone_curve_file", `names ${file}, which does not exist`);
  return { file, ...readMeasuredCurve(path) };
}

/** The search photo, which shows every LED, and the first analysed one, which has the series' exposure. */
export function calibrationPhotos(space: Workspace): string[] {
  const { photos } = space;
  const first = photos.analysed().find(({ name }) => photos.find(name))?.name ?? [];
  const names = [searchPhotoName(space), first].flat().filter((name) => photos.find(name));
  return names.filter((name, k) => k === 0 || photos.find(name) !== photos.find(names[0]));
}

/** Where the calibration photos cannot be read, the next analysed photo stands in. */
export async function calibrationOf(
  space: Workspace,
  extraction: Extraction,
  correction: Correction,
): Promise<Calibration> {
  const wanted = calibrationPhotos(space);
  const spare = space.photos
    .analysed()
    .map(({ name }) => name)
    .filter((name) => space.photos.find(name));
  const opened = new Map<string, Photo>();
  let failure: InputError | undefined;
  for (const [k, name] of [...wanted, ...spare.slice(1, PHOTOS_TO_TRY)].entries()) {
    if (k >= wanted.length && opened.size > 0) break;
    try {
      const path = space.photos.need(name);
      opened.set(path, await openPhoto(path, extraction));
    } catch (error) {
      if (!isBadInput(error)) throw error;
      failure ??= error;
    }
  }
  if (opened.size === 0)
    throw new InputError(`None of the first photos could be read. ${failure?.message ?? space.photos.absence}`, {
      file: failure?.file,
    });
  // LEDs may be sought in a JPEG of a series that is analysed in RAW. Its values say nothing about the series.
  const photos = [...opened.values()];
  const last = photos[photos.length - 1];
  const alike = photos.filter(({ mosaic, whiteLevel }) => mosaic === last.mosaic && whiteLevel === last.whiteLevel);
  const calibration = calibrate(alike, correction, extraction.radius);
  openedPhotos.set(calibration, opened);
  return calibration;
}
