// Pixels of the photos, for looking at.
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import type { SettingChanges } from "../config/settings.ts";
import { openPhoto } from "../photos/photo.ts";
import { type Box, boxAround, clipBox, type Photo } from "../photos/pixels.ts";
import { photoOptions } from "../photos/series.ts";
import { areasByStrip } from "../pipeline/steps/coordinates.ts";
import { searchPhotoName } from "../pipeline/steps/search.ts";
import type { Workspace } from "../pipeline/steps/workspace.ts";
import type { LedBox, Preview } from "./model.ts";
import { cameraWorkspace } from "./searched.ts";

const USUAL_SIDE = 1600;
const DISPLAY_GAMMA = 2.2;

export interface PreviewOptions {
  /** A file name; the search photo by default. */
  photo?: string;
  /** In the photo's pixels, after rotation; all of it by default. */
  box?: Box;
  /** The most pixels along either side of the picture. */
  side?: number;
  overrides?: SettingChanges;
}

/** Zooming and panning ask for one photo again and again. */
let lastPhoto: { key: string; photo: Photo } | undefined;

async function photoNamed({ photos, config }: Workspace, name: string, whole: boolean): Promise<Photo> {
  const path = photos.need(name);
  const options = { ...photoOptions(config), whole };
  const key = JSON.stringify([path, fileStatus(path), options]);
  if (lastPhoto?.key !== key) lastPhoto = { key, photo: await openPhoto(path, options) };
  return lastPhoto.photo;
}

export async function previewPhoto(
  folder: string,
  { photo: given, box: wanted, side = USUAL_SIDE, overrides }: PreviewOptions = {},
): Promise<Preview> {
  const space = cameraWorkspace(folder, overrides);
  const name = given ?? (space.photos.path ? searchPhotoName(space) : "");
  const photo = await photoNamed(space, name, true);
  const { top = 0, left = 0, height: rows = photo.height, width: columns = photo.width } = wanted ?? {};
  const box = clipBox(
    { top: Math.floor(top), left: Math.floor(left), height: Math.ceil(rows), width: Math.ceil(columns) },
    photo,
  );
  if (!(box.width > 0 && box.height > 0 && side >= 1))
    throw new InputError(`That part lies outside ${name}, which has ${photo.width} × ${photo.height} pixels.`);
  const step = Math.ceil(Math.max(box.width, box.height) / side);
  const [width, height] = [Math.ceil(box.width / step), Math.ceil(box.height / step)];
  const pixels = new Uint8Array(4 * width * height).fill(255);
  const shades = Uint8Array.from({ length: photo.whiteLevel + 1 }, (_, level) =>
    Math.round(255 * (level / photo.whiteLevel) ** (photo.mosaic ? 1 / DISPLAY_GAMMA : 1)),
  );
  // A single site of a mosaic has one colour, so it borrows the others from its neighbours.
  const reach = photo.mosaic ? Math.max(step, 2) : step;
  for (let row = 0; row < height; row++) {
    const band = clipBox(
      { top: Math.min(box.top + row * step, photo.height - 1), left: box.left, height: reach, width: box.width + 1 },
      photo,
    );
    for (let channel = 0; channel < 3; channel++) {
      const values = photo.read(channel, band);
      for (let column = 0; column < width; column++)
        pixels[4 * (row * width + column) + channel] = shades[brightest(values, band.width, column * step, reach)];
    }
  }
  return { photo: name, photoWidth: photo.width, photoHeight: photo.height, box, step, width, height, pixels };
}

function brightest(values: Float32Array, width: number, first: number, count: number): number {
  const end = Math.min(first + count, width);
  let highest = 0;
  for (let start = 0; start < values.length; start += width) {
    for (let at = start + first; at < start + end; at++) if (values[at] > highest) highest = values[at];
  }
  return highest;
}

/** The box of an LED, by its ID in the intensity files, in the image nearest to a time. */
export async function ledBox(
  folder: string,
  { led, channel, time }: { led: number; channel: number; time: number },
): Promise<LedBox> {
  const space = cameraWorkspace(folder);
  const image = space.camera
    .images()
    .reduce((best, each) => (Math.abs(each.time - time) < Math.abs(best.time - time) ? each : best));
  const area = [...areasByStrip(space, space.camera.arrays()).values()].flat().find(({ id }) => id === led);
  if (!area) throw new InputError(`${space.folder} has no LED ${led} on any array.`, { file: space.folder });
  const photo = await photoNamed(space, image.name, false);
  const box = boxAround(area, space.config.values.search_area_radius, photo);
  return { image, box, values: photo.read(channel, box), whiteLevel: photo.whiteLevel };
}
