import { InputError } from "../../../io/errors.ts";
import type { Camera } from "../../analysis/camera.ts";
import { unlessBadInput } from "../../bad-input.ts";
import { AREAS_FILE, FOUND_FILE, readSearchAreas, RENUMBERED_FLAG, searchAreasText } from "../../files/leds.ts";
import type { SearchArea } from "../../model.ts";
import { assignStrips, namedIds, placesOf, usesOldestMethod, withPlacedLeds } from "../../photos/arrays.ts";
import { openPhoto } from "../../photos/photo.ts";
import {
  distance,
  keepNumbering,
  pinNumbering,
  searchByBrightness,
  searchByScanning,
  searchPicture,
} from "../../photos/search.ts";
import { photoOptions } from "../../photos/series.ts";
import type { Outputs } from "./ledger.ts";
import type { Step, Workspace } from "./workspace.ts";

export const SEARCH_PHOTO = "search photo";
const PLOT_FILE = "plots/led_search_areas.svg";
const MOST_DETOUR = 1.5;

export const SEARCH: Step = {
  name: "search",
  exists: ({ camera }) => camera.find(AREAS_FILE) !== null || camera.find(FOUND_FILE) !== null,
  basis: (space) => ({
    ...space.settings(
      "ref_img_id",
      "reference_img",
      "img_rotation",
      "pixel_value_percentile",
      "threshold_factor",
      "channel",
      "search_area_radius",
      "max_num_leds",
    ),
    [SEARCH_PHOTO]: space.photos.path ? space.photoDigest(searchPhotoName(space)) : undefined,
  }),
  outputs: async (space) => searchOutputs(space, keepingIds(space, await searchAfresh(space))),
};

export function searchPhotoName({ config, photos }: Workspace): string {
  const { ref_img_id, reference_img } = config.values;
  if (ref_img_id !== null) return photos.name(ref_img_id);
  return reference_img ?? (photos.all().find(({ name }) => photos.find(name)) ?? photos.all()[0]).name;
}

/** Numbered as LEDSA would. */
export async function searchAfresh(space: Workspace): Promise<SearchArea[]> {
  const { config, photos, options } = space;
  const { channel, search_area_radius: radius, pixel_value_percentile, max_num_leds: most } = config.values;
  const name = photos.path ? searchPhotoName(space) : "";
  const key = (["ref_img_id", "reference_img"] as const).find((each) => config.values[each] !== null);
  if (key && name && !photos.find(name)) config.fail(key, `names ${name}, which is not in ${photos.path}`);
  const path = photos.need(name);
  const photo = await openPhoto(path, { ...photoOptions(config), whole: true });
  const picture = searchPicture(photo, channel, options);
  const found = usesOldestMethod(config)
    ? searchByScanning(picture, radius, config.need("threshold_factor"), most)
    : searchByBrightness(picture, radius, pixel_value_percentile, most);
  if (found.length === 0) {
    const cause = `no pixel of channel ${channel} is above the threshold. Lower pixel_value_percentile in ${config.ini.path}`;
    throw new InputError(`No LED was found in ${path}: ${cause}.`, { file: path });
  }
  if (found.length === most)
    options.warn({
      file: path,
      message: `The search in ${path} stopped at max_num_leds = ${most}, so LEDs may be missing.`,
    });
  return found;
}

/** Once arrays are set up, the configuration refers to the earlier IDs. */
export function keepingIds(space: Workspace, found: readonly SearchArea[]): SearchArea[] {
  const { config, ledger } = space;
  const { search_area_radius: radius, placed_leds } = config.values;
  const earlier = foundLeds(space.camera);
  const isReferredTo =
    earlier &&
    (ledger.state.steps.arrays || unlessBadInput(() => assignStrips(withPlacedLeds(earlier, placed_leds), config)));
  if (!isReferredTo) return pinNumbering(found, placesOf(config), radius);
  const named = namedIds(config);
  const pins = [...placesOf(config), ...earlier.filter(({ id }) => named.has(id))];
  const once = pins.filter(({ id }, i) => pins.findIndex((pin) => pin.id === id) === i);
  return pinNumbering(keepNumbering(found, earlier, radius), once, radius);
}

export function searchOutputs({ config }: Workspace, found: readonly SearchArea[]): Outputs {
  const text = searchAreasText(found, false);
  return {
    [FOUND_FILE]: text,
    [AREAS_FILE]: text,
    [RENUMBERED_FLAG]: null,
    [PLOT_FILE]: plot(found, config.values.search_area_radius),
  };
}

/** The LEDs in `led_search_areas.csv`, and whether step 2 has renumbered them. */
export function currentAreas(camera: Camera): { areas: SearchArea[]; renumbered: boolean } | null {
  const stored = camera.searchAreas();
  return stored && { ...stored, renumbered: stored.renumbered || runAlongStrips(stored.areas, camera) };
}

/** A spreadsheet can lose the header that says "reordered", but the order itself shows it. */
function runAlongStrips(areas: readonly SearchArea[], camera: Camera): boolean {
  if (camera.indexFiles().every(({ legacy }) => legacy)) return false;
  const byId = new Map(areas.map((area) => [area.id, area]));
  return [...camera.strips().values()].every((ids) => {
    const strip = ids.flatMap((id) => byId.get(id) ?? []);
    const way = strip.slice(1).reduce((sum, area, i) => sum + distance(area, strip[i]), 0);
    return strip.length === ids.length && way <= MOST_DETOUR * distance(strip[0], strip[strip.length - 1]);
  });
}

/** The LEDs under the IDs of the search, with any edits made between the steps. Null if those IDs are lost. */
export function foundLeds(camera: Camera): SearchArea[] | null {
  const current = currentAreas(camera);
  const path = camera.find(FOUND_FILE);
  const stored = current && !current.renumbered ? current.areas : path && readSearchAreas(path).areas;
  const pins = placesOf(camera.config);
  if (!stored) return null;
  return pins.length > 0 ? pinNumbering(stored, pins, camera.config.values.search_area_radius) : stored;
}

/** The IDs to copy into the configuration, each beside its box. */
function plot(found: readonly SearchArea[], radius: number): string {
  const [[top, bottom], [left, right]] = (["row", "column"] as const).map((axis) => {
    const places = Float64Array.from(found, (area) => area[axis]).sort();
    return [places[0] - 6 * radius, places[places.length - 1] + 6 * radius];
  });
  const marks = found.map(
    ({ id, row, column }) =>
      `<rect x="${column - radius}" y="${row - radius}" width="${2 * radius}" height="${2 * radius}" fill="none" stroke="#c33"/>` +
      `<text x="${column + 1.4 * radius}" y="${row + 0.6 * radius}">${id}</text>\n`,
  );
  const [width, height] = [right - left, bottom - top];
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${top} ${width} ${height}" width="${(8 * width) / radius}" ` +
    `font-family="sans-serif" font-size="${1.6 * radius}" stroke-width="${radius / 10}" style="background:#fff">\n${marks.join("")}</svg>\n`
  );
}
