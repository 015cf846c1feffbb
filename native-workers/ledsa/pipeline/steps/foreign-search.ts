// Whether a search with today's settings gives the LEDs that LEDSA's files list. That takes a photo, so it is found out
// beforehand and remembered.
import { basename } from "node:path";
import { InputError } from "../../../io/errors.ts";
import { FactCache } from "../../../io/fact-cache.ts";
import { Camera } from "../../analysis/camera.ts";
import { COORDINATES_FILE } from "../../files/leds.ts";
import { digestValue } from "../../files/stamp.ts";
import type { Pixel } from "../../model.ts";
import { assignStrips, placesOf, stripEnds, withPlacedLeds } from "../../photos/arrays.ts";
import { distance, nearestTo, pinNumbering } from "../../photos/search.ts";
import { ARRAYS } from "./arrays.ts";
import { SEARCH, searchAfresh, searchPhotoName } from "./search.ts";
import { Workspace } from "./workspace.ts";

/** Metres. */
const SAME_PLACE = 0.001;

type Outcome = { basis: string; fits: boolean };

/** By folder. The cache on disk does not keep what it learns of a file that was saved a moment ago. */
const outcomes = new Map<string, Outcome>();

/** Null if there is nothing to compare, or the LEDs are ours. */
function basisOf(space: Workspace): string | null {
  const { camera, config, ledger, photos } = space;
  if (!camera.find(COORDINATES_FILE) || ledger.state.files[COORDINATES_FILE]?.length) return null;
  if (!config.values.led_array_edge_indices || !photos.path || !photos.find(searchPhotoName(space))) return null;
  const settings = [SEARCH, ARRAYS].flatMap((step) =>
    Object.keys(step.basis(space)).map((key) => Reflect.get(config.values, key)),
  );
  return digestValue([settings, config.values.led_array_edge_coordinates, camera.digest(COORDINATES_FILE)]);
}

export async function repeatForeignSearch(space: Workspace): Promise<void> {
  try {
    const basis = basisOf(space);
    if (basis === null || outcomes.get(space.folder)?.basis === basis) return;
    const [cache, name] = [new FactCache<Outcome>(space.folder, "foreign-search-1"), basename(space.config.ini.path)];
    const known = cache.get(name);
    outcomes.set(
      space.folder,
      known?.basis === basis ? known : cache.set(name, { basis, fits: await fitsSearch(space) }),
    );
    cache.save();
  } catch (error) {
    // A photo or a setting that cannot be read is reported by the step that needs it.
    if (!(error instanceof InputError)) throw error;
  }
}

/** After `repeatForeignSearch`. */
export function contradictsSearch(space: Workspace): boolean {
  const known = outcomes.get(space.folder);
  return known?.fits === false && known.basis === basisOf(space);
}

async function fitsSearch(space: Workspace): Promise<boolean> {
  const { camera, config } = space;
  const { search_area_radius: radius, placed_leds, led_array_edge_coordinates: surveyed } = config.values;
  const stored = camera.coordinates();
  const storedAt = (pixel: Pixel): (typeof stored)[number] | undefined =>
    [nearestTo(pixel, stored)].find((led) => distance(led, pixel) < radius / 2);
  try {
    const quiet = new Workspace(new Camera(camera.folder, config, () => undefined), {});
    const found = pinNumbering(await searchAfresh(quiet), placesOf(config), radius);
    const areas = withPlacedLeds(found, placed_leds);
    const leds = assignStrips(areas, config).flat();
    const hasItsEnds = (ends: readonly Pixel[], strip: number): boolean =>
      ends.every(
        (end, k) =>
          storedAt(end)?.position.every(
            (value, axis) => !(Math.abs(value - (surveyed?.[strip]?.[3 * k + axis] ?? value)) > SAME_PLACE),
          ) ?? true,
      );
    const listed = [...camera.strips().values()].flat().length || stored.length;
    return leds.length === listed && leds.every(storedAt) && stripEnds(areas, config).every(hasItsEnds);
  } catch (error) {
    if (error instanceof InputError && error.setting) return false;
    throw error;
  }
}
